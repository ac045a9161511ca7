import type { Budget } from '../budget.js';
import { addBit, type BitNfa, blankBitNfa, cellOf, type SubsetRules } from '../kernel/bit-nfa.js';
import { Kernel } from '../kernel/kernel.js';
import type { Dfa } from './dfa.js';
import { GrowingBuffer } from './growing-buffer.js';
import { forEachMove, type Nfa } from './nfa.js';

/** Words of successor sets computed between two looks at the clock. */
const WORDS_PER_SLICE = 1 << 16;

/** A complete DFA for an NFA's words. `task` names the work in limit errors. */
export function determinize(nfa: Nfa, task: string, budget: Budget): Dfa {
  return subsetConstruction(toBitNfa(nfa, task, budget), {}, task, budget);
}

export function toBitNfa(nfa: Nfa, task: string, budget: Budget): BitNfa {
  const bits = blankBitNfa(nfa.stateCount, nfa.symbolCount, task, budget);
  addBit(bits.initial, 0);
  for (const [state, accepting] of nfa.accepting.entries())
    if (accepting) addBit(bits.final, state);
  forEachMove(nfa, (from, symbol, to) => addBit(bits.rows, to, cellOf(bits, from, symbol)));
  return bits;
}

/**
 * The subset construction of Rabin and Scott, on the reachable subsets. If `rules` drop any, one
 * rejecting state takes their place, after all the others. `spent` is a DFA that is no longer
 * needed, whose memory the new table takes over.
 */
export function subsetConstruction(
  nfa: BitNfa,
  rules: SubsetRules,
  task: string,
  budget: Budget,
  spent?: Dfa,
): Dfa {
  const { symbolCount } = nfa;
  const kernel = Kernel.acquire(task, budget);
  try {
    kernel.loadBitNfa(nfa, rules);
    const slice = Math.ceil(WORDS_PER_SLICE / nfa.rowWords);
    const nextOut = kernel.allocate(4 * slice * symbolCount);
    const acceptingOut = kernel.allocate(slice);
    const nextBytes = new GrowingBuffer(budget.memoryBytes, spent?.next.buffer as ArrayBuffer);
    const acceptingBytes = new GrowingBuffer(budget.memoryBytes);
    let done = 0;
    while (done < kernel.call.subsetCount()) {
      const count = kernel.call.expandSubsets(done, slice, nextOut, acceptingOut);
      done += count;
      // Every subset found so far will need a row, so a table too large is refused early.
      const rows = kernel.call.subsetCount() + 1;
      budget.checkMemory(task, kernel.call.usedBytes() + rows * (4 * symbolCount + 1));
      budget.checkTime(task);
      nextBytes.append(kernel.bytes(nextOut, 4 * count * symbolCount));
      acceptingBytes.append(kernel.bytes(acceptingOut, count));
    }
    const dropped =
      rules.doomed && new Int32Array(nextBytes.buffer, 0, done * symbolCount).includes(-1);
    if (dropped) {
      nextBytes.append(new Uint8Array(4 * symbolCount).fill(0xff));
      acceptingBytes.append(new Uint8Array(1));
    }
    const stateCount = dropped ? done + 1 : done;
    const next = new Int32Array(nextBytes.buffer, 0, stateCount * symbolCount);
    if (dropped)
      for (let cell = 0; cell < next.length; cell++) if (next[cell] < 0) next[cell] = done;
    return {
      stateCount,
      symbolCount,
      next,
      accepting: new Uint8Array(acceptingBytes.buffer, 0, stateCount),
    };
  } finally {
    kernel.release();
  }
}
