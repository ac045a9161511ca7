import { Piscina } from 'piscina';
import { forEachEdge } from '../../src/graph/compress.js';
import { packageFile } from '../../src/package-file.js';
import type { Path } from '../../src/paths/path.js';
import type { OxigraphTask } from './oxigraph-worker.js';
import { CAP_SECONDS, type Outcome, type Peer } from './suite.js';
import type { Workload } from './workloads.js';

/** Oxigraph's store in memory, in a worker so that it can be stopped. It times itself. */
export async function oxigraph({ graph, query }: Workload): Promise<Peer> {
  const pool = new Piscina<OxigraphTask, Outcome>({
    filename: packageFile('dist/experiments/bench/oxigraph-worker.js'),
    minThreads: 1,
    maxThreads: 1,
  });
  const triples: string[] = [];
  forEachEdge(graph.forward, (source, label, target) =>
    triples.push(`<n:${source}> <l:${label}> <n:${target}> .\n`),
  );
  await pool.run({ load: triples.join('') });
  const pairs = `SELECT DISTINCT ?s ?o WHERE { ?s ${toSparql(query, graph.labels)} ?o }`;
  const count = `SELECT (COUNT(*) AS ?n) WHERE { ${pairs} }`;
  return {
    async run() {
      const signal = AbortSignal.timeout(1000 * CAP_SECONDS);
      try {
        return await pool.run({ count }, { signal });
      } catch (error) {
        if (!signal.aborted) throw error;
        return { result: undefined, seconds: CAP_SECONDS };
      }
    },
    close: () => pool.destroy(),
  };
}

/** SPARQL has no counts and no empty word, so those are written out. No edge is labelled -1. */
function toSparql(path: Path, labels: readonly string[]): string {
  const iri = (label: string): string => `<l:${labels.indexOf(label)}>`;
  const joined = (parts: string[], sign: string): string =>
    parts.length > 0 ? `(${parts.join(sign)})` : '(<l:-1>?)';
  switch (path.kind) {
    case 'label':
      return iri(path.label);
    case 'except':
      return `(!(${['', ...path.labels].map(iri).join('|')}))`;
    case 'sequence':
    case 'union':
      return joined(
        path.parts.map((part) => toSparql(part, labels)),
        path.kind === 'union' ? '|' : '/',
      );
    case 'repeat': {
      const { min, max } = path;
      const part = toSparql(path.path, labels);
      const copies = (count: number, text: string): string[] =>
        Array(Math.max(0, count)).fill(text);
      return max === Infinity
        ? joined([...copies(min - 1, part), `${part}${min === 0 ? '*' : '+'}`], '/')
        : joined([...copies(min, part), ...copies(max - min, `${part}?`)], '/');
    }
    default:
      throw new Error(`no workload has a step of kind ${path.kind}`);
  }
}
