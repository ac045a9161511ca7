// The scanner's memory, in bytes. Both its AssemblyScript and its host read this file. Each area has
// room for the worst block, and costs only as much as is written to it.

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
export const END = LENGTHS + 16;
