import { crc32 } from 'node:zlib';
import { allocateAdjacency } from '../../kernel/adjacency.js';
import { Graph } from '../graph.js';
import type { Input } from '../input/input.js';
import { NameList } from '../names/name-list.js';
import { NameTable } from '../names/names.js';
import { addUp, areDistinct, arePacked, areRows } from './checks.js';
import {
  ARRAY_OF_WIDTH,
  bytesOf,
  CHECKSUM_BYTES,
  cutShort,
  damaged,
  fileBytes,
  HEADER_BYTES,
  readHeader,
  type Width,
} from './header.js';
import { type Fill, fillFrom } from './parts.js';
import { readVocabulary } from './vocabulary.js';

const PIECE_BYTES = 2 ** 22;

/** Opens a snapshot, having checked all of it. */
export async function readSnapshot(input: Input): Promise<Graph> {
  const { file } = input;
  const fill = fillFrom(input);
  const start = Buffer.alloc(HEADER_BYTES);
  const header = readHeader(start.subarray(0, await fill(start)), file);
  const { nodeCount, edgeCount, labelCount, nameWords } = header;
  const { totalBytes = Infinity, isPacked } = input.stored;
  if (!isPacked && totalBytes < fileBytes(header)) throw cutShort(file);

  const vocabularyBytes = Buffer.alloc(header.vocabularyBytes);
  const lengths = new ARRAY_OF_WIDTH[header.lengthBytes as Width](nodeCount);
  const words = new Int32Array(nameWords);
  const degrees = new ARRAY_OF_WIDTH[header.degreeBytes as Width](nodeCount);
  const rows = allocateAdjacency(nodeCount, edgeCount, labelCount);
  const body = new Body(fill, file, crc32(start));
  const namesRead = body.read(vocabularyBytes, lengths, words);
  body.read(degrees, rows.labels.subarray(0, edgeCount), rows.targets.subarray(0, edgeCount));

  // The names are checked while the edges are still being read.
  await body.upTo(namesRead);
  const starts = new Int32Array(nodeCount + 1);
  const areNames = addUp(lengths, starts) === nameWords && arePacked(words, starts);
  const names =
    areNames && areDistinct(words, starts) && new NameTable(new NameList(words, starts));
  await body.end();

  const vocabulary = readVocabulary(vocabularyBytes, labelCount);
  if (!vocabulary) throw damaged(file, 'its labels or prefixes are not valid');
  if (!names) throw damaged(file, areNames ? 'two nodes have one name' : 'a name is not valid');
  if (addUp(degrees, rows.nodeEdges) !== edgeCount || !areRows(rows)) {
    throw damaged(file, 'its edges are not valid');
  }
  return Graph.fromRows(names, vocabulary.labels, rows, vocabulary.prefixes);
}

/** What follows the header. Its pieces are all asked for at once, and checked in their order. */
class Body {
  readonly #fill: Fill;
  readonly #file: string;
  readonly #pieces: { readonly bytes: Uint8Array; readonly filled: Promise<number> }[] = [];
  #checked = 0;
  #checksum: number;

  constructor(fill: Fill, file: string, checksum: number) {
    this.#fill = fill;
    this.#file = file;
    this.#checksum = checksum;
  }

  /** Starts to fill the next parts. Gives a mark for `upTo`. */
  read(...parts: ArrayBufferView[]): number {
    for (const part of parts.map(bytesOf)) {
      for (let start = 0; start < part.length; start += PIECE_BYTES) {
        const bytes = part.subarray(start, start + PIECE_BYTES);
        const filled = this.#fill(bytes);
        // After one piece has failed, nothing waits for the others.
        filled.catch(() => {});
        this.#pieces.push({ bytes, filled });
      }
    }
    return this.#pieces.length;
  }

  async upTo(mark: number): Promise<void> {
    for (; this.#checked < mark; this.#checked++) {
      const { bytes, filled } = this.#pieces[this.#checked];
      if ((await filled) < bytes.length) throw cutShort(this.#file);
      this.#checksum = crc32(bytes, this.#checksum);
    }
  }

  async end(): Promise<void> {
    await this.upTo(this.#pieces.length);
    const end = Buffer.alloc(CHECKSUM_BYTES + 1);
    const length = await this.#fill(end);
    if (length < CHECKSUM_BYTES) throw cutShort(this.#file);
    if (end.readUInt32LE() !== this.#checksum)
      throw damaged(this.#file, 'its checksum does not match');
    if (length > CHECKSUM_BYTES) throw damaged(this.#file, 'there are bytes after its end');
  }
}
