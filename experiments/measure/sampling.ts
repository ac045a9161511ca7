import type { Config } from '../config.js';
import { CALIBRATION_VERSION, timeCalibration } from './calibration.js';
import type { StepSuccess } from './record.js';

const FEWEST_SAMPLES = 3;
/** The first warm-up of some code in a worker is this many times as long, while it is compiled. */
const FIRST_WARMUP_FACTOR = 10;
/** A clock may not move in a very short run, and a time of 0 has no ratio. */
const SHORTEST_SECONDS = 1e-9;

/** Runs that are timed once share calibrations this fresh, which cost more than a quick run does. */
const SHARED_CALIBRATION_MS = 100;

let shared = { at: -Infinity, calibration: [] as readonly number[] };
const warmed = new WeakSet<object>();

export type Times = Pick<StepSuccess, 'samples' | 'calibration' | 'calibrationVersion'>;

/** Work that has run once, and may be run again. */
export interface Repeatable {
  /** Stands for its code, which needs its long warm-up only once. */
  readonly code: object;
  /** The first run's time, and any calibration that was timed before it. */
  readonly first: { readonly seconds: number; readonly calibration?: readonly number[] };
  /** What a run costs with the checking of its result, if that is more than its time. */
  readonly costSeconds?: number;
  /** The first run is the one sample. */
  readonly once?: boolean;
  /** Runs it, and gives the seconds that count. */
  again(): number | Promise<number>;
}

export interface Pacing {
  readonly visits: number;
  /** The part of the warm-up that is spread before the samples. The rest comes first. */
  readonly spreadShare: number;
}

/**
 * Warms up a step or a method and times it, as often as the config affords. The samples are shared
 * out among some visits, between which the caller may do other work.
 */
export class Sampler {
  readonly #spreadShare: number;
  readonly #work: Repeatable;
  readonly #harness: Config['harness'];
  readonly #wanted: number;
  readonly #samples: number[] = [];
  readonly #calibration: number[] = [];
  /** The least that a run has cost. */
  #costSeconds: number;
  #visitsLeft: number;

  constructor(work: Repeatable, harness: Config['harness'], { visits, spreadShare }: Pacing) {
    const { first, costSeconds = first.seconds } = work;
    const isOnce = work.once || costSeconds >= harness.singleSampleSeconds;
    const affordable = Math.floor(harness.samplingSeconds / costSeconds) || 0;
    this.#work = work;
    this.#harness = harness;
    this.#spreadShare = spreadShare;
    this.#costSeconds = costSeconds;
    this.#wanted = isOnce ? 1 : Math.min(harness.samples, Math.max(FEWEST_SAMPLES, affordable));
    this.#visitsLeft = Math.min(visits, this.#wanted);
    if (isOnce) this.#keepFirst();
  }

  /** Takes one visit's share of the samples. After the last visit, it gives them all. */
  async visit(): Promise<Times | undefined> {
    const { warmupSeconds } = this.#harness;
    const { code } = this.#work;
    if (this.#samples.length === 0) {
      const factor = warmed.has(code) ? 1 - this.#spreadShare : FIRST_WARMUP_FACTOR;
      await this.#warmUp(factor * warmupSeconds);
      warmed.add(code);
    }
    const share = Math.ceil((this.#wanted - this.#samples.length) / this.#visitsLeft);
    for (let taken = 0; taken < share; taken++) {
      this.#calibration.push(timeCalibration());
      await this.#warmUp((this.#spreadShare * warmupSeconds) / this.#wanted);
      this.#samples.push(await this.#run());
    }
    if (--this.#visitsLeft > 0) return undefined;
    while (this.#calibration.length < FEWEST_SAMPLES) this.#calibration.push(timeCalibration());
    return {
      samples: this.#samples.map(roundSeconds),
      calibration: this.#calibration.map(roundSeconds),
      calibrationVersion: CALIBRATION_VERSION,
    };
  }

  #keepFirst(): void {
    const { seconds, calibration: before = [] } = this.#work.first;
    const after = recentCalibration();
    this.#samples.push(seconds);
    this.#calibration.push(...(before === after ? [] : before), ...after);
  }

  /** Runs the work for as long as another run fits into the time. */
  async #warmUp(seconds: number): Promise<void> {
    const start = performance.now();
    while (secondsSince(start) + this.#costSeconds < seconds) await this.#run();
  }

  async #run(): Promise<number> {
    const start = performance.now();
    const seconds = await this.#work.again();
    this.#costSeconds = Math.min(this.#costSeconds, secondsSince(start));
    return seconds;
  }
}

/**
 * All the warm-up, and then all the samples. Spread out, the warm-up would fit only a method that is
 * cheap to call, and so favour one in this process over one behind a pipe.
 */
export async function takeSamples(work: Repeatable, harness: Config['harness']): Promise<Times> {
  return (await new Sampler(work, harness, { visits: 1, spreadShare: 0 }).visit()) as Times;
}

export function recentCalibration(): readonly number[] {
  if (performance.now() - shared.at > SHARED_CALIBRATION_MS) {
    const calibration = Array.from({ length: FEWEST_SAMPLES }, timeCalibration);
    shared = { at: performance.now(), calibration };
  }
  return shared.calibration;
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

export function roundSeconds(seconds: number): number {
  return Number(Math.max(seconds, SHORTEST_SECONDS).toPrecision(5));
}
