import { median } from 'simple-statistics';
import { methodResult, type SetRecord } from '../../measure/record.js';
import type { StepName } from '../../measure/step-names.js';
import { REFERENCE } from '../../methods/settings.js';
import { COLUMNS, type Measure, valuesOf } from '../columns.js';
import { geometricMeanOf } from '../intervals.js';
import { defined } from '../numbers.js';

/** A way to answer a set, and its time where the answer was right. */
export interface Contender {
  readonly name: string;
  readonly seconds: Measure;
}

/** Among the paper's steps, our four methods are timed from a finished B. */
const FROM_B: readonly (Contender & { readonly last: StepName })[] = [
  { name: REFERENCE, seconds: COLUMNS.auto_seconds, last: 'auto' },
  { name: 'bit-nfa', seconds: COLUMNS.eval_b_seconds, last: 'evalB' },
  { name: 'dfa', seconds: COLUMNS.c_total_seconds, last: 'evalC' },
  { name: 'minimal', seconds: COLUMNS.trimmed_c_total_seconds, last: 'evalTrimmedC' },
];

/** The methods that some record holds, in the order of the config. */
export function methodsIn(records: readonly SetRecord[]): Contender[] {
  const names = new Set(records.flatMap(({ methods = [] }) => methods.map(({ name }) => name)));
  return [...names].map(methodNamed);
}

export function methodNamed(name: string): Contender {
  const seconds = (record: SetRecord): number | undefined => {
    const result = methodResult(record, name);
    return result?.status === 'ok' ? median([...result.samples]) : undefined;
  };
  const hasFailed = (record: SetRecord): boolean =>
    (methodResult(record, name)?.status ?? 'ok') !== 'ok';
  return { name, seconds: Object.assign(seconds, { hasFailed }) };
}

/** The records' methods or, if they have none, the steps that were to answer. */
export function contendersIn(records: readonly SetRecord[]): Contender[] {
  const methods = methodsIn(records);
  if (methods.length > 0) return methods;
  return FROM_B.filter(({ last }) => records.some(({ steps }) => steps[last]));
}

/** The least time of some contenders. */
export function bestOf(contenders: readonly Contender[]): Measure {
  return (record) => {
    const times = defined(contenders.map(({ seconds }) => seconds(record)));
    return times.length > 0 ? Math.min(...times) : undefined;
  };
}

/** Times within this factor of each other are too close to name a winner. */
export const TIE = 1.2;

/** Those that solved most sets and are nearest to each set's best time, in the geometric mean. */
export function winnersOf(
  records: readonly SetRecord[],
  contenders: readonly Contender[],
): Contender[] {
  const best = bestOf(contenders);
  const ranked = contenders.flatMap((contender) => {
    const ratios = valuesOf(records, timeRatio(contender.seconds, best));
    if (ratios.length === 0) return [];
    return [{ contender, solved: ratios.length, ratio: geometricMeanOf(ratios).value }];
  });
  ranked.sort((left, right) => right.solved - left.solved || left.ratio - right.ratio);
  return ranked
    .filter(({ solved, ratio }) => solved === ranked[0].solved && ratio <= TIE * ranked[0].ratio)
    .map(({ contender }) => contender);
}

/** A program that times itself may report 0, which no ratio or logarithmic axis can take. */
export const LEAST_SECONDS = 1e-6;

export function timeRatio(above: Measure, below: Measure): Measure {
  return (record) => {
    const [top, bottom] = [above(record), below(record)];
    if (top === undefined || bottom === undefined) return undefined;
    return Math.max(top, LEAST_SECONDS) / Math.max(bottom, LEAST_SECONDS);
  };
}
