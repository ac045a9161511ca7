import { mean, median } from 'simple-statistics';
import { defined } from '../../reports/numbers.js';
import { scatterOf, trimmedMean, upperQuantile } from '../../statistics/student.js';
import type { Run } from '../../store/read-run.js';
import { inOneUnit } from '../calibrations.js';
import { DEFAULT_THRESHOLD } from '../compare.js';
import { type MeasuredSet, machineOf, type Subject, setsOf, subjectsOf } from '../rounds.js';
import { changesIn } from '../statistics/change-points.js';
import type { Level, Ramp } from '../statistics/line-fits.js';
import {
  FALSE_ALARMS,
  LOAD_MARGIN,
  RUN_BIAS,
  stretchOf,
  type Timing,
} from '../statistics/noise.js';

/** A run of a single set cannot show its own noise, and is taken to have this much. */
const ERROR_OF_ONE_SET = 0.15;
/** A stretch by the machine's load counts as this many standard deviations. */
const DEVIATIONS_OF_STRETCH = 3;

/** Load slows even a short step, through the caches, by this part of what it does to a long one. */
const LEAST_STRETCH = 0.2;
/** The busier run's whole load may explain a change, up to this many times its lead over the other's. */
const MOST_FOR_LOAD = 4;
/** What is left of a change without the load's part must be this many standard errors. */
const DEVIATIONS_PAST_LOAD = 2;

interface RunLevel extends Level {
  /** How much of the value the machine's load may account for. */
  readonly stretch: number;
}

/** The time of one step or method over the runs. */
export interface Series {
  readonly subject: Subject;
  /** The sets that every run with a point finished. */
  readonly sets: number;
  readonly points: readonly SeriesPoint[];
  readonly changes: readonly SeriesChange[];
}

export interface SeriesPoint {
  /** The run's place in the history. A run in which no set finished the step has no point. */
  readonly run: number;
  /** The typical time for a set, at the machine's speed in the first run. */
  readonly seconds: number;
}

export interface SeriesChange {
  /** The last run before the change, and the first with all of it. */
  readonly from: number;
  readonly to: number;
  /** A step lies between two neighbouring points, and a drift is spread over more. */
  readonly shape: 'step' | 'drift';
  readonly verdict: 'regression' | 'improvement';
  readonly ratio: number;
}

interface SeriesOptions {
  readonly threshold: number;
  /** How many series are searched at once. */
  readonly subjects: number;
  /** The seconds of the calibration workload in the first run. */
  readonly unit: number;
}

/** A series for each step and method of some runs, which are in order. */
export function allSeriesOf(stored: readonly Run[], threshold = DEFAULT_THRESHOLD): Series[] {
  const runs = stored.map(inOneUnit(stored));
  const sets = runs.map((run) => setsOf([run]));
  const subjects = subjectsOf(sets.flatMap((ofRun) => [...ofRun.values()]));
  const unit = runs.map((run) => machineOf(run).unit).find(Number.isFinite) ?? 0;
  const options = { threshold, subjects: subjects.length, unit };
  return defined(subjects.map((subject) => seriesOf(sets, subject, options)));
}

/** The line that is drawn and the changes that are marked on it come from the same numbers. */
function seriesOf(
  runs: readonly ReadonlyMap<string, MeasuredSet>[],
  subject: Subject,
  { threshold, subjects, unit }: SeriesOptions,
): Series | undefined {
  const timed = runs.flatMap((sets, run) => {
    const timingOf = (key: string): Timing | undefined =>
      sets.get(key)?.cells.get(subject.id)?.timing;
    return [...sets.keys()].some(timingOf) ? [{ run, timingOf }] : [];
  });
  // A set that fails in one run is left out of all, or the failure would look like a speed-up.
  const shared = [...runs[0].keys()].filter((key) => timed.every(({ timingOf }) => timingOf(key)));
  if (timed.length === 0 || shared.length === 0) return undefined;
  const { levels, freedom } = levelsOf(
    timed.map(({ timingOf }) => shared.map((key) => timingOf(key) as Timing)),
  );
  // A change may be up or down, in any series, and between any two runs.
  const places = timed.length * Math.max(1, timed.length - 1);
  const deviations = upperQuantile(FALSE_ALARMS / (subjects * Math.max(2, places)), freedom);
  const bar = Math.log1p(threshold);
  // Load that lasts for several runs is no random error, and does not average out.
  const outlastsLoad = ({ from, to, rise, error }: Ramp): boolean => {
    const [faster, slower] = (rise > 0 ? [from, to] : [to, from]).map((at) => levels[at].stretch);
    const explained = Math.min(LOAD_MARGIN * slower, MOST_FOR_LOAD * Math.max(0, slower - faster));
    return Math.abs(rise) - explained > Math.max(bar, DEVIATIONS_PAST_LOAD * error);
  };
  const changes = changesIn(levels, bar, deviations).filter(outlastsLoad);
  return {
    subject,
    sets: shared.length,
    points: levels.map(({ value }, at) => ({
      run: timed[at].run,
      seconds: unit * Math.exp(value),
    })),
    changes: changes.map(({ from, to, rise }) => ({
      from: timed[from].run,
      to: timed[to].run,
      shape: to === from + 1 ? 'step' : 'drift',
      verdict: rise > 0 ? 'regression' : 'improvement',
      ratio: Math.exp(rise),
    })),
  };
}

/**
 * A run's level is the trimmed mean of how far each set lies from its median over the runs. Its
 * noise is that of `compare`, judged by the scatter against its neighbours.
 */
function levelsOf(timings: readonly Timing[][]): { levels: RunLevel[]; freedom: number } {
  const logs = timings.map((run) => run.map(({ calibrated }) => Math.log(calibrated)));
  const usual = logs[0].map((_, set) => median(logs.map((run) => run[set])));
  const moves = logs.slice(1).map((run, at) => run.map((value, set) => value - logs[at][set]));
  const noise = moves.map((move) =>
    move.length > 1
      ? Math.hypot(trimmedMean(move).error, RUN_BIAS.ofScatter * scatterOf(move))
      : ERROR_OF_ONE_SET,
  );
  const typical = noise.length > 0 ? median(noise) : 0;
  const levels = logs.map((run, at) => {
    const own = Math.min(...noise.slice(Math.max(0, at - 1), at + 1));
    const ofPair = Math.hypot(Math.max(own, typical), RUN_BIAS.least);
    const stretch = mean(
      timings[at].map((timing) =>
        Math.max(stretchOf(timing), LEAST_STRETCH * Math.log(timing.load)),
      ),
    );
    return {
      value: mean(usual) + trimmedMean(run.map((value, set) => value - usual[set])).centre,
      deviation: Math.hypot(ofPair / Math.SQRT2, stretch / DEVIATIONS_OF_STRETCH),
      stretch,
    };
  });
  // Where the sets agree exactly, or there is one, no part of the noise is an estimate.
  const isEstimated = usual.length > 1 && typical > RUN_BIAS.least / 10;
  return { levels, freedom: isEstimated ? trimmedMean(usual).freedom * moves.length : Infinity };
}
