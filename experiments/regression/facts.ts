import { median } from 'simple-statistics';
import { disagreementsIn, type StepResult } from '../measure/record.js';
import {
  DIGESTS_OF_PAIRS,
  STEP_NAMES,
  STEP_TITLES,
  type StepName,
  timeLimitOf,
} from '../measure/step-names.js';
import { configsOf, nameOfSet, type Plan } from '../plan.js';
import { counted, readable } from '../reports/numbers.js';
import type { RecordPair } from './times.js';

/** Differences that noise cannot explain, a line for each kind. */
export interface FactChanges {
  readonly failures: string[];
  readonly notes: string[];
}

interface Change {
  readonly fails: boolean;
  readonly what: string;
  readonly detail?: string;
}

/** Compares digests, counters and statuses. Each kind of change is told once, with an example. */
export function compareFacts(plan: Plan, pairs: readonly RecordPair[]): FactChanges {
  const configs = configsOf(plan);
  const kinds = new Map<string, { fails: boolean; sets: number; example: string }>();
  for (const [base, next] of pairs) {
    const { harness } = configs[base.point];
    const changes = [
      ...disagreementsIn(next).map((what): Change => ({ fails: true, what })),
      ...STEP_NAMES.flatMap((step) =>
        changesOf(step, base.steps[step], next.steps[step], harness[timeLimitOf(step)]).map(
          (change) => ({ ...change, what: `${STEP_TITLES[step]}: ${change.what}` }),
        ),
      ),
    ];
    for (const { fails, what, detail } of changes) {
      const example = nameOfSet(plan, base) + (detail ? `: ${detail}` : '');
      const kind = kinds.get(what) ?? { fails, sets: 0, example };
      kinds.set(what, { ...kind, sets: kind.sets + 1 });
    }
  }
  const lines = (failing: boolean): string[] =>
    [...kinds]
      .filter(([, { fails }]) => fails === failing)
      .map(([what, { sets, example }]) => `${what} in ${counted(sets, 'set')} (${example})`);
  return { failures: lines(true), notes: lines(false) };
}

function changesOf(
  step: StepName,
  base: StepResult | undefined,
  next: StepResult | undefined,
  timeLimit: number,
): Change[] {
  if (!base || !next || base.status === 'skipped' || next.status === 'skipped') return [];
  if (base.status !== 'ok') {
    const what = next.status === 'ok' ? 'now finishes' : 'fails in both runs, so is not compared,';
    return [{ fails: false, what }];
  }
  if (next.status !== 'ok') {
    const wasClose = next.status === 'timeout' && median([...base.samples]) > timeLimit / 2;
    const what = wasClose
      ? 'passes a time limit that it was close to'
      : `now fails (${next.status})`;
    return [{ fails: !wasClose, what }];
  }
  const changes: Change[] = [];
  if (DIGESTS_OF_PAIRS.includes(step) && base.digest !== next.digest) {
    const what = step === 'generate' ? 'the viewgraph changed' : 'the answers changed';
    changes.push({ fails: true, what });
  }
  for (const [name, before] of Object.entries(base.counters)) {
    const after = next.counters[name] ?? before;
    if (after === before) continue;
    const detail = `${readable(before)} to ${readable(after)}`;
    changes.push({
      fails: after > before,
      what: `${name} ${after > before ? 'grew' : 'fell'}`,
      detail,
    });
  }
  return changes;
}
