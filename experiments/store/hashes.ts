import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../src/errors.js';
import { readError } from '../../src/text/system-error.js';
import type { Config } from '../config.js';
import { configsOf, type Plan } from '../plan.js';
import { filesOfWorkload } from '../workloads/settings.js';

const CHUNK_BYTES = 2 ** 20;
const SHOWN_DIGITS = 12;

/** Every input of a plan, and every file of its methods. */
export function filesOf(plan: Plan): string[] {
  const ofConfig = ({ workload = {}, methods = [] }: Config): string[] => [
    ...filesOfWorkload(workload),
    ...methods.flatMap((method) =>
      typeof method === 'string'
        ? []
        : [...(method.module ? [method.module] : []), ...(method.files ?? [])],
    ),
  ];
  const hasFiles = plan.config.workload || plan.config.methods;
  return hasFiles ? [...new Set(configsOf(plan).flatMap(ofConfig))] : [];
}

/** The plan with the hashes that its files have now. */
export function withHashes(plan: Plan): Plan {
  const hashes = filesOf(plan).map((file) => [file, hashOf(file)]);
  return { ...plan, hashes: hashes.length > 0 ? Object.fromEntries(hashes) : undefined };
}

/**
 * Two plans with each path replaced by a name that differs just when the contents do. So a file
 * may move, as it does between machines, but may not change.
 */
export function byContents(left: Plan, right: Plan): Plan[] {
  const labels = new Map<string, string>();
  return [left, right].map(({ config, sweep, shard, hashes = {} }) => {
    const relabel = (_: string, value: unknown): unknown => {
      if (typeof value !== 'string' || !Object.hasOwn(hashes, value)) return value;
      const hash = hashes[value];
      if (!labels.has(hash))
        labels.set(hash, `${basename(value)} with SHA-256 ${hash.slice(0, SHOWN_DIGITS)}`);
      return labels.get(hash);
    };
    return JSON.parse(JSON.stringify({ config, sweep, shard }, relabel));
  });
}

/** Refuses a file that could not be read a second time, as a pipe cannot. */
export function checkFile(file: string): void {
  try {
    const stats = statSync(file);
    if (stats.isFile()) return;
    throw new InputError(
      `${file} is ${stats.isDirectory() ? 'a folder' : 'a pipe or a device'}, not a file`,
    );
  } catch (error) {
    throw readError(file, error);
  }
}

function hashOf(file: string): string {
  checkFile(file);
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let handle: number | undefined;
  try {
    handle = openSync(file, 'r');
    for (let size = readSync(handle, chunk); size > 0; size = readSync(handle, chunk)) {
      hash.update(chunk.subarray(0, size));
    }
    return hash.digest('hex');
  } catch (error) {
    throw readError(file, error);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
