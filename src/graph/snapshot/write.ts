import { randomUUID } from 'node:crypto';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { InputError, LimitError } from '../../errors.js';
import { shown } from '../../text/shown.js';
import { isSystemError, systemCause } from '../../text/system-error.js';
import { Graph } from '../graph.js';
import { type Names, NameTable } from '../names/names.js';
import { ARRAY_OF_WIDTH, bytesOf, CHECKSUM_BYTES, widthFor, writeHeader } from './header.js';
import { writeVocabulary } from './vocabulary.js';

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];
const PIECE_BYTES = 2 ** 24;

/** `saveGraph`, which is declared in save.ts so that this module is loaded only when it is used. */
export async function writeSnapshot(graph: Graph, file: string): Promise<void> {
  if (!(graph instanceof Graph)) throw new InputError(`${shown(graph)} is not a Graph`);
  if (typeof file !== 'string' || file === '') {
    throw new InputError(`${shown(file)} is not the name of a file`);
  }
  try {
    await replace(file, snapshotBytes(graph));
  } catch (error) {
    throw writeError(file, error);
  }
}

export function writeError(file: string, error: unknown): unknown {
  if (!isSystemError(error)) return error;
  const cause = error.code === 'ENOENT' ? 'its folder does not exist' : systemCause(error);
  const message = `cannot write ${file}: ${cause}`;
  return NO_ROOM.includes(error.code ?? '')
    ? new LimitError('size', message)
    : new InputError(message);
}

/** The bytes of a graph's snapshot, piece by piece. */
export function* snapshotBytes(graph: Graph): Generator<Uint8Array> {
  const { list } = asTable(graph.ownNames);
  const starts = list.starts.subarray(0, list.size + 1);
  const words = list.words.subarray(0, starts[list.size]);
  const { nodeEdges, labels, targets, edgeCount, labelCount } = graph.forward;
  const vocabulary = writeVocabulary(graph);
  const lengths = differences(starts);
  const degrees = differences(nodeEdges);
  const header = writeHeader({
    nodeCount: graph.nodeCount,
    edgeCount,
    labelCount,
    vocabularyBytes: vocabulary.length,
    nameWords: words.length,
    lengthBytes: lengths.BYTES_PER_ELEMENT,
    degreeBytes: degrees.BYTES_PER_ELEMENT,
  });
  const edges = [labels.subarray(0, edgeCount), targets.subarray(0, edgeCount)];
  let checksum = 0;
  for (const part of [header, vocabulary, lengths, words, degrees, ...edges].map(bytesOf)) {
    for (let start = 0; start < part.length; start += PIECE_BYTES) {
      const piece = part.subarray(start, start + PIECE_BYTES);
      checksum = crc32(piece, checksum);
      yield piece;
    }
  }
  const end = Buffer.alloc(CHECKSUM_BYTES);
  end.writeUInt32LE(checksum);
  yield end;
}

/** A reader finds the old file or the new one, never a part. */
async function replace(file: string, pieces: Iterable<Uint8Array>): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  // Renaming would put a file in the place of a pipe or a device.
  if (old && !old.isFile()) return writeFile(file, pieces);
  const path = old ? await realpath(file) : file;
  const draft = join(dirname(path), `.snapshot-${randomUUID()}.draft`);
  try {
    await writeFile(draft, pieces, { flag: 'wx', flush: true, mode: old?.mode });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

function asTable(names: Names): NameTable {
  if (names instanceof NameTable) return names;
  const table = new NameTable();
  for (let id = 0; id < names.size; id++) table.intern(names.nameOf(id));
  return table;
}

/** The gaps between ascending numbers, in the narrowest array that holds them. */
function differences(starts: Int32Array | Uint32Array): Uint8Array | Uint16Array | Uint32Array {
  const count = starts.length - 1;
  let most = 0;
  for (let at = 0; at < count; at++) most = Math.max(most, starts[at + 1] - starts[at]);
  const gaps = new ARRAY_OF_WIDTH[widthFor(most)](count);
  for (let at = 0; at < count; at++) gaps[at] = starts[at + 1] - starts[at];
  return gaps;
}
