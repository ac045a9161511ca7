// What timings do when the code has not changed. docs/regressions.md gives the reasons for these
// figures, and experiments/bench/detector.ts tests them against real runs.
import { mean, median } from 'simple-statistics';

/** The chance of a false alarm that one comparison may have, over all its steps and sets. */
export const FALSE_ALARMS = 0.01;

/**
 * How a step's code happened to be compiled and laid out biases all its times in one run alike, so
 * more sets do not average it out. As a standard deviation of the logarithm of a ratio, the bias has
 * a fixed part, and a part in proportion to the scatter between the sets.
 */
export const RUN_BIAS = { least: 0.02, ofScatter: 0.3 };

/** A difference in load excuses this many times its estimate, which in a short run can be far too low. */
export const LOAD_MARGIN = 1.5;

/** A shorter sample often runs without a pause on a busy machine, and a longer one hardly ever. */
const TIME_SLICE_SECONDS = { from: 0.002, to: 0.008 };
/** A longer pause is a Ctrl-Z or a sleeping laptop, and says nothing about the rest of the run. */
const LONGEST_PAUSE = 200;

/** The machine's own speed does not change by more than this within a set. */
const MOST_CHANGE_OF_SPEED = 2.5;

/** One step on one set. */
export interface Timing {
  /** The fastest sample. Noise only adds time, so this repeats best. */
  readonly seconds: number;
  /** The same in units of the calibration workload, which takes out the machine's speed. */
  readonly calibrated: number;
  /** Of the run that it is from: see `loadOf`. */
  readonly load: number;
  /** It is the only try at a worker's first set, where the code may not be compiled yet. */
  readonly isCold: boolean;
}

export interface TimingPair {
  readonly base: Timing;
  readonly next: Timing;
}

/**
 * Time passed over time spent running: 1 on a quiet machine, and 2 with two processes to a core.
 * The calibration workload is so short that its median is free of pauses, while its mean has them all.
 */
export function loadOf(calibration: readonly number[]): number {
  if (calibration.length === 0) return 1;
  const usual = median([...calibration]);
  return Math.max(1, mean(calibration.map((time) => Math.min(time / usual, LONGEST_PAUSE))));
}

/**
 * The seconds of the calibration workload beside each step of one set: its fastest sample. On a busy
 * machine a pause can fall in every sample, which would make the step look many times faster, so
 * such a step gets the set's usual figure.
 */
export function unitsOf(calibrations: readonly (readonly number[])[]): number[] {
  const fastest = calibrations.map((samples) => Math.min(...samples));
  const known = fastest.filter(Number.isFinite).sort((left, right) => left - right);
  const usual = known[(known.length - 1) >> 1];
  return fastest.map((unit) => (unit > MOST_CHANGE_OF_SPEED * usual ? usual : unit));
}

/** The logarithm of the factor by which waiting for a core has likely stretched a timing. */
export function stretchOf({ seconds, load }: Timing): number {
  const { from, to } = TIME_SLICE_SECONDS;
  return Math.log(load) * Math.max(0, Math.min(1, (seconds - from) / (to - from)));
}

export function logRatioOf({ base, next }: TimingPair): number {
  return Math.log(next.calibrated / base.calibrated);
}
