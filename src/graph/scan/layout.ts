// The memory of the scanner and of the finder, in bytes. Both their AssemblyScript and their host read
// this file. Each area has room for the worst block, and costs only as much as is written to it.

/** The most bytes that are scanned at once. They and their names fit in a processor's cache. */
export const BLOCK_BYTES = 1 << 18;
/** The longest prefix, or header's cell, that a plan may hold. */
export const TEXT_BYTES = 1 << 10;
/** Vector loads and stores run past the end of what they are for. */
const SLACK = 64;

export const MOST_EDGES = BLOCK_BYTES >> 2;
export const MOST_NAME_BYTES = 4 * BLOCK_BYTES;

/** Texts of the plan: a 32-bit length and then the bytes. */
export const SOURCE_PREFIX = 1 << 16;
export const TARGET_PREFIX = SOURCE_PREFIX + TEXT_BYTES + SLACK;
export const EXCEPTED_TEXT = TARGET_PREFIX + TEXT_BYTES + SLACK;
export const REQUIRED_TEXT = EXCEPTED_TEXT + TEXT_BYTES + SLACK;
/** A flag for each byte: whether a line that starts with it may be a comment. */
export const COMMENT_MARKS = REQUIRED_TEXT + TEXT_BYTES + SLACK;

export const BLOCK = COMMENT_MARKS + 256;
/** Three entries a name (see `PackedNames`): the source and the target of each edge. */
export const NODES = BLOCK + BLOCK_BYTES + SLACK;
export const LABELS = NODES + 24 * MOST_EDGES;
/** Two words for each line that was left to the careful reader: its index and its first byte. */
export const LEFT_LINES = LABELS + 12 * MOST_EDGES;
export const WORDS = LEFT_LINES + 8 * BLOCK_BYTES;
/** How many 32-bit words the last scan wrote to `NODES`, `LABELS`, `LEFT_LINES` and `WORDS`. */
export const LENGTHS = WORDS + MOST_NAME_BYTES + BLOCK_BYTES + 2 * TEXT_BYTES + SLACK;
/** A number for each name of `NODES` and of `LABELS`. The host writes these. */
export const NODE_IDS = LENGTHS + 16;
export const LABEL_IDS = NODE_IDS + 8 * MOST_EDGES;
export const END = LABEL_IDS + 4 * MOST_EDGES;

// The finder's memory, which holds one table of names: a lane for each thread, the heads, the slots.

/** New names are numbered by one thread, in the file's order, and it cannot keep more workers busy. */
export const MOST_THREADS = 4;
/** A lane has the entries of some names, their words, and their numbers. */
export const LANE_WORDS = LABELS - NODES;
export const LANE_IDS = LANE_WORDS + LENGTHS - WORDS;
export const LANE_BYTES = LANE_IDS + LABEL_IDS - NODE_IDS;
export const HEADS = MOST_THREADS * LANE_BYTES;
/** It leaves room for the most heads there can be, and starts at a page. */
export const SLOTS = (HEADS + (1 << 22) + (1 << 17)) & ~0xffff;
