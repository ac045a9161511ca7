import { execFileSync } from 'node:child_process';

const SETTINGS = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];

/** Makes a folder a repository with one commit of all its files, on the branch `main`. */
export function repositoryIn(folder) {
  const git = (...args) =>
    execFileSync('git', [...SETTINGS.flatMap((pair) => ['-c', pair]), ...args], {
      cwd: folder,
      encoding: 'utf8',
    }).trim();
  const commit = () => {
    git('add', '--all');
    git('commit', '--quiet', '--allow-empty', '--message', 'A change');
    return git('rev-parse', 'HEAD');
  };
  git('init', '--quiet', '--initial-branch=main');
  return { git, commit, first: commit() };
}
