import { nodeCount } from './adjacency';
import { allocate, allocateZeroed, allocateZeroedWords, at, put } from './arena';

const ENTRY_BYTES: usize = 12;
/** A page takes less room than the entries of a state that has one graph node in this many. */
const NODES_PER_PAGED_PAIR: u32 = 16;

/**
 * Maps pairs (state, graph node) to numbers, stored plus one so that 0 means absent.
 *
 * A state with many pairs has a page: an array with a word for every graph node. Other pairs are
 * in an open-addressed table, at most half full, whose entries are (number + 1, state, node).
 * Whenever that table grows, the states that have earned a page move out of it.
 */
@unmanaged
export class PairTable {
  /** The page of each of the first `pageCount` states, or 0. */
  private pages: usize;
  private pageCount: u32;
  /** States below this get a page at first sight. Automata are numbered breadth first. */
  private eagerStates: u32;
  private highestState: u32;
  private entries: usize;
  private bits: u32;
  private used: u32;

  static create(eagerStates: u32): PairTable {
    const table = changetype<PairTable>(allocate(offsetof<PairTable>()));
    table.pages = allocateZeroedWords(eagerStates);
    table.pageCount = eagerStates;
    table.eagerStates = eagerStates;
    table.highestState = eagerStates;
    table.bits = 8;
    table.entries = allocateZeroed((<u64>ENTRY_BYTES) << table.bits);
    table.used = 0;
    return table;
  }

  /** Makes room for `count` pairs of a state. Returns its page, or 0 if its pairs are hashed. */
  @inline prepare(state: u32, count: u32): usize {
    const page = this.pageOf(state);
    return page !== 0 ? page : this.prepareUnpaged(state, count);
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

  @inline private pageOf(state: u32): usize {
    return state < this.pageCount ? <usize>at(this.pages, state) : 0;
  }

  private prepareUnpaged(state: u32, count: u32): usize {
    this.highestState = max(this.highestState, state);
    if (state < this.eagerStates) put(this.pages, state, <u32>allocateZeroedWords(nodeCount));
    else if (this.used + count > (<u32>1) << (this.bits - 1)) this.rehash(state, count);
    return this.pageOf(state);
  }

  private hashed(state: u32, node: u32, fresh: u32): u32 {
    const entry = this.find(state, node);
    const known = load<u32>(entry);
    if (known !== 0) return known - 1;
    store<u32>(entry, fresh + 1);
    store<u32>(entry, state, 4);
    store<u32>(entry, node, 8);
    this.used++;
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

  /** `count` pairs of `state` are about to come. */
  private rehash(state: u32, count: u32): void {
    const start = this.entries;
    const end = start + (ENTRY_BYTES << this.bits);
    const staying = this.addPages(start, end, state, count);
    this.bits = max<u32>(this.bits, 32 - clz(3 * staying));
    this.entries = allocateZeroed((<u64>ENTRY_BYTES) << this.bits);
    this.used = 0;
    for (let old = start; old < end; old += ENTRY_BYTES) {
      if (load<u32>(old) === 0) continue;
      const owner = load<u32>(old, 4);
      this.number(this.pageOf(owner), owner, load<u32>(old, 8), load<u32>(old) - 1);
    }
  }

  /** Returns how many pairs are left without a page. */
  private addPages(start: usize, end: usize, coming: u32, count: u32): u32 {
    const states = this.highestState + 1;
    // Each word is a state's tally first, and then its page.
    const pages = allocateZeroedWords(states);
    put(pages, coming, count);
    for (let entry = start; entry < end; entry += ENTRY_BYTES) {
      const state = load<u32>(entry, 4);
      put(pages, state, at(pages, state) + u32(load<u32>(entry) !== 0));
    }
    let staying: u32 = 0;
    for (let state: u32 = 0; state < states; state++) {
      const tally = at(pages, state);
      const earned = tally > nodeCount / NODES_PER_PAGED_PAIR;
      if (!earned) staying += tally;
      put(pages, state, <u32>(earned ? allocateZeroedWords(nodeCount) : this.pageOf(state)));
    }
    this.pages = pages;
    this.pageCount = states;
    return staying;
  }
}
