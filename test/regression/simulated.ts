import { randomStream } from '../../generators/random.js';
import { madeUpRun, ok } from '../support/runs.js';

export const STEPS = ['generate', 'a', 'b', 'bByPairs', 'c', 'cMinimal', 'evalC', 'evalB', 'auto'];

export function normalStream(name) {
  const random = randomStream(name, 1, 'noise');
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/**
 * A run with the kinds of noise that real ones have: scatter between sets, a bias of each step over
 * the whole run, and now and then a short step that takes far longer while it is recompiled. Sets
 * take from 0.05 to 50 ms. `slowdown(step, set)` is the real change.
 */
export function simulatedRun(name, options = {}) {
  const { sets = 60, scatter = 0.05, slowdown = () => 1, steps = STEPS, ...manifest } = options;
  const normal = normalStream(name);
  const biases = steps.map(() => Math.hypot(0.01, 0.3 * scatter) * normal());
  const records = Array.from({ length: sets }, (_, index) => {
    const results = steps.map((step, at) => {
      const usual = 5e-5 * 1000 ** (index / sets) * slowdown(step, index + 1);
      const recompiling = normal() > 2.6 ? 6e-4 : 0;
      return [step, ok(usual * Math.exp(biases[at] + scatter * normal()) + recompiling)];
    });
    return Object.fromEntries(results);
  });
  return madeUpRun(records, manifest);
}

/** A made-up run with a list of methods' results for each set. */
export function runOfMethods(sets, manifest = {}) {
  const run = madeUpRun(
    sets.map(() => ({})),
    { formatVersion: 2, ...manifest },
  );
  return { ...run, records: run.records.map((record, at) => ({ ...record, methods: sets[at] })) };
}

export function method(name, seconds, changes = {}) {
  const { peakKernelBytes, ...result } = ok(seconds, { answers: 5 });
  return { name, ...result, peakBytes: 60 * 2 ** 20, ...changes };
}

/** The place of a run in a history: commit `aaaaaaa`, then `bbbbbbb`, and so on. */
export function commitAt(index) {
  const commitDate = new Date(Date.UTC(2026, 0, 1 + index)).toISOString();
  return { commit: ((index + 10) % 36).toString(36).repeat(40), commitDate };
}
