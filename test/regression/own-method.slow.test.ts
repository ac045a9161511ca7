import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CLI, ROOT, workspace } from '../support/cli.js';
import { engine, PROJECT } from './engine.js';
import { repositoryIn } from './repository.js';

const WRONG = engine("if (query === 'b') return [];");

test('compare accepts a changed method and refuses a changed input by name', async () => {
  const { call, write } = workspace(PROJECT);
  const measure = (out) => call('run', 'bench.yaml', '--workers', '1', '--out', `runs/${out}`);
  await measure('first');
  write('mine.mjs', engine('// Reworded.'));
  await measure('second');
  expect(await call('compare', 'runs/first', 'runs/second', '--no-times')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No regression.'),
  });
  const exported = await call('history', 'runs', '--export', 'bencher');
  expect(Object.keys(JSON.parse(exported.stdout))).toEqual(['method auto', 'method mine']);

  write('graph.tsv', 'x\ta\ty\ny\tb\tz\n');
  await measure('third');
  const refused = await call('compare', 'runs/second', 'runs/third');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('graph.tsv')]);
  expect((await call('history', 'runs')).stderr).toMatch(/second is left out: .*graph\.tsv/);
});

test('a run of format 1 compares with a new one', async () => {
  const { call, write, path } = workspace();
  cpSync(join(ROOT, 'test/fixtures/run-format-1'), path('old'), { recursive: true });
  const { config } = JSON.parse(readFileSync(path('old/manifest.json'), 'utf8'));
  await call('run', write('c.json', JSON.stringify(config)), '--workers', '1', '--out', 'new');
  const { stdout, stderr } = await call('compare', 'old', 'new', '--json');
  const { steps, failures, notes } = JSON.parse(stdout || stderr);
  expect(steps.map(({ step }) => step)).toEqual(expect.arrayContaining(['b', 'evalB', 'auto']));
  expect(failures.filter((line) => /missing|changed|different/.test(line))).toEqual([]);
  expect(notes).toContainEqual(expect.stringContaining('evaluate the trimmed C: is new'));
});

/** Stands in for the installed package, so that `npm ci` needs no registry. */
const PACKAGES = {
  '.gitignore': 'node_modules\n',
  'package.json': '{ "name": "theirs", "devDependencies": { "lav-rpq": "file:stand-in" } }',
  'stand-in/package.json': '{ "name": "lav-rpq", "version": "0.0.0", "bin": "cli.mjs" }',
  'stand-in/cli.mjs': `#!/usr/bin/env node\nimport '${pathToFileURL(CLI)}';`,
};

test("the example workflow's commands fail a bad pull request, in a shallow clone", () => {
  const workflow = parse(readFileSync(join(ROOT, 'examples/compare-pull-request.yml'), 'utf8'));
  const { env, steps } = workflow.jobs.compare;
  const runner = workspace();
  const shell = (line, cwd, variables = {}) =>
    spawnSync('bash', ['-eo', 'pipefail', '-c', line], {
      cwd,
      env: { ...process.env, npm_config_offline: 'true', npm_config_audit: 'false', ...variables },
      encoding: 'utf8',
    });
  const { folder, write } = workspace({ ...PROJECT, ...PACKAGES });
  expect(shell('npm install --package-lock-only', folder).status).toBe(0);
  const { git, commit } = repositoryIn(folder);
  const base = commit();
  git('switch', '--quiet', '--create', 'change');
  write('mine.mjs', WRONG);
  commit();
  git('switch', '--quiet', '--create', 'merge', 'main');
  git('merge', '--quiet', '--no-ff', '--no-edit', 'change');
  const clone = runner.path('clone');
  git('clone', '--quiet', `--depth=${steps[0].with['fetch-depth']}`, `file://${folder}`, clone);
  expect(git('-C', clone, 'rev-parse', '--is-shallow-repository')).toBe('true');

  const summary = runner.write('summary.md', '');
  const variables = { ...env, RUNNER_TEMP: runner.folder, GITHUB_STEP_SUMMARY: summary };
  const results = steps.flatMap(({ run }) => (run ? shell(run, clone, variables) : []));
  expect(
    results.map(({ status }) => status),
    results.map(({ stderr }) => stderr).join(''),
  ).toEqual([0, 1]);
  const text = readFileSync(summary, 'utf8');
  expect(text).toMatch(/^\*\*Regression: /);
  expect(text).toContain(`Base ${base.slice(0, 7)}, new ${git('rev-parse', 'HEAD').slice(0, 7)}`);
  expect(text).toContain('- **Failure:** method mine: gives wrong answers in 1 set');
  expect(text).toMatch(/\| method mine +\|/);
});
