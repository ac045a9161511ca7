/** Edges as numbers, in the order given, duplicates and all. */
export class EdgeList {
  /** Three words an edge: source, label, target. Only the first `size` edges are in use. */
  words = new Uint32Array(3 * 256);
  size = 0;

  add(source: number, label: number, target: number): void {
    const at = 3 * this.size++;
    if (at === this.words.length) {
      const grown = new Uint32Array(2 * at);
      grown.set(this.words);
      this.words = grown;
    }
    this.words[at] = source;
    this.words[at + 1] = label;
    this.words[at + 2] = target;
  }
}
