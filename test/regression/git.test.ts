import { chmodSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { resolveCommit } from '../../experiments/regression/against/work-trees.js';
import { currentEnvironment, revisionOf } from '../../experiments/store/environment.js';
import { workspace } from '../support/cli.js';
import { repositoryIn } from './repository.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const configIn = ({ path }) => ({ methods: ['auto', { name: 'mine', module: path('mine.mjs') }] });

test('a signed commit is read under log.showSignature', () => {
  const { folder, write } = workspace();
  const { git } = repositoryIn(folder);
  const signature = 'gpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----';
  const text = git('cat-file', 'commit', 'HEAD').replace('\n\n', `\n${signature}\n\n`);
  const signed = git('hash-object', '-t', 'commit', '-w', write('signed', `${text}\n`));
  const gpg = write('gpg', '#!/bin/sh\ncat >/dev/null; echo "gpg: Signature made today" >&2\n');
  chmodSync(gpg, 0o755);
  git('config', 'gpg.program', gpg);
  git('config', 'log.showSignature', 'true');
  expect(git('log', '-1', '--format=%H', signed)).toMatch(/^gpg:/);
  expect(revisionOf(folder, signed)).toMatchObject({
    commit: signed,
    commitDate: expect.stringMatching(/^\d{4}-/),
  });
});

test("a run of the user's own method records the user's commit, even inside a hook", () => {
  const space = workspace({ 'mine.mjs': '' });
  const { first } = repositoryIn(space.folder);
  vi.stubEnv('GIT_DIR', space.path('another.git'));
  space.write('results/run/manifest.json', '');
  expect(currentEnvironment(1, configIn(space))).toMatchObject({ commit: first, dirty: false });
  space.write('mine.mjs', 'changed');
  expect(currentEnvironment(1, configIn(space)).dirty).toBe(true);
});

test('dubious ownership is reported as such, and does not stop a run', () => {
  const space = workspace({ 'mine.mjs': '' });
  repositoryIn(space.folder);
  // git's own switch for its tests, with no safe.directory from this machine's settings.
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
  vi.stubEnv('GIT_CONFIG_GLOBAL', '/dev/null');
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  const words = /dubious ownership.*git config --global --add safe\.directory/;
  expect(() => resolveCommit(space.folder, 'HEAD')).toThrow(words);
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(currentEnvironment(1, configIn(space)).commit).toBeNull();
  expect(warning).toHaveBeenCalledWith(expect.stringMatching(words));
});

test('what a shallow clone lacks comes with the command that fetches it', () => {
  const { folder } = workspace();
  const { git, commit, first } = repositoryIn(folder);
  git('branch', 'old');
  commit();
  const clone = workspace().path('clone');
  git('clone', '--quiet', '--depth=1', `file://${folder}`, clone);
  expect(() => resolveCommit(folder, 'nowhere')).toThrow(/^git has no commit named nowhere$/);
  expect(() => resolveCommit(clone, 'HEAD~1')).toThrow('git fetch --unshallow');
  expect(() => resolveCommit(clone, 'origin/old')).toThrow('git fetch --depth=1 origin old\n');
  git('-C', clone, 'fetch', '--quiet', '--depth=1', 'origin', 'old');
  expect(resolveCommit(clone, 'FETCH_HEAD')).toBe(first);
});
