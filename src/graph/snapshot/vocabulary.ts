import { isUtf8 } from 'node:buffer';
import type { Vocabulary } from '../rdf/prefixes.js';

/** A graph's labels and prefixes, as JSON. */
export function writeVocabulary({ labels, prefixes }: Vocabulary): Buffer {
  return Buffer.from(JSON.stringify({ labels, prefixes: prefixes ? [...prefixes] : null }));
}

/** Undefined unless the bytes are what `writeVocabulary` makes of a graph with that many labels. */
export function readVocabulary(bytes: Buffer, labelCount: number): Vocabulary | undefined {
  const { labels, prefixes } = (isUtf8(bytes) && parsed(bytes)) || {};
  if (!areTexts(labels) || labels.includes('')) return undefined;
  if (labels.length !== labelCount || new Set(labels).size !== labelCount) return undefined;
  if (prefixes === null) return { labels, prefixes: undefined };
  const isPair = (pair: unknown): boolean => areTexts(pair) && pair.length === 2;
  if (!Array.isArray(prefixes) || !prefixes.every(isPair)) return undefined;
  return { labels, prefixes: new Map(prefixes) };
}

function parsed(bytes: Buffer): { labels?: unknown; prefixes?: unknown } | undefined {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

function areTexts(list: unknown): list is string[] {
  const isText = (text: unknown): boolean =>
    typeof text === 'string' && !/\p{Surrogate}/u.test(text);
  return Array.isArray(list) && list.every(isText);
}
