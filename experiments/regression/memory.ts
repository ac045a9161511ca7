import { max, median } from 'simple-statistics';
import { nameOfSet, type Plan } from '../plan.js';
import { defined, percent, plain } from '../reports/numbers.js';
import { type Change, type Findings, finished } from './exact-changes.js';
import { type Cell, type SetPair, subjectsOf } from './rounds.js';

const MIB = 2 ** 20;
/** The kernel's memory is counted exactly, but a step that used none has no ratio. */
const FROM_NOTHING_BYTES = MIB;
/** Resident memory moves by this much with the moment at which garbage is collected. */
const RESIDENT_NOISE_BYTES = 32 * MIB;
/** The highest peak of a run is a single reading, so it must at least double. */
const LEAST_FACTOR_OF_HIGHEST = 2;

/** A step's memory in the kernel has no noise, so one set is enough. */
export function kernelGrowth(base: Cell, next: Cell, threshold: number): Change[] {
  const [before, after] = [base, next].map(peakOf);
  if (base.results[0].kind !== 'step' || before === undefined || after === undefined) return [];
  if (after <= (before === 0 ? FROM_NOTHING_BYTES : before * (1 + threshold))) return [];
  const what = `peak memory grew by more than ${percent(threshold)}`;
  return [{ kind: 'failures', what, detail: `${size(before)} to ${size(after)}` }];
}

/**
 * A method's process may still hold what an earlier set needed, and which sets share a process is
 * up to chance. So sets are not paired: the runs' medians are compared, and their highest peaks.
 */
export function residentGrowth(plan: Plan, pairs: readonly SetPair[], threshold: number): Findings {
  const findings: Findings = { failures: [], notes: [], undecided: [] };
  for (const { id, kind, title } of subjectsOf(pairs.map(([base]) => base))) {
    const peaks = pairs.flatMap((pair) => {
      const [before, after] = pair.map(({ cells }) => peakOf(cells.get(id)));
      return kind === 'method' && before && after ? [{ set: pair[0], before, after }] : [];
    });
    if (peaks.length === 0) continue;
    const sides = [peaks.map(({ before }) => before), peaks.map(({ after }) => after)];
    const [usual, highest] = [sides.map((side) => median(side)), sides.map((side) => max(side))];
    const grew = ([before, after]: number[], factor: number): boolean =>
      after > Math.max(before * factor, before + RESIDENT_NOISE_BYTES);
    const line = ([before, after]: number[], where: string): string =>
      `${title}: peak memory grew from ${size(before)} to ${size(after)} ${where}`;
    const worst = nameOfSet(plan, peaks[sides[1].indexOf(highest[1])].set);
    if (grew(usual, 1 + threshold)) findings.failures.push(line(usual, 'in the median set'));
    else if (grew(highest, 1 + threshold)) {
      const isSure = grew(highest, LEAST_FACTOR_OF_HIGHEST);
      findings[isSure ? 'failures' : 'notes'].push(line(highest, `at its highest (${worst})`));
    }
  }
  return findings;
}

/** The lowest of the rounds, as with times. */
function peakOf(cell: Cell | undefined): number | undefined {
  const peaks = defined(cell ? finished(cell).map(({ peakBytes }) => peakBytes) : []);
  return peaks.length > 0 ? Math.min(...peaks) : undefined;
}

function size(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < MIB ? `${plain(bytes / 1024, 3)} KiB` : `${plain(bytes / MIB, 3)} MiB`;
}
