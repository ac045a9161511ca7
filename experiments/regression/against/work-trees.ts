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
import { dirname, join } from 'node:path';
import { InputError } from '../../../src/errors.js';
import { askGit, git } from '../../store/git.js';

const BUILD_SCRIPT = 'scripts/tools/build.mjs';

export function resolveCommit(checkout: string, ref: string): string {
  const find = (name: string): string | undefined =>
    askGit(checkout, ['rev-parse', '--verify', '--end-of-options', `${name}^{commit}`]);
  const commit = find(ref);
  if (commit) return commit;
  const missing = `git has no commit named ${ref}`;
  if (find(`origin/${ref}`)) throw new InputError(`${missing}; did you mean origin/${ref}?`);
  if (git(checkout, ['rev-parse', '--is-shallow-repository']) !== 'true') {
    throw new InputError(missing);
  }
  const remedy = /[~^]/.test(ref)
    ? 'Fetch its history with: git fetch --unshallow'
    : `Fetch it with: git fetch --depth=1 origin ${ref.replace(/^origin\//, '')}\nThen give --against FETCH_HEAD.`;
  throw new InputError(`${missing}, and this clone is shallow. ${remedy}`);
}

/** Writes a commit's files to `tree`. With an index of its own, this changes nothing in `.git`. */
export function exportCommit(checkout: string, commit: string, tree: string): void {
  mkdirSync(tree);
  const index = { GIT_INDEX_FILE: `${tree}.index` };
  git(checkout, ['read-tree', commit], index);
  git(checkout, ['checkout-index', '--all', `--prefix=${tree}/`], index);
}

/** Copies the files as they stand, committed or not, but for those that git ignores. */
export function copyCheckout(checkout: string, tree: string): void {
  const files = git(checkout, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  mkdirSync(tree);
  for (const file of new Set(files.split('\0'))) {
    const source = join(checkout, file);
    const kind = lstatSync(source, { throwIfNoEntry: false });
    if (file.split('/').includes('node_modules')) continue;
    if (kind?.isFile() || kind?.isSymbolicLink()) {
      cpSync(source, join(tree, file), { verbatimSymlinks: true });
    }
  }
}

/**
 * Builds a tree of lav-rpq. It borrows the checkout's packages if their lockfiles agree, or installs
 * its own.
 */
export function buildOurs(checkout: string, tree: string, name: string): void {
  const [ours, theirs] = [checkout, tree].map((root) => lockedPackages(root));
  if ([...theirs].every((entry) => ours.has(entry))) lendPackages(checkout, tree, '.');
  build(process.execPath, [join(tree, BUILD_SCRIPT)], tree, name);
}

function lockedPackages(root: string): Set<string> {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const entries = Object.entries<{ version?: string }>(packages).filter(([path]) => path !== '');
  return new Set(entries.map(([path, { version }]) => `${path}@${version}`));
}

/** Lets the code in one folder of a tree import what it could in the checkout. */
export function lendPackages(checkout: string, tree: string, folder: string): void {
  const [from, to] = [checkout, tree].map((root) => join(root, folder, 'node_modules'));
  if (existsSync(from) && existsSync(dirname(to)) && !existsSync(to)) {
    // One link a package: if a build must install after all, npm then removes only links.
    mkdirSync(to);
    for (const name of readdirSync(from).filter((name) => /^(?!\.)|^\.bin$/.test(name))) {
      symlinkSync(join(from, name), join(to, name), 'junction');
    }
  }
  if (folder !== dirname(folder)) lendPackages(checkout, tree, dirname(folder));
}

/** Runs a program in a tree or, with no `args`, a line of the shell. */
export function build(
  command: string,
  args: string[] | undefined,
  tree: string,
  name: string,
): void {
  const { error, status, stdout, stderr } = spawnSync(command, args ?? [], {
    cwd: tree,
    shell: !args,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return;
  const output = `${stdout ?? ''}${stderr ?? ''}`.trim().split('\n').slice(-40).join('\n');
  throw new InputError(`${name} does not build:\n${output || error?.message || `exit ${status}`}`);
}
