import { allocateZeroed, allocateZeroedWords, at, put } from './arena';

const ENTRY_BYTES: usize = 12;
/** How many of the lowest-numbered states can have a page. */
export const PAGED_STATES: u32 = 16;

/**
 * Maps pairs (state, graph node) to numbers, stored plus one so that 0 means absent.
 *
 * The first few states each get a page: an array with a word for every graph node. Automata are
 * numbered breadth first, so these are the states that most pairs have. Other pairs go to an
 * open-addressed table, at most half full, whose entries are (number + 1, state, node).
 */
export class PairTable {
  private pages: usize = 0;
  private pagedStates: u32 = 0;
  private nodeCount: u32 = 0;
  private entries: usize = 0;
  private bits: u32 = 0;
  private used: u32 = 0;

  reset(nodeCount: u32, pagedStates: u32): void {
    this.nodeCount = nodeCount;
    this.pagedStates = pagedStates;
    this.pages = allocateZeroedWords(PAGED_STATES);
    this.bits = 8;
    this.entries = allocateZeroed((<u64>ENTRY_BYTES) << this.bits);
    this.used = 0;
  }

  /** The page of a state, or 0 if its pairs are hashed. */
  @inline pageOf(state: u32): usize {
    if (state >= this.pagedStates) return 0;
    const page = <usize>at(this.pages, state);
    return page !== 0 ? page : this.addPage(state);
  }

  /** The number of the pair, given its state's page. An absent pair is added as number `fresh`. */
  @inline number(page: usize, state: u32, node: u32, fresh: u32): u32 {
    if (page === 0) return this.hashed(state, node, fresh);
    // Whether a pair is new cannot be predicted, so nothing branches on it.
    const known = at(page, node);
    const entry = known | ((fresh + 1) & (0 - u32(known === 0)));
    put(page, node, entry);
    return entry - 1;
  }

  private addPage(state: u32): usize {
    const page = allocateZeroedWords(this.nodeCount);
    put(this.pages, state, <u32>page);
    return page;
  }

  private hashed(state: u32, node: u32, fresh: u32): u32 {
    const entry = this.find(state, node);
    const known = load<u32>(entry);
    if (known !== 0) return known - 1;
    store<u32>(entry, fresh + 1);
    store<u32>(entry, state, 4);
    store<u32>(entry, node, 8);
    if (++this.used > (<u32>1) << (this.bits - 1)) this.rehash();
    return fresh;
  }

  /** The entry that holds the pair, or the empty one where it belongs. */
  @inline private find(state: u32, node: u32): usize {
    let slot = ((node + state * 0x85ebca6b) * 0x9e3779b1) >>> (32 - this.bits);
    let entry = this.entries + <usize>slot * ENTRY_BYTES;
    while (
      load<u32>(entry) !== 0 &&
      (load<u32>(entry, 8) !== node || load<u32>(entry, 4) !== state)
    ) {
      slot = (slot + 1) & ((1 << this.bits) - 1);
      entry = this.entries + <usize>slot * ENTRY_BYTES;
    }
    return entry;
  }

  private rehash(): void {
    const start = this.entries;
    const end = start + (ENTRY_BYTES << this.bits);
    this.entries = allocateZeroed((<u64>ENTRY_BYTES) << ++this.bits);
    for (let old = start; old < end; old += ENTRY_BYTES) {
      if (load<u32>(old) === 0) continue;
      const entry = this.find(load<u32>(old, 4), load<u32>(old, 8));
      store<u64>(entry, load<u64>(old));
      store<u32>(entry, load<u32>(old, 8), 8);
    }
  }
}
