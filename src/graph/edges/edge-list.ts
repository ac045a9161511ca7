/** Sources that differ only in this many low bits share a bucket. */
export const BUCKET_BITS = 14;
export const LABEL_BITS = 32 - BUCKET_BITS;
/** In place of a label this large or larger, which follows in a word of its own. */
export const WIDE_LABEL = (1 << LABEL_BITS) - 1;

const FIRST_CHUNK_WORDS = 2 ** 7;
const MOST_CHUNK_WORDS = 2 ** 16;

/** Grows by chunks, so that nothing is ever copied. */
class Bucket {
  readonly full: Int32Array[] = [];
  chunk = new Int32Array(FIRST_CHUNK_WORDS);
  used = 0;

  grow(): void {
    this.full.push(this.chunk.subarray(0, this.used));
    this.chunk = new Int32Array(Math.min(4 * this.chunk.length, MOST_CHUNK_WORDS));
    this.used = 0;
  }
}

/**
 * Edges as numbers, duplicates and all.
 *
 * They are put in buckets by source as they come. That is the first pass of a radix sort, and it
 * leaves the second to work within the processor's cache, however large the graph is. An edge is two
 * words: the low bits of its source above its label, and then its target.
 */
export class EdgeList {
  size = 0;
  readonly #buckets: Bucket[] = [];

  add(source: number, label: number, target: number): void {
    const index = source >>> BUCKET_BITS;
    while (index >= this.#buckets.length) this.#buckets.push(new Bucket());
    const bucket = this.#buckets[index];
    if (bucket.used + 3 > bucket.chunk.length) bucket.grow();
    const { chunk } = bucket;
    let at = bucket.used;
    chunk[at++] = (source << LABEL_BITS) | Math.min(label, WIDE_LABEL);
    chunk[at++] = target;
    if (label >= WIDE_LABEL) chunk[at++] = label;
    bucket.used = at;
    this.size++;
  }

  /** `ends` has a source and a target for each edge, and `labels` one for each or one for all. */
  addAll(ends: Int32Array, labels: Int32Array, undirected: boolean): void {
    const step = Number(labels.length > 1);
    for (let at = 0, label = 0; at < ends.length; at += 2, label += step) {
      this.add(ends[at], labels[label], ends[at + 1]);
      if (undirected) this.add(ends[at + 1], labels[label], ends[at]);
    }
  }

  /** Visits the edges, though not in the order in which they came. */
  forEach(visit: (source: number, label: number, target: number) => void): void {
    for (const index of this.#buckets.keys()) {
      for (const chunk of this.chunksOf(index)) {
        for (let at = 0; at < chunk.length; ) {
          const key = chunk[at++];
          const target = chunk[at++];
          const label = (key & WIDE_LABEL) === WIDE_LABEL ? chunk[at++] : key & WIDE_LABEL;
          visit((index << BUCKET_BITS) | (key >>> LABEL_BITS), label, target);
        }
      }
    }
  }

  /** The words of one bucket. */
  chunksOf(index: number): Int32Array[] {
    const bucket = this.#buckets[index];
    return bucket ? [...bucket.full, bucket.chunk.subarray(0, bucket.used)] : [];
  }
}
