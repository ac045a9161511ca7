import { join } from 'node:path';
import type { TestSet } from '../../generators/test-set.js';
import type { Graph } from '../../src/graph/graph.js';
import { printPath } from '../../src/paths/print.js';
import { printViews } from '../../src/paths/views.js';
import { tsvCell } from '../../src/text/cells.js';
import { makeFolder, writeWhole } from './files.js';

const CHUNK_LENGTH = 2 ** 20;

/** Writes a test set in the formats that the commands read, and gives the names of the files. */
export function writeSetFiles(set: TestSet, folder: string): string[] {
  const texts = { 'views.txt': printViews(set.views), 'query.txt': `${printPath(set.query)}\n` };
  const graphs = { 'database.tsv': set.database, 'viewgraph.tsv': set.viewgraph };
  makeFolder(folder);
  for (const [name, text] of Object.entries(texts)) writeWhole(join(folder, name), text);
  for (const [name, graph] of Object.entries(graphs)) writeTsv(graph, join(folder, name));
  return [...Object.keys(texts), ...Object.keys(graphs)];
}

/** Writes a graph as TSV with no header, without holding the text. */
export function writeTsv(graph: Graph, file: string): void {
  writeWhole(file, chunksOf(graph));
}

function* chunksOf(graph: Graph): Generator<string> {
  let chunk = '';
  for (const [source, label, target] of graph.edges()) {
    chunk += `${tsvCell(source)}\t${tsvCell(label)}\t${tsvCell(target)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
