import type { Graph } from '../graph.js';
import type { Prefixes } from '../rdf/prefixes.js';
import { detectFormat, RDF_FORMATS } from './detect.js';
import type { Reading } from './reading.js';
import { readTable } from './table/read-table.js';

/** What a file gives besides the edges that it adds. */
export interface Contents {
  /** A snapshot adds none, since it is a graph already. */
  readonly snapshot?: Graph;
  /** Set, if only to none, where the names are RDF terms. */
  readonly prefixes?: Prefixes;
}

/** Hands a file to the reader of its format. Those that few files need are loaded when one does. */
export async function readFile(reading: Reading): Promise<Contents> {
  const { input, options } = reading;
  if (input.isSnapshot) {
    reading.choose('Format', 'snapshot', 'its first bytes');
    reading.warnOfUnused(['format', 'columns', 'label', 'header', 'delimiter'], 'a snapshot');
    const { readSnapshot } = await import('../snapshot/read.js');
    const snapshot = await readSnapshot(input);
    return { snapshot, prefixes: snapshot.prefixes };
  }
  const detected = detectFormat(input.file, input.head, options.format);
  const rdfName = RDF_FORMATS.get(detected.format);
  let prefixes: Prefixes | undefined;
  if (rdfName) {
    if (options.columns) throw reading.error('this is RDF, which has no columns to choose');
    reading.warnOfUnused(['label', 'header', 'delimiter'], 'RDF');
    reading.choose('Format', rdfName, detected.why);
    const { readRdf } = await import('./rdf.js');
    prefixes = await readRdf(reading, detected);
  } else if (detected.format === 'graphml') {
    reading.warnOfUnused(['header', 'delimiter'], 'GraphML');
    reading.choose('Format', 'GraphML', detected.why);
    await (await import('./graphml.js')).readGraphml(reading);
  } else {
    prefixes = await readTable(reading, detected);
  }
  reading.choose('Encoding', ...input.decoder.verdict);
  if (input.stored.isPacked) reading.choose('Compression', 'gzip', 'its first bytes');
  reading.reportBadLines();
  return { prefixes };
}
