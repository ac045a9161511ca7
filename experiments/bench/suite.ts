import { median, sum } from 'simple-statistics';
import { geometricMeanOf } from '../reports/intervals.js';

/** A group of measurements that `npm run bench -- NAME` runs. Its file exports it as `suite`. */
export interface Suite {
  readonly title: string;
  run(context: BenchContext): AsyncIterable<Finding>;
}

export interface BenchContext {
  /** The folder with wn18rr.tsv and openflights-routes.csv, if one was given. */
  readonly dataFolder?: string;
  /** A folder for its files. It is empty, and removed afterwards, unless `--keep` is given. */
  readonly scratch: string;
  /** Use tiny workloads. This checks that the suite runs and that results agree, and no more. */
  readonly quick: boolean;
}

/** One line of the results. */
export type Finding = Measured | { readonly what: string; readonly skipped: string };

export interface Measured {
  readonly what: string;
  readonly value: number;
  /** `×` for a ratio, `s` for seconds, `MB`, or a noun such as `nodes`. */
  readonly unit: string;
  readonly atLeast?: number;
  readonly atMost?: number;
  /** The median times behind a ratio, by contender. */
  readonly seconds?: Readonly<Record<string, number>>;
  /** Set if the other side was stopped at its limit, so that the ratio is a lower bound. */
  readonly orMore?: boolean;
  readonly note?: string;
}

/** Two contenders gave different results. It ends the benchmark with exit code 1. */
export class Disagreement extends Error {
  override name = 'Disagreement';
}

/** What one run gave. A contender that must leave its loading out times itself. */
export interface Outcome {
  /** Undefined if the run was stopped at `CAP_SECONDS`. */
  readonly result: number | string | undefined;
  readonly seconds?: number;
}

export type Contender = () => Outcome | Promise<Outcome>;

/** A contender that can be stopped is stopped here, and its ratio is then a lower bound. */
export const CAP_SECONDS = 30;

/** A contender whose one run takes longer than this gets no warm-up and fewer rounds. */
const SLOW_SECONDS = 1;

/** A turn lasts this long at least. One short run would mostly time refilling the caches. */
const TURN_SECONDS = 0.02;

/**
 * Times contenders in turns, so that drift falls on all alike, and gives each one's median.
 * Every run must give the same result.
 */
export async function race<Name extends string>(
  what: string,
  contenders: Record<Name, Contender>,
  rounds = 5,
): Promise<Record<Name, number>> {
  const entries = Object.entries<Contender>(contenders);
  const samples = entries.map((): number[] => []);
  let expected: { name: string; result: Outcome['result'] } | undefined;
  const check = (name: string, result: Outcome['result']): void => {
    if (result === undefined) return;
    expected ??= { name, result };
    if (result === expected.result) return;
    throw new Disagreement(`${what}: ${expected.name} gives ${expected.result}, ${name} ${result}`);
  };
  for (let round = 0; round <= rounds; round++) {
    for (const [index, [name, contender]] of entries.entries()) {
      if (sum(samples[index]) > 3 * SLOW_SECONDS) continue;
      const seconds = await takeTurn(contender, (result) => check(name, result));
      if (round > 0 || seconds > SLOW_SECONDS) samples[index].push(seconds);
    }
  }
  const medians = entries.map(([name], index) => [name, median(samples[index])]);
  return Object.fromEntries(medians);
}

async function takeTurn(
  contender: Contender,
  check: (result: Outcome['result']) => void,
): Promise<number> {
  const times: number[] = [];
  for (
    const end = performance.now() + 1000 * TURN_SECONDS;
    times.length === 0 || performance.now() < end;
  ) {
    const start = performance.now();
    const { result, seconds = (performance.now() - start) / 1000 } = await contender();
    check(result);
    times.push(seconds);
  }
  return median(times);
}

/** How many times as fast as `peer` we were. */
export function speedUp(
  what: string,
  seconds: Readonly<Record<string, number>>,
  [ours, peer]: [string, string],
  atLeast?: number,
): Measured {
  return {
    what,
    value: seconds[peer] / seconds[ours],
    unit: '×',
    atLeast,
    seconds: { [ours]: seconds[ours], [peer]: seconds[peer] },
    orMore: seconds[peer] === CAP_SECONDS,
  };
}

/** The geometric mean of some ratios, or nothing if there are none. */
export function meanOf(what: string, ratios: number[], atLeast?: number): Finding[] {
  return ratios.length === 0
    ? []
    : [{ what, value: geometricMeanOf(ratios).value, unit: '×', atLeast }];
}
