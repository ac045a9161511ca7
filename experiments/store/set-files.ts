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
  const files = {
    'views.txt': printViews(set.views),
    'query.txt': `${printPath(set.query)}\n`,
    'database.tsv': toTsv(set.database),
    'viewgraph.tsv': toTsv(set.viewgraph),
  };
  makeFolder(folder);
  for (const [name, content] of Object.entries(files)) writeWhole(join(folder, name), content);
  return Object.keys(files);
}

/** As bytes, since a large graph is longer than a string may be. */
function toTsv(graph: Graph): Uint8Array {
  const chunks: Buffer[] = [];
  let chunk = '';
  for (const edge of graph.edges()) {
    chunk += `${edge.map(tsvCell).join('\t')}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    chunks.push(Buffer.from(chunk));
    chunk = '';
  }
  return Buffer.concat([...chunks, Buffer.from(chunk)]);
}
