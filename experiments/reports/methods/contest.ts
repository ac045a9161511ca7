// Our own four methods against each other: is `auto` ever a bad choice?
import { max } from 'simple-statistics';
import type { SetRecord } from '../../measure/record.js';
import { isOurs, REFERENCE } from '../../methods/settings.js';
import { valuesOf } from '../columns.js';
import { geometricMeanOf, withInterval } from '../intervals.js';
import { NOT_APPLICABLE, readable, times } from '../numbers.js';
import type { Table } from '../table.js';
import { bestOf, type Contender, contendersIn, timeRatio } from './contenders.js';
import type { Titled } from './coverage.js';

const BOUND = { factor: 2, seconds: 0.005 };

export const HOW_TO_READ_CONTEST = `Under each method is the number of sets that it solved. A set is lost if ${REFERENCE} took more than ${BOUND.factor} times as long as the best other method plus ${1000 * BOUND.seconds} ms, or failed where another finished. The ratio is the time of ${REFERENCE} over that of each set's best other method, where both finished: its geometric mean with a 95% interval, and its largest value.`;

function oursIn(records: readonly SetRecord[]): Contender[] {
  return contendersIn(records).filter(({ name }) => isOurs(name));
}

export function hasContest(records: readonly SetRecord[]): boolean {
  const names = oursIn(records).map(({ name }) => name);
  return names.length > 1 && names.includes(REFERENCE);
}

/** A row for each group of sets. */
export function contestTable(corner: string, groups: readonly Titled[]): Table {
  const names = [...new Set(groups.flatMap(({ records }) => oursIn(records).map(nameOf)))];
  const rows = groups.map(({ title, records }) => {
    const ours = oursIn(records);
    const auto = bestOf(ours.filter(({ name }) => name === REFERENCE));
    const best = bestOf(ours.filter(({ name }) => name !== REFERENCE));
    const isLost = (record: SetRecord): boolean =>
      (auto(record) ?? Infinity) > BOUND.factor * (best(record) ?? Infinity) + BOUND.seconds;
    const solvedBy = (name: string): number | undefined => {
      const method = ours.find((one) => one.name === name);
      return method && valuesOf(records, method.seconds).length;
    };
    const ratios = valuesOf(records, timeRatio(auto, best));
    return [
      title,
      ...[records.length, ...names.map(solvedBy), records.filter(isLost).length].map(readable),
      ratios.length > 0 ? withInterval(geometricMeanOf(ratios), times) : NOT_APPLICABLE,
      ratios.length > 0 ? times(max(ratios)) : NOT_APPLICABLE,
    ];
  });
  const header = [corner, 'Sets', ...names, 'Lost', 'Ratio', 'At worst'];
  return { header, parts: [rows], textColumns: [0] };
}

function nameOf({ name }: Contender): string {
  return name;
}
