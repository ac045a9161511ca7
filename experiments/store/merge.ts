import { InputError } from '../../src/errors.js';
import { keyOf } from '../measure/record.js';
import type { Shard } from '../plan.js';
import { codeDifferences, setupDifferences } from './environment.js';
import { planDifferences, refuseDifferences } from './format.js';
import { missingJobs, type Run, readRun } from './read-run.js';
import { RunWriter } from './run-writer.js';

/** Joins all the shards of one run in `out`. Nothing is written unless they are all there and whole. */
export function mergeShards(
  folders: readonly string[],
  out: string,
  warn?: (message: string) => void,
): Run {
  const shards = folders.map(readRun);
  checkShards(shards);
  const [{ manifest }] = shards;
  const writer = RunWriter.open(out, { ...manifest, shard: undefined }, manifest);
  try {
    appendShards(writer, shards);
    for (const other of writer.run.manifest.otherEnvironments) {
      const changes = setupDifferences(writer.run.manifest, other, ['in some sets', 'in others']);
      warn?.(`${out} mixes times from two setups: ${changes.join('; ')}`);
    }
    return writer.run;
  } finally {
    writer.close();
  }
}

/** Adds the shards' records that the writer's folder lacks. */
export function appendShards(writer: RunWriter, shards: readonly Run[]): void {
  const missing = new Set(missingJobs(writer.run).map(keyOf));
  const whole = writer.run.manifest;
  for (const { folder, manifest, records } of shards) {
    refuseDifferences(
      `${folder} is a shard of another run:`,
      planDifferences({ ...manifest, shard: undefined }, whole, ['there', 'in this run']),
    );
    writer.noteEnvironment(manifest);
    writer.append(...records.filter((record) => missing.has(keyOf(record))));
    for (const other of manifest.otherEnvironments) writer.noteEnvironment(other);
  }
}

function checkShards(shards: readonly Run[]): void {
  const [first] = shards;
  const { count } = shardOf(first);
  const folderOf = new Map<number, string>();
  const gaps: string[] = [];
  for (const run of shards) {
    const { index } = shardOf(run);
    const sides: [string, string] = [`in ${first.folder}`, `in ${run.folder}`];
    refuseDifferences('these are not shards of one run:', [
      ...planDifferences({ ...first.manifest, shard: { index, count } }, run.manifest, sides),
      ...codeDifferences(first.manifest, run.manifest, sides),
    ]);
    const twin = folderOf.get(index);
    if (twin) throw new InputError(`${twin} and ${run.folder} are both shard ${index}/${count}`);
    folderOf.set(index, run.folder);
    const left = missingJobs(run).length;
    if (left > 0) gaps.push(`shard ${index}/${count}, in ${run.folder}, lacks ${left} of its sets`);
  }
  for (let index = 1; index <= count; index++) {
    if (!folderOf.has(index)) gaps.push(`shard ${index}/${count} is missing`);
  }
  refuseDifferences('the shards do not make a whole run:', gaps);
}

function shardOf({ folder, manifest }: Run): Shard {
  if (!manifest.shard) throw new InputError(`${folder} is a whole run, not a shard`);
  return manifest.shard;
}
