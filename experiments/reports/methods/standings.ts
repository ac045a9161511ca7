import { median } from 'simple-statistics';
import { type MethodResult, methodResult, type SetRecord } from '../../measure/record.js';
import { REFERENCE } from '../../methods/settings.js';
import type { Run } from '../../store/read-run.js';
import { valuesOf } from '../columns.js';
import { geometricMeanOf, withInterval } from '../intervals.js';
import {
  defined,
  duration,
  mebibytes,
  NOT_APPLICABLE,
  plain,
  readable,
  times,
} from '../numbers.js';
import { type Cell, csvOfSets } from '../results-csv.js';
import type { Table } from '../table.js';
import { methodNamed, methodsIn, timeRatio } from './contenders.js';

export const HOW_TO_READ_STANDINGS = `“Time over ${REFERENCE}” is the geometric mean over the sets that both solved, with its 95% interval: below 1 is faster than ours. It leaves out the sets that either failed, so read it beside the counts. Loading is a median. Peak memory is the most that the method's processes held on any set.`;

/** A row for each method. */
export function standingsTable(records: readonly SetRecord[]): Table {
  const reference = methodNamed(REFERENCE);
  const rows = methodsIn(records).map(({ name, seconds }) => {
    const results = defined(records.map((record) => methodResult(record, name)));
    const count = (...statuses: MethodResult['status'][]): string =>
      readable(results.filter(({ status }) => statuses.includes(status)).length);
    const ratios = valuesOf(records, timeRatio(seconds, reference.seconds));
    const loads = defined(results.map(({ loadSeconds }) => loadSeconds));
    const peak = results.reduce((most, { peakBytes = 0 }) => Math.max(most, peakBytes), 0);
    const ratio = ratios.length > 0 ? withInterval(geometricMeanOf(ratios), times) : NOT_APPLICABLE;
    return [
      name,
      count('ok'),
      count('wrong'),
      count('timeout', 'out-of-memory', 'crashed', 'unsupported'),
      name === REFERENCE ? 'the reference' : ratio,
      loads.length > 0 ? duration(median(loads)) : NOT_APPLICABLE,
      peak > 0 ? mebibytes(peak) : NOT_APPLICABLE,
    ];
  });
  return {
    header: [
      'Method',
      'Solved',
      'Wrong',
      'Failed',
      `Time over ${REFERENCE}`,
      'Loading',
      'Peak memory',
    ],
    parts: [rows],
    textColumns: [0],
  };
}

/** The sets on which some answer had nothing to be checked against. */
export function countUnchecked(records: readonly SetRecord[]): number {
  const isUnchecked = (result: MethodResult): boolean =>
    result.status === 'ok' && !!result.unchecked;
  return records.filter(({ methods = [] }) => methods.some(isUnchecked)).length;
}

const rounded = (seconds: number | undefined): Cell => seconds && Number(plain(seconds, 5));

const METHOD_COLUMNS: Readonly<Record<string, (result: MethodResult) => Cell>> = {
  method: ({ name }) => name,
  status: ({ status }) => status,
  seconds: (result) => (result.status === 'ok' ? rounded(median([...result.samples])) : undefined),
  load_seconds: ({ loadSeconds }) => rounded(loadSeconds),
  answers: (result) => (result.status === 'ok' ? result.counters.answers : result.answers),
  answers_digest: ({ digest }) => digest,
  peak_bytes: ({ peakBytes }) => peakBytes,
  message(result) {
    if (result.status !== 'ok') return result.message;
    return result.unchecked && 'unchecked: none of our methods finished';
  },
};

/** A row for each set and method. */
export function methodsCsv(run: Run): string {
  return csvOfSets(run, Object.keys(METHOD_COLUMNS), ({ methods = [] }) =>
    methods.map((result) => Object.values(METHOD_COLUMNS).map((column) => column(result))),
  );
}
