import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { trim } from '../../src/automata/dfa.js';
import { acceptingStates, forEachMove } from '../../src/automata/nfa.js';
import { satisfactionDfa } from '../../src/automata/satisfaction.js';
import { Budget } from '../../src/budget.js';
import { forEachEdge } from '../../src/graph/compress.js';
import { CAP_SECONDS, type Peer } from './suite.js';
import type { Workload } from './workloads.js';

/** DuckDB on one thread, with nodes and labels as integers and the query's minimal DFA given. */
export async function duckDb(workload: Workload, scratch: string): Promise<Peer> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', {
    threads: '1',
    temp_directory: scratch,
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  await connection.run('CREATE TABLE edges (source INTEGER, label INTEGER, target INTEGER)');
  const appender = await connection.createAppender('edges');
  forEachEdge(workload.graph.forward, (...edge) => {
    for (const value of edge) appender.appendInteger(value);
    appender.endRow();
  });
  appender.closeSync();
  const sql = countingSql(workload);
  return {
    async run() {
      const cap = setTimeout(() => connection.interrupt(), 1000 * CAP_SECONDS);
      try {
        return { result: Number((await connection.runAndReadAll(sql)).getRows()[0][0]) };
      } catch (error) {
        if (!/interrupt/i.test(String(error))) throw error;
        return { result: undefined, seconds: CAP_SECONDS };
      } finally {
        clearTimeout(cap);
      }
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

/** The product is joined once, and a recursive UNION closes it. Its node n × states + q is (n, q). */
function countingSql({ graph, query }: Workload): string {
  const budget = new Budget();
  const alphabet = new Alphabet([query]);
  const dfa = trim(satisfactionDfa(compile(query, alphabet, budget), false, budget), budget);
  const states = dfa.stateCount;
  const moves: string[] = [];
  forEachMove(dfa, (from, symbol, to) => {
    for (const [label, name] of graph.labels.entries()) {
      if (alphabet.symbolOf(name, false) === symbol) moves.push(`(${from}, ${label}, ${to})`);
    }
  });
  const finals = acceptingStates(dfa);
  const accepted = `FROM reach WHERE node % ${states} IN (${finals})`;
  // The pairs of the empty word are added as a number, which is cheaper than listing them.
  const count = dfa.accepting[0]
    ? `${graph.nodeCount} + count(*) FROM (SELECT DISTINCT source, node // ${states} ${accepted} AND source <> node // ${states})`
    : `count(*) ${finals.length === 1 ? accepted : `FROM (SELECT DISTINCT source, node // ${states} ${accepted})`}`;
  return `WITH RECURSIVE
    moves(before, label, after) AS (VALUES ${moves.join(', ')}),
    product AS MATERIALIZED (
      SELECT DISTINCT source * ${states} + before AS tail, target * ${states} + after AS head
      FROM edges JOIN moves USING (label)),
    reach(source, node) AS (
      SELECT tail // ${states}, head FROM product WHERE tail % ${states} = 0
      UNION SELECT source, head FROM reach JOIN product ON tail = node)
    SELECT ${count}`;
}
