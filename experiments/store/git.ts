import { spawnSync } from 'node:child_process';
import { InputError } from '../../src/errors.js';

/** git sets these for a hook. They would point us at the hook's repository, whatever the folder. */
const OF_ANOTHER_REPOSITORY = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

/** Settings of the user's that would change what is printed, or write inside `.git`. */
const SETTINGS = ['log.showSignature=false', 'color.ui=false', 'core.splitIndex=false'];

/** git ran in a repository that it trusts, and said no. */
class GitRefusal extends InputError {}

export class NoGit extends InputError {}

/** What git prints, without the last line end. */
export function git(folder: string, args: string[], variables: NodeJS.ProcessEnv = {}): string {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !OF_ANOTHER_REPOSITORY.test(name),
  );
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    ['--no-optional-locks', '-C', folder, ...SETTINGS.flatMap((pair) => ['-c', pair]), ...args],
    {
      // Messages are told apart by their English words.
      env: { ...Object.fromEntries(inherited), LC_ALL: 'C', ...variables },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  if (status === 0) return stdout.replace(/\n$/, '');
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new NoGit('git is not on the PATH');
  }
  if (/dubious ownership|unsafe repository/.test(stderr)) {
    const remedy = /git config --global --add safe\.directory .*/.exec(stderr)?.[0];
    throw new InputError(
      `git reports dubious ownership of ${folder}: the repository belongs to another user. If you trust it, run: ${remedy ?? `git config --global --add safe.directory ${folder}`}`,
    );
  }
  throw new GitRefusal(`git ${args[0]} failed: ${stderr?.trim() || error?.message || status}`);
}

/** The same, but undefined where git says no. It still throws if git cannot be asked at all. */
export function askGit(folder: string, args: string[]): string | undefined {
  try {
    return git(folder, args);
  } catch (error) {
    if (error instanceof GitRefusal) return undefined;
    throw error;
  }
}
