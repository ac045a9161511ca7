// A server method: node graphblas.js GRAPH VIEWS pairs|count. It turns names into numbers and
// queries into automata for product-search.c, and reports that program's time for the search.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parse } from 'csv-parse/sync';
import { packageFile } from '../../src/package-file.js';
import { tsvCell } from '../../src/text/cells.js';
import { loadPlainGraph } from '../methods/host/plain-input.js';
import { automataOver } from './label-automaton.js';
import { edgeLines, numbered, pairsOutside } from './numbered-graph.js';

const FREE = -1;
const [graphFile, viewsFile, wanted] = process.argv.slice(2);

const folder = mkdtempSync(join(tmpdir(), 'lav-rpq-graphblas-'));
const binary = join(folder, 'product-search');
const source = packageFile('experiments/peers/product-search.c');
execFileSync('cc', ['-O2', source, '-o', binary, '-lgraphblas']);
const search = spawn(binary, { stdio: ['pipe', 'pipe', 'inherit'] });
rmSync(folder, { recursive: true });
search.on('exit', (code) => process.exit(code ?? 1));
const replies = createInterface(search.stdout)[Symbol.asyncIterator]();
const nextReply = async (): Promise<string[]> => (await replies.next()).value.split(' ');

const start = performance.now();
const graph = await loadPlainGraph(graphFile);
const { names, numbers, edges } = numbered(graph);
search.stdin.write(`${names.length} ${edges.length}\n`);
for (const ends of edges) {
  search.stdin.write(`${ends.length / 2}\n${edgeLines(ends, (tail, head) => `${tail} ${head}\n`)}`);
}
await nextReply();
console.log(`ready ${(performance.now() - start) / 1000}`);

const automata = automataOver(graph.labels, viewsFile && readFileSync(viewsFile, 'utf8'));
const printPair = (pair: readonly string[]): void => console.log(pair.map(tsvCell).join('\t'));

async function answer(query: string, from?: string, to?: string): Promise<void> {
  const reversed = from === undefined && to !== undefined;
  const { stateCount, accepting, moves } = automata(query, reversed);
  const ends = [from, to].flatMap((name) => (name === undefined ? [] : [numbers.get(name)]));
  if (ends.includes(undefined)) {
    for (const pair of pairsOutside(accepting.includes(0), from, to)) printPair(pair);
    return console.log('done');
  }
  const lists = wanted !== 'count';
  const request = [
    [stateCount, ends[0] ?? FREE, ends[1] ?? FREE, lists],
    Array.from({ length: stateCount }, (_, state) => accepting.includes(state)),
    [moves.length, ...moves.flatMap((move) => [move.from, move.label, move.backward, move.to])],
  ];
  search.stdin.write(`${request.flat().map(Number).join(' ')}\n`);
  let reply = await nextReply();
  for (; reply[0] !== 'done'; reply = await nextReply()) {
    printPair((reversed ? reply.reverse() : reply).map((node) => names[Number(node)]));
  }
  console.log(`${lists ? '' : `${reply[1]}\n`}done ${reply[2]}`);
}

for await (const line of createInterface(process.stdin)) {
  const [query, ...cells] = line.split('\t');
  const [[from, to]] = parse(cells.join('\t'), { delimiter: '\t', relax_quotes: true });
  await answer(query, from || undefined, to || undefined);
}
search.stdin.end();
