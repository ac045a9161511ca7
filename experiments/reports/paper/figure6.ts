import { mean } from 'simple-statistics';
import type { Config } from '../../config.js';
import type { SetRecord } from '../../measure/record.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure, ratio, valuesOf } from '../columns.js';
import { counted, milliseconds, NOT_APPLICABLE, plain, readable } from '../numbers.js';
import { toCsv } from '../results-csv.js';
import { latex, markdown, type Table, tableAsLatex, tableAsMarkdown } from '../table.js';

export const NOT_POSSIBLE = 'N/P';

/** The paper's Ratio column. */
const RATIO = ratio(COLUMNS.eval_b_seconds, COLUMNS.c_total_seconds);

interface Column {
  readonly name: string;
  readonly measure: Measure;
  readonly unit: 'count' | 'seconds' | 'ratio';
  /** What stands in the column when C was not possible. */
  readonly withoutC?: string;
}

const FIGURE_6: readonly Column[] = [
  { name: 'ID', measure: (record) => record.set, unit: 'count' },
  { name: 'B-NFA-size', measure: COLUMNS.b_states, unit: 'count' },
  { name: 'C-DFA-size', measure: COLUMNS.c_states, unit: 'count', withoutC: NOT_POSSIBLE },
  { name: 'C-DFA-time', measure: COLUMNS.c_seconds, unit: 'seconds', withoutC: NOT_POSSIBLE },
  {
    name: 'C-DFA-V-time',
    measure: COLUMNS.eval_c_seconds,
    unit: 'seconds',
    withoutC: NOT_APPLICABLE,
  },
  {
    name: 'C-DFA-V-TTime',
    measure: COLUMNS.c_total_seconds,
    unit: 'seconds',
    withoutC: NOT_APPLICABLE,
  },
  { name: 'B-BitNFA-V-time', measure: COLUMNS.eval_b_seconds, unit: 'seconds' },
  { name: 'B-BitNFA-V-size', measure: COLUMNS.product_size, unit: 'count' },
  { name: 'Ratio', measure: RATIO, unit: 'ratio', withoutC: NOT_APPLICABLE },
];

type Formats = Record<Column['unit'], (value: number) => string>;

const twoPlaces = (value: number): string => (value < 0.1 ? plain(value, 2) : value.toFixed(2));
const FOR_MACHINES: Formats = { count: String, seconds: plain, ratio: twoPlaces };
const FOR_PEOPLE: Formats = { count: readable, seconds: milliseconds, ratio: twoPlaces };

/** Whether building C hit a limit of time or memory. */
export function cFailed({ steps }: SetRecord): boolean {
  return ['timeout', 'out-of-memory', 'too-large'].includes(steps.c?.status ?? '');
}

export function isNotPossible(record: SetRecord, { harness }: Config): boolean {
  return cFailed(record) || (COLUMNS.c_states(record) ?? 0) > (harness.cBudget ?? Infinity);
}

export interface Figure6Parts {
  readonly possible: readonly SetRecord[];
  readonly notPossible: readonly SetRecord[];
}

/** The paper's two parts, each in its order. */
export function figure6Parts({ manifest, records }: Run): Figure6Parts {
  const time = (record: SetRecord): number => COLUMNS.eval_b_seconds(record) ?? Number.MAX_VALUE;
  const sorted = records.toSorted((left, right) => time(left) - time(right));
  const isOut = (record: SetRecord): boolean => isNotPossible(record, manifest.config);
  return { possible: sorted.filter((record) => !isOut(record)), notPossible: sorted.filter(isOut) };
}

export function figure6Csv(run: Run): string {
  return toCsv(
    FIGURE_6.map(({ name }) => name),
    rowsOf(figure6Parts(run), FOR_MACHINES).flat(),
  );
}

export interface Captioned {
  readonly caption: string;
  readonly table: Table;
}

/** The paper's table and, if any C was not possible, the table of what those really cost. */
export function figure6Tables(run: Run): Captioned[] {
  const parts = figure6Parts(run);
  const [possible, notPossible] = rowsOf(parts, FOR_PEOPLE);
  const ratios = valuesOf(parts.possible, RATIO);
  const meanRow = ['Mean', ...FIGURE_6.slice(2).map(() => '')];
  const main: Captioned = {
    caption: `The test sets, in order of B-BitNFA-V-time. Times are medians, in milliseconds. Ratio is B-BitNFA-V-time over C-DFA-V-TTime. ${notPossibleRule(run.manifest.config)} N/A marks a figure that was not measured or does not apply.`,
    table: {
      header: FIGURE_6.map(({ name }) => name),
      parts: [
        possible,
        ratios.length > 0 ? [[...meanRow, twoPlaces(mean(ratios))]] : [],
        notPossible,
      ],
    },
  };
  return notPossible.length > 0 ? [main, trueCosts(parts.notPossible)] : [main];
}

export function notPossibleRule({ harness }: Config): string {
  const limits = `timed out at ${plain(harness.timeoutSeconds)} s or ran out of memory`;
  const budget = harness.cBudget ? `, or has more than ${counted(harness.cBudget, 'state')}` : '';
  return `A set is N/P (not possible) when its C ${limits}${budget}.${budget && " The paper's four hours bought about 8,400 states."}`;
}

export function figure6Markdown(run: Run): string {
  const tables = figure6Tables(run).map(
    ({ caption, table }) => `${markdown(caption)}\n\n${tableAsMarkdown(table)}`,
  );
  return ['# Figure 6\n', ...tables].join('\n');
}

export function figure6Latex(run: Run): string {
  const float = ({ caption, table }: Captioned): string =>
    `\\begin{table*}\n\\centering\\scriptsize\\setlength{\\tabcolsep}{3pt}\n${tableAsLatex(table)}\\caption{${latex(caption)}}\n\\end{table*}\n`;
  return figure6Tables(run).map(float).join('\n');
}

function rowsOf({ possible, notPossible }: Figure6Parts, formats: Formats): string[][][] {
  const cell = (record: SetRecord, { measure, unit }: Column): string => {
    const value = measure(record);
    return value === undefined ? NOT_APPLICABLE : formats[unit](value);
  };
  return [
    possible.map((record) => FIGURE_6.map((column) => cell(record, column))),
    notPossible.map((record) => FIGURE_6.map((column) => column.withoutC ?? cell(record, column))),
  ];
}

function trueCosts(records: readonly SetRecord[]): Captioned {
  const row = (record: SetRecord): string[] => [
    String(record.set),
    readable(COLUMNS.b_states(record)),
    cFailed(record) ? `${COLUMNS.c_status(record)}` : readable(COLUMNS.c_states(record)),
    milliseconds(COLUMNS.c_seconds(record)),
    readable(COLUMNS.c_live_states(record)),
    readable(COLUMNS.c_minimal_states(record)),
    milliseconds(COLUMNS.c_minimal_seconds(record)),
    milliseconds(COLUMNS.eval_b_seconds(record)),
    milliseconds(COLUMNS.auto_seconds(record)),
  ];
  return {
    caption:
      'The N/P sets as measured, in milliseconds. Live states are those from which C can still accept; the minimal size counts live states too. Minimal time builds that automaton from B without the dead subsets. Auto time is our method in place of B-BitNFA-V-time.',
    table: {
      header: [
        ...['ID', 'B-NFA-size', 'C-DFA-size', 'C-DFA-time', 'Live size', 'Minimal size'],
        ...['Minimal time', 'B-BitNFA-V-time', 'Auto time'],
      ],
      parts: [records.map(row)],
    },
  };
}
