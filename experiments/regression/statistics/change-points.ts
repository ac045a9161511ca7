import { scatterOf } from '../../statistics/student.js';
import { type Level, LineFits, type Ramp, type Span } from './line-fits.js';

/** With fewer runs, a series says too little about its own noise. */
const FEWEST_FOR_SCATTER = 8;
/** For each plateau, times the logarithm of the length. It is low, as these are only candidates. */
const PENALTY = 2;

/**
 * The steps and drifts of a series of logarithms that pass `threshold` and are `deviations` standard
 * errors from none.
 *
 * As in asv, the series is first cut into plateaus. A sharp edge between two is a step. Between
 * steps, plateaus that keep one direction are taken together, and a ramp is fitted to them, so that
 * changes too small to count alone add up.
 */
export function changesIn(series: readonly Level[], threshold: number, deviations: number): Ramp[] {
  const levels = withOwnNoise(series);
  if (levels.length < 2 || levels.some(({ deviation }) => deviation === Infinity)) return [];
  const fits = new LineFits(levels);
  const counts = ({ from, to, rise, error }: Ramp): boolean =>
    Math.abs(rise) > Math.max(threshold, deviations * error) &&
    // The two points themselves must show it, and not only the fit.
    Math.sign(rise) * (levels[to].value - levels[from].value) > threshold / 2;
  const changes: Ramp[] = [];
  const stretches: Span[][] = [];
  let previous: Span | undefined;
  for (const plateau of fits.plateaus(PENALTY * Math.log(levels.length))) {
    const edge = previous && fits.rampOver({ start: previous.start, end: plateau.end });
    const isStep = edge?.from === plateau.start - 1 && edge.to === plateau.start && counts(edge);
    if (isStep) changes.push(edge);
    if (isStep || !previous) stretches.push([]);
    stretches[stretches.length - 1].push(plateau);
    previous = plateau;
  }
  const legs = stretches.flatMap((plateaus) => legsOf(plateaus, fits, threshold / 2));
  changes.push(...legs.map((leg) => fits.rampOver(leg)).filter(counts));
  return changes.sort((left, right) => left.from - right.from);
}

/**
 * No run is taken to be steadier than the series is from one run to the next. Neither a few steps
 * nor an even drift adds to that scatter.
 */
function withOwnNoise(series: readonly Level[]): readonly Level[] {
  if (series.length < FEWEST_FOR_SCATTER) return series;
  const moves = series.slice(1).map(({ value }, at) => value - series[at].value);
  const own = scatterOf(moves) / Math.SQRT2;
  return series.map(({ value, deviation }) => ({ value, deviation: Math.max(own, deviation) }));
}

/** Cuts plateaus at each peak and trough from which they turn back by more than `reversal`. */
function legsOf(plateaus: readonly Span[], fits: LineFits, reversal: number): Span[] {
  const heights = plateaus.map((plateau) => fits.meanOf(plateau));
  const turns = [0];
  let [lowest, highest, direction] = [0, 0, 0];
  for (const [at, height] of heights.entries()) {
    if (height < heights[lowest]) lowest = at;
    if (height > heights[highest]) highest = at;
    const rises = direction <= 0 && height - heights[lowest] > reversal;
    if (!rises && !(direction >= 0 && heights[highest] - height > reversal)) continue;
    if (direction !== 0) turns.push(rises ? lowest : highest);
    [lowest, highest, direction] = [at, at, rises ? 1 : -1];
  }
  if (direction === 0) return [];
  return turns.map((first, at) => ({
    start: plateaus[first].start,
    end: plateaus[turns[at + 1] ?? plateaus.length - 1].end,
  }));
}
