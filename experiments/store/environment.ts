import { existsSync, readFileSync } from 'node:fs';
import { arch, cpus, platform } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import { type Config, differences } from '../config.js';
import { askGit, git, NoGit } from './git.js';

/** The code and the machine that a run's times come from. */
export interface Environment {
  readonly version: string;
  /** Of the repository that holds the user's own methods, or else of ours. Null if there is none. */
  readonly commit: string | null;
  readonly commitDate: string | null;
  /** Whether the code had changes that were not committed. */
  readonly dirty: boolean;
  readonly node: string;
  readonly cpu: string;
  readonly platform: string;
  readonly workers: number;
}

export type Revision = Pick<Environment, 'commit' | 'commitDate' | 'dirty'>;

export const WORKER_SOURCE = 'experiments/measure/worker.ts';
const CODE = ['src', 'generators', 'experiments', 'scripts'];

const NO_REVISION: Revision = { commit: null, commitDate: null, dirty: false };

export function currentEnvironment(workers: number, config?: Config): Environment {
  return {
    version: JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version,
    ...measuredRevision(config),
    node: process.versions.node,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    platform: `${platform()}-${arch()}`,
    workers,
  };
}

/** A run is worth having without its commit, so trouble with git is only a warning. */
function measuredRevision(config?: Config): Revision {
  const ours = packageFile('.');
  try {
    const theirs = config && repositoryOfMethods(config);
    if (theirs) return revisionOf(theirs);
    // An installed package may lie inside someone else's repository, whose commit is not ours.
    return existsSync(join(ours, '.git')) ? revisionOf(ours) : NO_REVISION;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(error instanceof NoGit)) process.emitWarning(`no commit is recorded: ${error.message}`);
    return NO_REVISION;
  }
}

/** The top of the first git repository that holds one of the config's own methods. */
export function repositoryOfMethods({ methods = [] }: Config): string | undefined {
  for (const method of methods) {
    if (typeof method === 'string') continue;
    const folders = [method.module && dirname(method.module), method.folder ?? '.'];
    const folder = folders.find((path) => path && existsSync(path));
    const top = folder && askGit(folder, ['rev-parse', '--show-toplevel']);
    if (top) return top;
  }
  return undefined;
}

/** A checkout as it stands or, given `ref`, one of its commits. */
export function revisionOf(checkout: string, ref?: string): Revision {
  const [commit, commitDate] =
    askGit(checkout, ['log', '-1', '--format=%H %cI', ref ?? 'HEAD', '--'])?.split(' ') ?? [];
  if (!commit) return NO_REVISION;
  // In a user's repository we cannot tell new code from the folders of runs.
  const scope = isOurCheckout(checkout)
    ? ['--untracked-files=normal', ...CODE]
    : ['--untracked-files=no'];
  const dirty = !ref && git(checkout, ['status', '--porcelain', ...scope]) !== '';
  return { commit, commitDate, dirty };
}

/** Whether a folder holds the source of lav-rpq itself. */
export function isOurCheckout(folder: string): boolean {
  return existsSync(join(folder, WORKER_SOURCE));
}

export function describeRevision({ commit, dirty, version }: Environment): string {
  return commit ? `${commit.slice(0, 7)}${dirty ? '+changes' : ''}` : `v${version}`;
}

type Sides = [string, string];

export function machineDifferences(left: Environment, right: Environment, sides: Sides): string[] {
  const [one, other] = [left, right].map(({ node, cpu, platform, workers }) => ({
    node,
    cpu,
    platform,
    workers,
  }));
  return differences(one, other, sides);
}

export function codeDifferences(left: Environment, right: Environment, sides: Sides): string[] {
  const [one, other] = [left, right].map((side) => ({ 'the code': describeRevision(side) }));
  return differences(one, other, sides);
}

export function setupDifferences(left: Environment, right: Environment, sides: Sides): string[] {
  return [...codeDifferences(left, right, sides), ...machineDifferences(left, right, sides)];
}
