import type { Dfa } from '../automata/dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { addBit, type BitNfa, blankBitNfa, cellOf } from '../kernel/bit-nfa.js';
import type { RewritingProblem } from './problem.js';

const TASK = 'building automaton B';

export type ViewsAndGoodWords = Pick<RewritingProblem, 'goodWords' | 'views'>;

/**
 * Automaton B (Tamashiro, Thomo and Venkatesh, Algorithm 1, step 2). It has A's states, and moves
 * from i to j on a view when some word of the view takes A from i to j. It accepts where A rejects,
 * the trap state too, so it accepts the view words that have a bad expansion.
 *
 * Each view costs one product with A (section 5.1).
 */
export function viewAutomaton(problem: ViewsAndGoodWords, budget: Budget): BitNfa {
  const automaton = viewAutomatonWithoutMoves(problem, budget);
  const largest = problem.views.reduce((most, view) => Math.max(most, view.stateCount), 0);
  const product = new ViewProduct(problem.goodWords, largest, automaton.setWords, budget);
  for (const [symbol, view] of problem.views.entries()) {
    product.solve(view);
    for (let state = 0; state < automaton.stateCount; state++) {
      product.copyEnds(state, automaton.rows, cellOf(automaton, state, symbol));
    }
  }
  return automaton;
}

export function viewAutomatonWithoutMoves(
  { goodWords, views }: ViewsAndGoodWords,
  budget: Budget,
): BitNfa {
  const automaton = blankBitNfa(goodWords.stateCount, views.length, TASK, budget);
  addBit(automaton.initial, 0);
  for (const [state, accepting] of goodWords.accepting.entries()) {
    if (!accepting) addBit(automaton.final, state);
  }
  return automaton;
}

/** In `#low`, for a node whose set is final. It is above every link, so it never lowers one. */
const FINISHED = 0x7fffffff;

/**
 * The product of a view and A. Its node q × |A| + s pairs view state q with state s, and gets the
 * set of A's states in which a word of the view can end from there. One depth-first pass finds all
 * the sets: a strongly connected component shares one (Tarjan; DeRemer and Pennello).
 */
class ViewProduct {
  readonly #dfa: Dfa;
  readonly #setWords: number;
  readonly #budget: Budget;
  readonly #ends: Uint32Array;
  /** 0 if unseen, then the lowest place in `#open`, from 1, that the node reaches. */
  readonly #low: Int32Array;
  readonly #open: Int32Array;
  /** Two words for each suspended node: its place in `#open` and its next move. */
  readonly #frames: Int32Array;

  constructor(dfa: Dfa, mostViewStates: number, setWords: number, budget: Budget) {
    const nodes = dfa.stateCount * mostViewStates;
    budget.checkMemory(TASK, 4 * nodes * (setWords + 4));
    this.#dfa = dfa;
    this.#setWords = setWords;
    this.#budget = budget;
    this.#ends = new Uint32Array(nodes * setWords);
    this.#low = new Int32Array(nodes);
    this.#open = new Int32Array(nodes);
    this.#frames = new Int32Array(2 * nodes);
  }

  solve(view: Nfa): void {
    const { stateCount } = this.#dfa;
    this.#low.fill(0, 0, stateCount * view.stateCount);
    this.#ends.fill(0, 0, stateCount * view.stateCount * this.#setWords);
    for (let state = 0; state < stateCount; state++) {
      if (this.#low[state] === 0) this.#explore(view, state);
    }
  }

  copyEnds(node: number, out: Uint32Array, start: number): void {
    const words = this.#setWords;
    for (let word = 0; word < words; word++) out[start + word] = this.#ends[node * words + word];
  }

  #explore({ accepting, firstMove, symbols, targets }: Nfa, root: number): void {
    const { stateCount, symbolCount, next } = this.#dfa;
    const words = this.#setWords;
    const ends = this.#ends;
    const low = this.#low;
    const open = this.#open;
    const frames = this.#frames;
    let depth = 0;
    let place = 0;
    let move = 0;
    let openCount = 1;
    open[0] = root;
    low[root] = 1;
    for (;;) {
      const node = open[place];
      const viewState = (node / stateCount) | 0;
      const state = node - viewState * stateCount;
      const lastMove = firstMove[viewState + 1];
      let child = 0;
      for (; move < lastMove; move++) {
        child = targets[move] * stateCount + next[state * symbolCount + symbols[move]];
        if (low[child] === 0) break;
        if (low[child] < low[node]) low[node] = low[child];
        for (let word = 0; word < words; word++)
          ends[node * words + word] |= ends[child * words + word];
      }
      if (move < lastMove) {
        // The same move is tried again on return, which collects the child's set.
        frames[depth++] = place;
        frames[depth++] = move;
        move = firstMove[targets[move]];
        place = openCount++;
        open[place] = child;
        low[child] = openCount;
        continue;
      }
      if (accepting[viewState]) addBit(ends, state, node * words);
      if (low[node] === place + 1) {
        this.#budget.tick(TASK, (openCount - place) * words);
        while (openCount > place) {
          const member = open[--openCount];
          low[member] = FINISHED;
          if (member !== node) this.copyEnds(node, ends, member * words);
        }
      }
      if (depth === 0) return;
      move = frames[--depth];
      place = frames[--depth];
    }
  }
}
