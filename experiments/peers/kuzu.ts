import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Pair } from '../../src/index.js';
import { hasEmptyWord } from '../../src/paths/path.js';
import type { MethodModule } from '../methods/interface.js';
import { toCypher } from './cypher.js';
import { expressionsUnder } from './expressions.js';
import { edgeLines, numbered, pairsOutside } from './numbered-graph.js';

/** As much of Kuzu as is used here. Its package has 500 MB, so the build does without its types. */
interface Connection {
  querySync(cypher: string): {
    getNumTuples(): number;
    getAllSync(): { source: number; target: number }[];
    close(): void;
  };
}

/** Kuzu's default is 30, which would lose answers. It counts a path's edges in 16 bits. */
const LONGEST_PATH = 65_000;

/** Kuzu in memory on one thread, with a table for each label. A star is its shortest-path search. */
const load: MethodModule = ({ graph, views, limits, scratchFolder }) => {
  const kuzu = createRequire(import.meta.url)('kuzu');
  const database = new kuzu.Database(':memory:', Math.floor(0.7 * limits.memoryBytes));
  const connection: Connection = new kuzu.Connection(database, 1);
  const run = (cypher: string): void => connection.querySync(cypher).close();
  const copy = (table: string, rows: string): void => {
    const file = join(scratchFolder, `${table}.csv`);
    writeFileSync(file, rows);
    if (rows !== '') run(`COPY ${table} FROM ${JSON.stringify(file)} (header = false)`);
  };
  const { names, numbers, edges } = numbered(graph);
  run(`CALL var_length_extend_max_depth = ${LONGEST_PATH}`);
  run('CREATE NODE TABLE N(id INT64 PRIMARY KEY)');
  copy('N', names.map((_, node) => `${node}\n`).join(''));
  for (const [label, ends] of edges.entries()) {
    run(`CREATE REL TABLE L${label}(FROM N TO N)`);
    copy(
      `L${label}`,
      edgeLines(ends, (source, target) => `${source},${target}\n`),
    );
  }
  const expressionOf = expressionsUnder(views);

  return ({ query, from, to, sameEnds, count }) => {
    const path = expressionOf(query);
    if ([from, to].some((end) => end !== undefined && !numbers.has(end))) {
      return pairsOutside(hasEmptyWord(path), from, to);
    }
    const [start, end] = [from, to].map((name) => (name === undefined ? name : numbers.get(name)));
    const cypher = toCypher(path, graph, { from: start, to: end, sameEnds });
    if (cypher === null) return [];
    const result = connection.querySync(cypher);
    try {
      if (count) return result.getNumTuples();
      return result.getAllSync().map(({ source, target }): Pair => [names[source], names[target]]);
    } finally {
      result.close();
    }
  };
};
export default load;
