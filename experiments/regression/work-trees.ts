import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';

const BUILD_SCRIPT = 'scripts/tools/build.mjs';
const WORKER_SOURCE = 'experiments/measure/worker.ts';

/** The checkout of lav-rpq that holds `folder`. */
export function findCheckout(folder: string): string {
  const checkout = git(folder, ['rev-parse', '--show-toplevel']);
  if (!checkout || !existsSync(join(checkout, WORKER_SOURCE))) {
    throw new InputError('--against must be run inside a git checkout of lav-rpq');
  }
  return checkout;
}

export function resolveCommit(checkout: string, ref: string): string {
  const commit = git(checkout, ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`]);
  if (!commit) throw new InputError(`git has no commit named ${ref}`);
  if (git(checkout, ['cat-file', '-t', `${commit}:${WORKER_SOURCE}`]) === undefined) {
    throw new InputError(`${ref} has no harness to measure with`);
  }
  return commit;
}

/** Writes a commit's files to `tree`. With an index of its own, this changes nothing in `.git`. */
export function exportCommit(checkout: string, commit: string, tree: string): void {
  mkdirSync(tree);
  const env = { ...process.env, GIT_INDEX_FILE: `${tree}.index` };
  const steps = [
    ['read-tree', commit],
    ['checkout-index', '--all', `--prefix=${tree}/`],
  ];
  if (steps.some((args) => git(checkout, args, env) === undefined)) {
    throw new InputError(`git could not write commit ${commit} to ${tree}`);
  }
}

/** Copies the files as they stand, committed or not, but for those that git ignores. */
export function copyCheckout(checkout: string, tree: string): void {
  const files = git(checkout, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files?.split('\0') ?? []) {
    const source = join(checkout, file);
    if (lstatSync(source, { throwIfNoEntry: false })?.isFile()) cpSync(source, join(tree, file));
  }
}

/** Builds a tree. It borrows the checkout's packages if their lockfiles agree, or installs its own. */
export function buildTree(checkout: string, tree: string, name: string): void {
  const [ours, theirs] = [checkout, tree].map((root) =>
    readFileSync(join(root, 'package-lock.json')),
  );
  if (ours.equals(theirs) && existsSync(join(checkout, 'node_modules/typescript'))) {
    // One link a package: if the build must install after all, npm then removes only links.
    mkdirSync(join(tree, 'node_modules'));
    for (const name of readdirSync(join(checkout, 'node_modules'))) {
      const [from, to] = [checkout, tree].map((root) => join(root, 'node_modules', name));
      if (!name.startsWith('.')) symlinkSync(from, to, 'junction');
    }
  }
  const { status, stderr } = spawnSync(process.execPath, [join(tree, BUILD_SCRIPT)], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new InputError(`${name} does not build:\n${stderr.trim()}`);
}

/** What git prints, or undefined if it fails. */
function git(cwd: string, args: string[], env = process.env): string | undefined {
  const { status, stdout } = spawnSync('git', args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? stdout.replace(/\n$/, '') : undefined;
}
