import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { arch, cpus, platform } from 'node:os';
import { packageFile } from '../../src/package-file.js';
import { differences } from '../config.js';

/** The code and the machine that a run's times come from. */
export interface Environment {
  readonly version: string;
  /** Null outside a git checkout. */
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

const CODE = ['src', 'generators', 'experiments', 'scripts'];

export function currentEnvironment(workers: number): Environment {
  return {
    version: JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version,
    ...revisionOf(packageFile('.')),
    node: process.versions.node,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    platform: `${platform()}-${arch()}`,
    workers,
  };
}

/** A checkout as it stands or, given `ref`, one of its commits. */
export function revisionOf(checkout: string, ref?: string): Revision {
  const git = (...args: string[]): string =>
    spawnSync('git', ['--no-optional-locks', ...args], { cwd: checkout, encoding: 'utf8' })
      .stdout ?? '';
  // An installed package may lie inside someone else's repository, whose commit is not ours.
  const [commit, commitDate] = existsSync(`${checkout}/.git`)
    ? git('log', '-1', '--format=%H %cI', ref ?? 'HEAD', '--').split(/\s/)
    : [];
  if (!commit) return { commit: null, commitDate: null, dirty: false };
  return { commit, commitDate, dirty: !ref && git('status', '--porcelain', ...CODE) !== '' };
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
