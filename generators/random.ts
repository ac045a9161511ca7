import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';

/** Uniform in [0, 1). */
export type Random = () => number;

/**
 * An independent stream for each (seed, set, stream). The three are hashed because seedrandom's
 * own mixing makes the seeds "1" and "11" collide and near seeds correlate.
 */
export function randomStream(seed: number | string, set: number, stream: string): Random {
  const key = JSON.stringify([String(seed), set, stream]);
  return seedrandom.tychei(createHash('sha256').update(key).digest('hex'));
}

/** A whole number from `min` to `max`, both included. */
export function between(random: Random, min: number, max: number): number {
  return min + Math.floor(random() * (max - min + 1));
}

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random() * items.length)];
}
