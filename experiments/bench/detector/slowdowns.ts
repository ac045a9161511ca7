// Slowdowns that are injected: a real run's stored samples are multiplied, and its noise is kept.
import type { Random } from '../../../generators/random.js';
import { success } from '../../measure/record.js';
import { STEP_NAMES, type StepName } from '../../measure/step-names.js';
import type { Run } from '../../store/read-run.js';

/** The factor of a slowdown in all sets, be it real or injected. */
export const SLOWDOWN = 1.25;
const FEW = { factor: 5, share: 8 / 60, least: 2 };
const ONE = { factor: 10, leastSeconds: 0.001 };

export interface Slowdown {
  readonly title: string;
  readonly factor: number;
  /** Chooses from the sets in which a step has a time on both sides. None: the step is left alone. */
  choose(sets: readonly { set: number; seconds: number }[], random: Random): number[];
}

export const SLOWDOWNS: readonly Slowdown[] = [
  { title: '25% in all sets', factor: SLOWDOWN, choose: (sets) => sets.map(({ set }) => set) },
  {
    title: '5 times in a few sets',
    factor: FEW.factor,
    choose: (sets, random) =>
      shuffled(sets, random)
        .slice(0, Math.max(FEW.least, Math.round(FEW.share * sets.length)))
        .map(({ set }) => set),
  },
  {
    title: '10 times in one set',
    factor: ONE.factor,
    choose: (sets, random) =>
      shuffled(sets, random)
        .filter(({ seconds }) => seconds >= ONE.leastSeconds)
        .slice(0, 1)
        .map(({ set }) => set),
  },
];

/** The sets to slow in each step. A step's verdict does not depend on how slow the others are. */
export function victimsOf(
  { choose }: Slowdown,
  base: Run,
  next: Run,
  random: Random,
): Map<StepName, Set<number>> {
  const chosen = STEP_NAMES.map((step): [StepName, Set<number>] => {
    const timed = base.records.flatMap((record, at) => {
      const [before, after] = [success(record, step), success(next.records[at], step)];
      if (!before || !after) return [];
      return [{ set: record.set, seconds: Math.min(...before.samples, ...after.samples) }];
    });
    return [step, new Set(choose(timed, random))];
  });
  return new Map(chosen.filter(([, sets]) => sets.size > 0));
}

export function slowedBy(run: Run, factorOf: (step: StepName, set: number) => number): Run {
  const records = run.records.map((record) => {
    const steps = Object.entries(record.steps).map(([step, result]) => {
      if (result.status !== 'ok') return [step, result];
      const factor = factorOf(step as StepName, record.set);
      return [step, { ...result, samples: result.samples.map((seconds) => factor * seconds) }];
    });
    return { ...record, steps: Object.fromEntries(steps) };
  });
  return { ...run, records };
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  return items
    .map((item) => ({ item, place: random() }))
    .sort((left, right) => left.place - right.place)
    .map(({ item }) => item);
}
