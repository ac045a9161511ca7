import type { Config } from '../config.js';
import { loadConfig } from '../config.js';
import type { BenchContext } from './suite.js';

/** The settings of `reproduce`, or tiny ones, and the numbers of their sets. */
export function defaultSets({ quick }: BenchContext): { config: Config; sets: number[] } {
  const tiny = { sets: 2, views: { count: 8 }, viewgraph: { nodes: 200 } };
  const config = loadConfig(undefined, quick ? tiny : {});
  return { config, sets: Array.from({ length: config.sets }, (_, index) => index + 1) };
}
