import { type MethodResult, methodResult, type SetRecord } from '../../measure/record.js';
import { describeSettings, nameOfSet } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure } from '../columns.js';
import { type Html, html } from '../html.js';
import { type HtmlCell, sortableTable } from '../html-table.js';
import { duration, readable } from '../numbers.js';
import { badge, details } from '../parts.js';
import { type Contender, methodsIn } from './contenders.js';

/** A longer query is folded. */
const SHOWN_CHARACTERS = 120;
/** What a failure sorts as: after every figure. */
const LAST = Number.MAX_SAFE_INTEGER;

interface Column {
  readonly title: string;
  readonly isText?: boolean;
  cell(record: SetRecord): HtmlCell | undefined;
}

/** A row for each set, with the columns that any set fills. */
export function setsTable({ manifest: { sweep }, records }: Run): Html {
  const columns: Column[] = [
    { title: 'Set', cell: ({ set }) => String(set) },
    {
      title: 'Point',
      isText: true,
      cell: ({ point }) => sweep && describeSettings(sweep.points[point].settings),
    },
    { title: 'Name', isText: true, cell: ({ name }) => name },
    { title: 'Query', isText: true, cell: queryCell },
    countColumn('Answers', COLUMNS.answers),
    ...methodsIn(records).map(methodColumn),
    { title: 'Rewriting', isText: true, cell: ({ rewriting }) => rewriting },
    countColumn('States of B', COLUMNS.b_states),
    countColumn('States of C', COLUMNS.c_states),
  ];
  const filled = columns.filter(({ cell }) => records.some((record) => cell(record) !== undefined));
  return sortableTable({
    header: filled.map(({ title }) => title),
    parts: [records.map((record) => filled.map(({ cell }) => cell(record) ?? ''))],
    textColumns: [...filled.keys()].filter((at) => filled[at].isText),
  });
}

/** For each wrong or failed answer: why, with a pair that shows it, and what the method printed. */
export function faultsOf({ manifest, records }: Run): Html[] {
  return records.flatMap((record) =>
    (record.methods ?? []).flatMap((result) => {
      if (result.status === 'ok') return [];
      const { name, message, stderr } = result;
      return html`<strong>${name}</strong> on ${nameOfSet(manifest, record)}: ${statusBadge(result)} ${message}
${stderr && details('The end of its standard error', html`<pre>${stderr}</pre>`)}`;
    }),
  );
}

function queryCell({ query, from, to, sameEnds }: SetRecord): Html | undefined {
  if (query === undefined) return undefined;
  const whole = html`<code>${query}</code>`;
  const start = html`<code>${[...query].slice(0, SHOWN_CHARACTERS / 2).join('')}…</code>`;
  const end = (word: string, node?: string): Html | false =>
    node !== undefined && html`<div class="note">${word} <code>${node}</code></div>`;
  return html`${query.length > SHOWN_CHARACTERS ? details(start, whole) : whole}${end('from', from)}${end('to', to)}${sameEnds && html`<div class="note">from a node to itself</div>`}`;
}

function countColumn(title: string, measure: Measure): Column {
  return {
    title,
    cell(record) {
      if (measure.hasFailed?.(record)) return { shown: badge('neutral', 'failed'), order: LAST };
      const value = measure(record);
      return value === undefined ? undefined : { shown: readable(value), order: value };
    },
  };
}

function methodColumn({ name, seconds }: Contender): Column {
  return {
    title: name,
    cell(record) {
      const result = methodResult(record, name);
      if (result?.status !== 'ok') return result && { shown: statusBadge(result), order: LAST };
      const order = seconds(record) as number;
      return { shown: duration(order) + (result.unchecked ? ', unchecked' : ''), order };
    },
  };
}

function statusBadge({ status }: MethodResult): Html {
  return badge(status === 'wrong' ? 'bad' : 'neutral', status);
}
