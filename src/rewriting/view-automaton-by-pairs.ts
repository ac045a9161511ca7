// The ways to automaton B that test each view on each pair of A's states (Tamashiro, Thomo and
// Venkatesh, section 5.1). They are the baselines for `viewAutomaton`, and its obvious twins.
import type { Dfa } from '../automata/dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { addBit, type BitNfa, cellOf } from '../kernel/bit-nfa.js';
import { type ViewsAndGoodWords, viewAutomatonWithoutMoves } from './view-automaton.js';

const TASK = 'building automaton B pair by pair';

/** Whether some word of a view leads A from one state to another. */
type PairTest = (from: number, to: number) => boolean;

/** The paper's straightforward way: a Cartesian product for each pair, tested for emptiness. */
export function viewAutomatonByProducts(problem: ViewsAndGoodWords, budget: Budget): BitNfa {
  return byTestingPairs(problem, budget, (product) => (from, to) => {
    product.build();
    return product.leads(from, to);
  });
}

/** The paper's optimisation: one Cartesian product for each view, tested for each pair. */
export function viewAutomatonBySharedProduct(problem: ViewsAndGoodWords, budget: Budget): BitNfa {
  return byTestingPairs(problem, budget, (product) => {
    product.build();
    return (from, to) => product.leads(from, to);
  });
}

/** A product for each pair, of which only the part that the emptiness test walks is ever made. */
export function viewAutomatonByPairs(problem: ViewsAndGoodWords, budget: Budget): BitNfa {
  return byTestingPairs(problem, budget, (product) => (from, to) => product.leads(from, to));
}

function byTestingPairs(
  problem: ViewsAndGoodWords,
  budget: Budget,
  testOf: (product: CartesianProduct) => PairTest,
): BitNfa {
  const automaton = viewAutomatonWithoutMoves(problem, budget);
  const { stateCount } = problem.goodWords;
  for (const [symbol, view] of problem.views.entries()) {
    const leads = testOf(new CartesianProduct(view, problem.goodWords, budget));
    for (let from = 0; from < stateCount; from++) {
      for (let to = 0; to < stateCount; to++) {
        budget.tick(TASK, stateCount * view.stateCount);
        if (leads(from, to)) addBit(automaton.rows, to, cellOf(automaton, from, symbol));
      }
    }
  }
  return automaton;
}

/** A view times A. Node q × |A| + s pairs view state q with state s. */
class CartesianProduct {
  readonly #view: Nfa;
  readonly #dfa: Dfa;
  readonly #budget: Budget;
  readonly #seen: Uint8Array;
  /** Once built: the node that the view's move m reaches from state s is at m × |A| + s. */
  #children: Int32Array | undefined;

  constructor(view: Nfa, dfa: Dfa, budget: Budget) {
    budget.checkMemory(TASK, 8 * dfa.stateCount * view.stateCount);
    this.#view = view;
    this.#dfa = dfa;
    this.#budget = budget;
    this.#seen = new Uint8Array(dfa.stateCount * view.stateCount);
  }

  /** Writes out every move. Building again uses the same memory, so only the work is repeated. */
  build(): void {
    const { symbols, targets } = this.#view;
    const { stateCount, symbolCount, next } = this.#dfa;
    if (!this.#children) this.#budget.checkMemory(TASK, 4 * targets.length * stateCount);
    this.#children ??= new Int32Array(targets.length * stateCount);
    const children = this.#children;
    for (let move = 0, at = 0; move < targets.length; move++) {
      const first = targets[move] * stateCount;
      for (let cell = symbols[move]; cell < next.length; cell += symbolCount) {
        children[at++] = first + next[cell];
      }
    }
  }

  /** The emptiness test. It stops at the first accepting node, and works out unbuilt moves. */
  leads(from: number, to: number): boolean {
    const { accepting, firstMove, symbols, targets } = this.#view;
    const { stateCount, symbolCount, next } = this.#dfa;
    const children = this.#children;
    const seen = this.#seen.fill(0);
    const queue = [from];
    seen[from] = 1;
    for (const node of queue) {
      const viewState = Math.floor(node / stateCount);
      const state = node - viewState * stateCount;
      if (state === to && accepting[viewState]) return true;
      for (let move = firstMove[viewState]; move < firstMove[viewState + 1]; move++) {
        const child = children
          ? children[move * stateCount + state]
          : targets[move] * stateCount + next[state * symbolCount + symbols[move]];
        if (!seen[child]) queue.push(child);
        seen[child] = 1;
      }
    }
    return false;
  }
}
