// The layout of a snapshot, which docs/large-graphs.md describes. Files of every version that was
// released must keep opening: change the layout only under a new version.

import { crc32 } from 'node:zlib';
import { InputError } from '../../errors.js';
import { MARK } from './mark.js';

export const VERSION = 1;

/** The 32-bit numbers that follow the mark and the version. */
const FIELDS = [
  'nodeCount',
  'edgeCount',
  'labelCount',
  'vocabularyBytes',
  'nameWords',
  'lengthBytes',
  'degreeBytes',
] as const;
export type Header = Readonly<Record<(typeof FIELDS)[number], number>>;

export const CHECKSUM_BYTES = 4;
const FIELDS_START = MARK.length + 4;
const FIELDS_END = FIELDS_START + 4 * FIELDS.length;
export const HEADER_BYTES = FIELDS_END + CHECKSUM_BYTES;

/** The arrays of numbers from 0 to 255, to 65,535 and beyond, by their bytes a number. */
export const ARRAY_OF_WIDTH = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };
export type Width = keyof typeof ARRAY_OF_WIDTH;

export function widthFor(largest: number): Width {
  if (largest < 2 ** 8) return 1;
  return largest < 2 ** 16 ? 2 : 4;
}

const REMEDY = 'make it again from the graph';

export function damaged(file: string, cause: string): InputError {
  return new InputError(`${file}: this snapshot is damaged (${cause}); ${REMEDY}`);
}

export function cutShort(file: string): InputError {
  return new InputError(`${file}: this snapshot is cut short; copy it again, or ${REMEDY}`);
}

export function writeHeader(header: Header): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.set(MARK);
  bytes.writeUInt32LE(VERSION, MARK.length);
  for (const [index, field] of FIELDS.entries()) {
    bytes.writeUInt32LE(header[field], FIELDS_START + 4 * index);
  }
  bytes.writeUInt32LE(crc32(bytes.subarray(0, FIELDS_END)), FIELDS_END);
  return bytes;
}

/** The header has a checksum of its own, since memory is set aside on its word. */
export function readHeader(bytes: Buffer, file: string): Header {
  if (bytes.subarray(0, MARK.length).some((byte, at) => byte !== MARK[at])) {
    throw damaged(file, 'its first bytes were changed, as by copying it as text');
  }
  if (bytes.length < FIELDS_START) throw cutShort(file);
  const version = bytes.readUInt32LE(MARK.length);
  if (version > VERSION) {
    throw new InputError(
      `${file}: this snapshot has format version ${version}, newer than the ${VERSION} that this lav-rpq reads; upgrade lav-rpq, or ${REMEDY}`,
    );
  }
  if (bytes.length < HEADER_BYTES) throw cutShort(file);
  if (bytes.readUInt32LE(FIELDS_END) !== crc32(bytes.subarray(0, FIELDS_END))) {
    throw damaged(file, "its header's checksum does not match");
  }
  const header = Object.fromEntries(
    FIELDS.map((field, index) => [field, bytes.readUInt32LE(FIELDS_START + 4 * index)]),
  ) as Header;
  if (version === 0 || !isPossible(header)) throw damaged(file, 'its header is impossible');
  return header;
}

export function fileBytes(header: Header): number {
  const { nodeCount, edgeCount, labelCount, vocabularyBytes, nameWords } = header;
  const nodes = (header.lengthBytes + header.degreeBytes) * nodeCount + 4 * nameWords;
  const edges = (widthFor(labelCount - 1) + 4) * edgeCount;
  return HEADER_BYTES + vocabularyBytes + nodes + edges + CHECKSUM_BYTES;
}

function isPossible(header: Header): boolean {
  return (
    FIELDS.every((field) => header[field] < 2 ** 30) &&
    [header.lengthBytes, header.degreeBytes].every((width) => width in ARRAY_OF_WIDTH) &&
    header.nodeCount <= header.nameWords
  );
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
