import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { between, randomStream } from '../../../generators/random.js';

const EDGES_A_NODE = 5;
const LABEL_COUNT = 60;
/** With this many edges, the search from the start node does not die out by chance. */
const START_EDGES = 20;
const LINES_A_WRITE = 50_000;

const ENTITY = 'http://www.wikidata.org/entity/Q';
const PROPERTY = 'http://www.wikidata.org/prop/direct/P';

/** One way to write the graph down. */
export interface Form {
  readonly extension: string;
  readonly header?: string;
  node(id: number): string;
  label(id: number): string;
  line(source: string, label: string, target: string): string;
}

const tsv: Form = {
  extension: 'tsv',
  node: (id) => `n${id}`,
  label: (id) => `p${id}`,
  line: (source, label, target) => `${source}\t${label}\t${target}\n`,
};
const iris: Form = { ...tsv, node: (id) => ENTITY + id, label: (id) => PROPERTY + id };

export const FORMS = {
  TSV: tsv,
  'TSV with CRLF and a header': {
    ...tsv,
    header: 'source\tlabel\ttarget\r\n',
    line: (source, label, target) => `${source}\t${label}\t${target}\r\n`,
  },
  'CSV with every cell quoted': {
    ...tsv,
    extension: 'csv',
    node: (id) => `n,${id}`,
    line: (source, label, target) => `"${source}","${label}","${target}"\n`,
  },
  'TSV of long IRIs': iris,
  'TSV in gzip': { ...tsv, extension: 'tsv.gz' },
  'N-Triples': {
    ...iris,
    extension: 'nt',
    line: (source, label, target) => `<${source}> <${label}> <${target}> .\n`,
  },
} satisfies Record<string, Form>;

export interface GraphFile {
  readonly path: string;
  readonly form: Form;
  /** A node that reaches most others over the commonest label. */
  readonly start: string;
  /** The number of the rarest label. */
  readonly rarest: number;
}

/**
 * Writes a seeded random graph to a folder. Both ends of each edge are uniform, so no look-up of a
 * name is helped by the one before. Low labels are the commonest. Every form of one size holds the
 * same graph.
 */
export function writeGraphFile(folder: string, edgeCount: number, form: Form = tsv): GraphFile {
  const path = join(folder, `${edgeCount}.${form.extension}`);
  const random = randomStream(1, 1, 'graph file');
  const node = (): string => form.node(between(random, 0, edgeCount / EDGES_A_NODE - 1));
  const start = form.node(0);
  const line = (edge: number): string =>
    edge < START_EDGES
      ? form.line(start, form.label(0), node())
      : form.line(node(), form.label(Math.floor(LABEL_COUNT * random() ** 4)), node());
  const descriptor = openSync(path, 'w');
  try {
    for (let first = 0; first < edgeCount; first += LINES_A_WRITE) {
      let text = first === 0 ? (form.header ?? '') : '';
      const end = Math.min(edgeCount, first + LINES_A_WRITE);
      for (let edge = first; edge < end; edge++) text += line(edge);
      writeFileSync(descriptor, path.endsWith('.gz') ? gzipSync(text, { level: 1 }) : text);
    }
  } finally {
    closeSync(descriptor);
  }
  return { path, form, start, rarest: LABEL_COUNT - 1 };
}
