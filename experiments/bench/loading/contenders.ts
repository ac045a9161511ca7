import { packageFile } from '../../../src/package-file.js';
import { countByCommand, timeProgram } from '../programs.js';
import type { Contender } from '../suite.js';
import type { GraphFile } from './graph-file.js';

/** Our command, as a whole process. It notes the most memory that a run has taken. */
export function ourCommand(args: string[]): Contender & { megabytes: number } {
  const run = (): { result: number; seconds: number } => {
    const { count, seconds, megabytes } = countByCommand(['eval', ...args]);
    run.megabytes = Math.max(run.megabytes, megabytes);
    return { result: count, seconds };
  };
  run.megabytes = 0;
  return run;
}

/** One of the programs of peer.ts, as a whole process. */
export function peer(...args: string[]): Contender {
  const program = packageFile('dist/experiments/bench/loading/peer.js');
  return () => {
    const { output, seconds } = timeProgram(process.execPath, [program, ...args]);
    return { result: Number(output), seconds };
  };
}

/** The same count, asked of us and of DuckDB. */
export interface Question {
  /** The only labels that the answer depends on. */
  readonly labels: readonly string[];
  readonly flags: string[];
  /** Over a table `edges(source, label, target)`. It follows a `WITH RECURSIVE` clause. */
  readonly sql: string;
}

/** The nodes that one node reaches over the commonest label. */
export function reach({ form, start }: GraphFile): Question {
  const labels = [form.label(0)];
  return {
    labels,
    flags: ['--query', `<${labels[0]}>+`, '--from', start],
    sql: `, reached(node) AS (
      SELECT target FROM edges WHERE source = ${literal(start)}
      UNION SELECT target FROM reached JOIN edges ON source = node)
      SELECT count(*) FROM reached`,
  };
}

/** The pairs that two steps join, over labels that hold a ninth of the edges. */
export function twoSteps({ form }: GraphFile): Question {
  const labels = [form.label(1), form.label(2)];
  const [first, second] = labels.map(literal);
  return {
    labels,
    flags: ['--query', `<${labels[0]}>/<${labels[1]}>`],
    sql: `SELECT count(*) FROM (
      SELECT DISTINCT a.source, b.target FROM edges a JOIN edges b ON a.target = b.source
      WHERE a.label = ${first} AND b.label = ${second})`,
  };
}

/** The edges of the rarest label: a filter, with no path to follow. */
export function rareLabel({ form, rarest }: GraphFile): Question {
  const labels = [form.label(rarest)];
  return {
    labels,
    flags: ['--query', `<${labels[0]}>`],
    sql: 'SELECT count(*) FROM (SELECT DISTINCT source, target FROM edges)',
  };
}

/**
 * DuckDB, told the file's layout. To `load` is to put the whole file in a table, ready for any
 * query, as we do. To `filter` is to keep only the edges that this query needs.
 */
export function duckDb(
  { path, form }: GraphFile,
  { labels, sql }: Question,
  way: 'load' | 'filter',
  threads: number,
): Contender {
  const delimiter = form.extension === 'csv' ? ',' : '\t';
  const csv = `read_csv(${literal(path)}, auto_detect = false, delim = '${delimiter}', header = ${Boolean(form.header)},
    columns = {source: 'VARCHAR', label: 'VARCHAR', target: 'VARCHAR'})`;
  const [setUp, table] = way === 'load' ? [`CREATE TABLE file AS FROM ${csv};`, 'file'] : ['', csv];
  const edges = `FROM ${table} WHERE label IN (${labels.map(literal)})`;
  return peer(
    'duckdb',
    `${threads}`,
    `${setUp} WITH RECURSIVE edges AS MATERIALIZED (${edges}) ${sql}`,
  );
}

function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
