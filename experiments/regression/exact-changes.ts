import type { Measurement } from '../measure/measurements.js';
import { disagreementsIn } from '../measure/record.js';
import { nameOfSet, type Plan } from '../plan.js';
import { counted, readable } from '../reports/numbers.js';
import { type Cell, type MeasuredSet, type SetPair, subjectsOf } from './rounds.js';

/** Differences other than those of the times, a line for each kind. */
export interface Findings {
  readonly failures: string[];
  readonly notes: string[];
  readonly undecided: string[];
}

export interface Change {
  readonly kind: keyof Findings;
  readonly what: string;
  readonly detail?: string;
  /** A sentence that follows the line. */
  readonly advice?: string;
}

type Rule = (base: Cell, next: Cell) => Change[];

/**
 * Compares digests, counters and statuses, and whatever `alsoBy` does. Each kind of change is told
 * once, with an example.
 */
export function exactChanges(plan: Plan, pairs: readonly SetPair[], alsoBy: Rule): Findings {
  const kinds = new Map<string, { change: Change; sets: number; example: string }>();
  for (const [base, next] of pairs) {
    const changes = [...changesOfSet(base, next), ...changesOfCells(base, next, alsoBy)];
    for (const change of new Map(changes.map((one) => [one.what, one])).values()) {
      const example = nameOfSet(plan, base) + (change.detail ? `: ${change.detail}` : '');
      const kind = kinds.get(change.what) ?? { change, sets: 0, example };
      kinds.set(change.what, { ...kind, sets: kind.sets + 1 });
    }
  }
  const findings: Findings = { failures: [], notes: [], undecided: [] };
  for (const { change, sets, example } of kinds.values()) {
    const lead = sets > 1 && !change.detail ? 'such as ' : '';
    const line = `${change.what} in ${counted(sets, 'set')} (${lead}${example})`;
    findings[change.kind].push(change.advice ? `${line}. ${change.advice}` : line);
  }
  return findings;
}

function changesOfSet(base: MeasuredSet, next: MeasuredSet): Change[] {
  const changes = next.records.flatMap((record): Change[] => {
    // A wrong method is told with its other changes, in one line for all the sets.
    const methods = record.methods?.filter(({ status }) => status !== 'wrong');
    return disagreementsIn({ ...record, methods }).map((what) => ({ kind: 'failures', what }));
  });
  const [before, after] = [base, next].map(({ records }) => records[0].rewriting);
  if (!before || !after || before === after) return changes;
  const detail = `${before} to ${after}`;
  return [...changes, { kind: 'failures', what: 'the rewriting changed', detail }];
}

function changesOfCells(base: MeasuredSet, next: MeasuredSet, alsoBy: Rule): Change[] {
  return subjectsOf([base, next]).flatMap(({ id, title }) => {
    const [before, after] = [base.cells.get(id), next.cells.get(id)];
    const changes = changesOfCell(before, after);
    if (before?.timing && after?.timing) changes.push(...alsoBy(before, after));
    return changes.map((change) => ({ ...change, what: `${title}: ${change.what}` }));
  });
}

function changesOfCell(base: Cell | undefined, next: Cell | undefined): Change[] {
  if (!next) return [{ kind: 'failures', what: 'is missing from the new run' }];
  const wrong = next.results.find(({ status }) => status === 'wrong');
  if (wrong) return [{ kind: 'failures', what: 'gives wrong answers', detail: wrong.message }];
  const after = outcomeOf(next);
  if (!base) {
    const state = after.status === 'ok' ? '' : ` and has the status ${after.status}`;
    return [{ kind: 'notes', what: `is new${state}, so is not compared,` }];
  }
  const before = outcomeOf(base);
  if (before.status === 'skipped' || after.status === 'skipped') return [];
  if (before.status !== 'ok') {
    const what = after.status === 'ok' ? 'now finishes' : 'fails in both runs, so is not compared,';
    return [{ kind: 'notes', what }];
  }
  if (after.status === 'ok')
    return finished(next).flatMap((result) => changesOfWork(before, result));
  const isNearLimit = (stretch: number): boolean =>
    after.status === 'timeout' && stretch * (before.seconds ?? 0) > before.timeLimitSeconds / 2;
  if (isNearLimit(1)) {
    const advice = 'A higher limit would decide whether it is slower.';
    return [{ kind: 'undecided', what: 'passes a time limit that it was close to', advice }];
  }
  if (isNearLimit(next.load / base.load)) {
    const advice = 'A quiet machine, or a higher limit, would decide whether it is slower.';
    return [{ kind: 'undecided', what: 'passes its time limit on a busier machine', advice }];
  }
  return [{ kind: 'failures', what: `now fails (${after.status})` }];
}

/** Noise can cause a timeout, so any round that finished undoes one. It cannot cause a crash. */
function outcomeOf(cell: Cell): Measurement {
  const fault = cell.results.find(({ status }) => !['ok', 'timeout', 'skipped'].includes(status));
  return fault ?? finished(cell)[0] ?? cell.results[0];
}

export function finished({ results }: Cell): Measurement[] {
  return results.filter(({ status }) => status === 'ok');
}

function changesOfWork(base: Measurement, next: Measurement): Change[] {
  const changes: Change[] = [];
  // An older run may have no digest for a step, and a method that only counts has none.
  const hasOtherPairs =
    base.digestIsOfPairs && base.digest && next.digest && base.digest !== next.digest;
  if (hasOtherPairs) {
    const what = base.id === 'generate' ? 'the viewgraph changed' : 'the answers changed';
    changes.push({ kind: 'failures', what });
  }
  for (const [name, before] of Object.entries(base.counters)) {
    const after = next.counters[name] ?? before;
    if (after === before) continue;
    const detail = `${readable(before)} to ${readable(after)}`;
    if (name === 'answers') changes.push({ kind: 'failures', what: 'the answers changed', detail });
    else if (after > before) changes.push({ kind: 'failures', what: `${name} grew`, detail });
    else changes.push({ kind: 'notes', what: `${name} fell`, detail });
  }
  return changes;
}
