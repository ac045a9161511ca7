import { DuckDBInstance, type DuckDBValue } from '@duckdb/node-api';
import type { MethodModule } from '../methods/interface.js';
import { automataOver, type LabelAutomaton } from './label-automaton.js';
import { pairsOutside } from './numbered-graph.js';

export const usesGraph = false;

/** Nodes and labels become integers, and the edges are sorted so that a label is a range of rows. */
const NUMBERING = `
  CREATE TABLE labels AS
    SELECT (row_number() OVER () - 1)::INTEGER AS id, name FROM (SELECT DISTINCT label AS name FROM file);
  CREATE TABLE nodes AS
    SELECT (row_number() OVER () - 1)::INTEGER AS id, name
    FROM (SELECT source AS name FROM file UNION SELECT target FROM file);
  CREATE TABLE edges AS
    SELECT s.id AS source, l.id AS label, t.id AS target
    FROM file JOIN nodes s ON s.name = source JOIN labels l ON l.name = label JOIN nodes t ON t.name = target
    ORDER BY 2, 1;
  CREATE UNIQUE INDEX by_name ON nodes (name);
  DROP TABLE file`;

/** DuckDB on one thread. It reads the file itself, and closes the product with a recursive UNION. */
const load: MethodModule = async ({ graphFile, views, limits, scratchFolder }) => {
  const instance = await DuckDBInstance.create(':memory:', {
    threads: '1',
    memory_limit: `${Math.floor(0.7 * limits.memoryBytes)}B`,
    temp_directory: scratchFolder,
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  const rows = async (sql: string, ...values: string[]): Promise<DuckDBValue[][]> =>
    (await connection.runAndReadAll(sql, values)).getRows();
  await connection.run(
    `CREATE TABLE file AS FROM read_csv($1, delim = '\t', quote = '"', escape = '"', header = false,
      auto_detect = false, columns = { source: 'VARCHAR', label: 'VARCHAR', target: 'VARCHAR' })`,
    [graphFile],
  );
  await connection.run(NUMBERING);
  const labels = (await rows('SELECT name FROM labels ORDER BY id')).flat() as string[];
  const automata = automataOver(labels, views);
  const numberOf = async (name: string): Promise<number | undefined> =>
    (await rows('SELECT id FROM nodes WHERE name = $1', name))[0]?.[0] as number | undefined;

  return async ({ query, from, to, sameEnds, count }) => {
    const reversed = from === undefined && to !== undefined;
    const automaton = automata(query, reversed);
    const ends = await Promise.all([from, to].filter((end) => end !== undefined).map(numberOf));
    if (ends.includes(undefined)) return pairsOutside(automaton.accepting.includes(0), from, to);
    const end = sameEnds ? 'origin' : ends[1];
    const pairs = `(${pairsSql(automaton, ends[0])}) pairs`;
    const kept = end === undefined ? '' : `WHERE node = ${end}`;
    if (count) return Number((await rows(`SELECT count(*) FROM ${pairs} ${kept}`))[0][0]);
    const named = `SELECT ${reversed ? 'b.name, a.name' : 'a.name, b.name'}
      FROM ${pairs} JOIN nodes a ON a.id = origin JOIN nodes b ON b.id = node ${kept}`;
    return (await rows(named)) as [string, string][];
  };
};
export default load;

/** The distinct (origin, node) that the automaton joins. Place n × states + q is node n in state q. */
function pairsSql(
  { stateCount: states, accepting, moves }: LabelAutomaton,
  start?: number,
): string {
  const selves = `SELECT id AS origin, id AS node FROM nodes WHERE ${accepting.includes(0)}
    ${start === undefined ? '' : `AND id = ${start}`}`;
  if (moves.length === 0) return selves;
  const ways = [false, true].flatMap((backward) => {
    const these = moves.filter((move) => move.backward === backward);
    if (these.length === 0) return [];
    const [tail, head] = backward ? ['target', 'source'] : ['source', 'target'];
    const values = these.map(({ from, label, to }) => `(${from}, ${label}, ${to})`);
    return `SELECT ${tail}::BIGINT * ${states} + before AS tail, ${head}::BIGINT * ${states} + after AS head
      FROM edges JOIN (VALUES ${values}) moves(before, label, after) USING (label)
      WHERE label IN (${[...new Set(these.map(({ label }) => label))]})`;
  });
  const isFirst = start === undefined ? `tail % ${states} = 0` : `tail = ${start * states}`;
  // The pairs of the empty word stay out of the recursion, which is cheaper than seeding it with them.
  return `WITH RECURSIVE
    product AS MATERIALIZED (SELECT DISTINCT tail, head FROM (${ways.join(' UNION ALL ')})),
    reach(origin, place) AS (
      SELECT tail // ${states}, head FROM product WHERE ${isFirst}
      UNION SELECT origin, head FROM reach JOIN product ON tail = place)
    SELECT ${accepting.length > 1 ? 'DISTINCT' : ''} origin, place // ${states} AS node FROM reach
    WHERE place % ${states} IN (${accepting}) ${accepting.includes(0) ? 'AND origin <> node' : ''}
    UNION ALL ${selves}`;
}
