/**
 * Sources that differ only in this many low bits share a bucket. With fewer, the buckets of a large
 * graph would be written to in more pages than the processor keeps the addresses of.
 */
export const BUCKET_BITS = 16;
export const LABEL_BITS = 32 - BUCKET_BITS;
/** In place of a label this large or larger, which follows in a word of its own. */
export const WIDE_LABEL = (1 << LABEL_BITS) - 1;

const FIRST_SLAB_WORDS = 2 ** 7;
const MOST_SLAB_WORDS = 2 ** 24;
const SHARED_SLAB_WORDS = 2 ** 17;
/** A slab has room for this many chunks of each bucket. What is never written takes no memory. */
const CHUNKS_A_BUCKET = 4;
const FEWEST_CHUNK_WORDS = 2 ** 6;

/** The edges of the nodes from `first` up to `end`. `start` counts those of all earlier nodes. */
export interface Bucket {
  readonly first: number;
  readonly end: number;
  readonly start: number;
  readonly chunks: readonly Int32Array[];
}

/** The words of a bucket: its closed chunks, and where its open one starts in the slab. */
interface Pile {
  readonly chunks: Int32Array[];
  start: number;
  wideLabels: number;
}

/**
 * Edges as numbers, duplicates and all.
 *
 * They are put in buckets by source as they come. That is the first pass of a radix sort, and it
 * leaves the second to work within the processor's cache, however large the graph is. An edge is two
 * words: the low bits of its source above its label, and then its target.
 *
 * A bucket grows by chunks, so nothing is ever copied. The open chunks all lie in one slab, so the
 * place of an edge is a single look-up away.
 */
export class EdgeList {
  size = 0;
  readonly #piles: Pile[] = [];
  #slab: Int32Array = new Int32Array(FIRST_SLAB_WORDS);
  #slabUsed = 0;
  /** For each bucket, the next free word of its open chunk, and then that chunk's end. */
  #places = new Int32Array(2);

  add(source: number, label: number, target: number): void {
    const index = source >>> BUCKET_BITS;
    if (!this.#hasRoom(index)) this.#openChunk(index);
    const slab = this.#slab;
    let at = this.#places[2 * index];
    slab[at++] = (source << LABEL_BITS) | Math.min(label, WIDE_LABEL);
    slab[at++] = target;
    if (label >= WIDE_LABEL) {
      slab[at++] = label;
      this.#piles[index].wideLabels++;
    }
    this.#places[2 * index] = at;
    this.size++;
  }

  /** `ends` has a source and a target for each edge, and `labels` one for each or one for all. */
  addAll(ends: Int32Array, labels: Int32Array, undirected: boolean): void {
    const step = Number(labels.length > 1);
    for (let edge = 0; 2 * edge < ends.length; edge++) {
      const [source, label, target] = [ends[2 * edge], labels[step * edge], ends[2 * edge + 1]];
      this.add(source, label, target);
      if (undirected) this.add(target, label, source);
      else edge = this.#addPlain(ends, labels, step, edge + 1) - 1;
    }
  }

  /** Visits the edges, though not in the order in which they came. */
  forEach(visit: (source: number, label: number, target: number) => void): void {
    for (const index of this.#piles.keys()) {
      for (const chunk of this.#closedChunks(index)) {
        for (let at = 0; at < chunk.length; ) {
          const key = chunk[at++];
          const target = chunk[at++];
          const label = (key & WIDE_LABEL) === WIDE_LABEL ? chunk[at++] : key & WIDE_LABEL;
          visit((index << BUCKET_BITS) | (key >>> LABEL_BITS), label, target);
        }
      }
    }
  }

  buckets(nodeCount: number): Bucket[] {
    const buckets: Bucket[] = [];
    for (let first = 0, start = 0; first < nodeCount; first += 1 << BUCKET_BITS) {
      const index = first >>> BUCKET_BITS;
      const end = Math.min(nodeCount, first + (1 << BUCKET_BITS));
      const isUsed = index < this.#piles.length;
      const chunks = isUsed ? [...this.#closedChunks(index)] : [];
      buckets.push({ first, end, start, chunks });
      const words = chunks.reduce((sum, { length }) => sum + length, 0);
      if (isUsed) start += (words - this.#piles[index].wideLabels) / 2;
    }
    return buckets;
  }

  /** Adds edges from `first` on while they have narrow labels and room. Gives the first that it left. */
  #addPlain(ends: Int32Array, labels: Int32Array, step: number, first: number): number {
    const slab = this.#slab;
    const places = this.#places;
    let edge = first;
    for (const count = ends.length >> 1; edge < count; edge++) {
      const source = ends[2 * edge];
      const target = ends[2 * edge + 1];
      const label = labels[step * edge];
      const place = (source >>> BUCKET_BITS) << 1;
      if (place >= places.length || label >= WIDE_LABEL) break;
      const at = places[place];
      if (at + 2 > places[place + 1]) break;
      places[place] = at + 2;
      slab[at] = (source << LABEL_BITS) | label;
      slab[at + 1] = target;
    }
    this.size += edge - first;
    return edge;
  }

  #hasRoom(index: number): boolean {
    return index < this.#piles.length && this.#places[2 * index] + 3 <= this.#places[2 * index + 1];
  }

  #openChunk(index: number): void {
    while (index >= this.#piles.length) this.#piles.push({ chunks: [], start: 0, wideLabels: 0 });
    if (2 * index >= this.#places.length) {
      const places = new Int32Array(4 * index);
      places.set(this.#places);
      this.#places = places;
    }
    const share = Math.floor(this.#slab.length / CHUNKS_A_BUCKET / this.#piles.length);
    const words = Math.max(FEWEST_CHUNK_WORDS, share);
    if (this.#slabUsed + words > this.#slab.length) this.#openSlab();
    this.#closedChunks(index);
    this.#piles[index].start = this.#slabUsed;
    this.#places[2 * index] = this.#slabUsed;
    this.#slabUsed += words;
    this.#places[2 * index + 1] = this.#slabUsed;
  }

  #openSlab(): void {
    for (const [index, pile] of this.#piles.entries()) {
      this.#closedChunks(index);
      pile.start = 0;
    }
    this.#places.fill(0);
    this.#slab = newSlab(Math.min(4 * this.#slab.length, MOST_SLAB_WORDS));
    this.#slabUsed = 0;
  }

  /** All that a bucket holds. The rest of its open chunk stays open. */
  #closedChunks(index: number): readonly Int32Array[] {
    const pile = this.#piles[index];
    const end = this.#places[2 * index];
    if (end > pile.start) pile.chunks.push(this.#slab.subarray(pile.start, end));
    pile.start = end;
    return pile.chunks;
  }
}

/**
 * A worker can read a large one with no copy. Handing over a buffer would detach it, after which V8
 * checks every access to a typed array in the whole thread.
 */
function newSlab(words: number): Int32Array {
  const isShared = words >= SHARED_SLAB_WORDS && typeof SharedArrayBuffer !== 'undefined';
  return isShared ? new Int32Array(new SharedArrayBuffer(4 * words)) : new Int32Array(words);
}
