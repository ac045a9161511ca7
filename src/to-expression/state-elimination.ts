import { BYTES_PER_MOVE } from '../automata/nfa.js';
import { Budget } from '../budget.js';
import { LimitError } from '../errors.js';
import { MAX_EXPRESSION_BYTES, MAX_NESTING } from '../paths/parse.js';
import { NOTHING, type Path, type PathAutomaton } from '../paths/path.js';
import { Simplifier } from './simplify.js';
import type { Term } from './terms.js';

const TASK = 'writing an automaton as an expression';

/**
 * Where no two states are alike, eliminating one of some states that all move to each other doubles
 * the text, however well it factors. So 20 such states pass the limit, and this many by far.
 */
const HOPELESS_DEGREE = 32;

export interface Elimination {
  readonly mostCharacters?: number;
  /** The automaton is a minimal DFA or the reverse of one, so a dense tangle cannot simplify away. */
  readonly isMinimal?: boolean;
}

/**
 * A short expression for an automaton's words, by state elimination. The states that add least
 * text go first (the weight of Delgado and Morais), and every step is simplified.
 *
 * @throws LimitError if it grows past `mostCharacters`, or too deep for `parsePath` to read back.
 */
export function toExpression(
  automaton: PathAutomaton,
  budget = new Budget(),
  { mostCharacters = MAX_EXPRESSION_BYTES, isMinimal = false }: Elimination = {},
): Path {
  const graph = new TermGraph(automaton, budget, mostCharacters);
  let left = [...automaton.accepting.keys()];
  // Finding the lightest state anew each time is quadratic. A round takes all the states that tie
  // with it, but for those whose weight the round has changed.
  while (left.length > 0) {
    const weights = left.map((state) => graph.weightOf(state));
    const lightest = weights.reduce((least, weight) => Math.min(least, weight));
    // So light a state costs less to eliminate than this costs to ask.
    if (isMinimal && lightest > HOPELESS_DEGREE ** 2 && graph.hasCore(left, HOPELESS_DEGREE)) {
      throw expressionTooLarge();
    }
    const touched = new Set<number>();
    left = left.filter((state, index) => {
      if (weights[index] > lightest || touched.has(state)) return true;
      for (const neighbour of graph.eliminate(state)) touched.add(neighbour);
      return false;
    });
    budget.tick(TASK, weights.length);
  }
  return graph.result;
}

export function expressionTooLarge(): LimitError {
  return new LimitError('size', 'the expression is past the fixed limit of 1 MB or 1,000 levels');
}

/** An automaton with at most one move between two states, and an entry and an exit of its own. */
class TermGraph {
  readonly #simplifier = new Simplifier();
  readonly #out: Map<number, Term>[];
  readonly #into: Map<number, Term>[];
  /** Weights as last computed; -1 where a move has changed since. */
  readonly #weights: number[];
  readonly #entry: number;
  readonly #budget: Budget;
  readonly #mostCharacters: number;
  /** The text on all moves. Factoring can take some back, so it may pass the limit by a margin. */
  #characters = 0;

  constructor({ accepting, moves }: PathAutomaton, budget: Budget, mostCharacters: number) {
    const length = accepting.length + 2;
    budget.checkMemory(TASK, 8 * BYTES_PER_MOVE * length);
    this.#entry = accepting.length;
    this.#budget = budget;
    this.#mostCharacters = mostCharacters;
    this.#out = Array.from({ length }, () => new Map());
    this.#into = Array.from({ length }, () => new Map());
    this.#weights = new Array<number>(length).fill(-1);
    const { emptyWord } = this.#simplifier.terms;
    this.#add(this.#entry, emptyWord, 0);
    for (const [from, path, to] of moves) this.#add(from, this.#simplifier.of(path), to);
    for (const [state, accepts] of accepting.entries()) {
      if (accepts) this.#add(state, emptyWord, this.#entry + 1);
    }
  }

  get result(): Path {
    return this.#out[this.#entry].get(this.#entry + 1)?.path ?? NOTHING;
  }

  /** How much text eliminating a state adds, before simplifying. */
  weightOf(state: number): number {
    if (this.#weights[state] >= 0) return this.#weights[state];
    const loop = this.#out[state].get(state);
    const others = (moves: Map<number, Term>): [count: number, size: number] => {
      let size = loop ? -loop.size : 0;
      for (const term of moves.values()) size += term.size;
      return [moves.size - (loop ? 1 : 0), size];
    };
    const [ins, inSize] = others(this.#into[state]);
    const [outs, outSize] = others(this.#out[state]);
    const added = inSize * (outs - 1) + outSize * (ins - 1) + (loop?.size ?? 0) * (ins * outs - 1);
    this.#weights[state] = Math.max(0, added);
    return this.#weights[state];
  }

  /** Whether some of the states each move to at least `degree` of those same states. */
  hasCore(states: readonly number[], degree: number): boolean {
    const core = new Set(states.filter((state) => this.#out[state].size >= degree));
    for (let before = Infinity; core.size >= degree && core.size < before; ) {
      before = core.size;
      for (const state of core) {
        let inside = 0;
        for (const to of this.#out[state].keys()) if (core.has(to)) inside++;
        if (inside < degree) core.delete(state);
        this.#budget.tick(TASK, this.#out[state].size);
      }
    }
    return core.size >= degree;
  }

  /** Joins each move into `state` to each move out of it. Returns the states at their far ends. */
  eliminate(state: number): number[] {
    const simplifier = this.#simplifier;
    const loop = this.#remove(state, state);
    const middle = loop ? simplifier.repeat(loop, 0, Infinity) : simplifier.terms.emptyWord;
    const into = [...this.#into[state]];
    const out = [...this.#out[state]];
    for (const [from] of into) this.#remove(from, state);
    for (const [to] of out) this.#remove(state, to);
    for (const [from, before] of into) {
      for (const [to, after] of out) this.#add(from, simplifier.chain([before, middle, after]), to);
    }
    return [...into, ...out].map(([neighbour]) => neighbour);
  }

  #add(from: number, term: Term, to: number): void {
    const known = this.#remove(from, to);
    const whole = known ? this.#simplifier.either([known, term]) : term;
    this.#out[from].set(to, whole);
    this.#into[to].set(from, whole);
    this.#characters += whole.size;
    const most = this.#mostCharacters;
    if (whole.size > most || this.#characters > 4 * most + 1000 || whole.depth > MAX_NESTING) {
      throw expressionTooLarge();
    }
    this.#budget.tick(TASK, 16 + whole.parts.length);
    this.#budget.checkMemory(TASK, BYTES_PER_MOVE * this.#simplifier.terms.partCount);
  }

  #remove(from: number, to: number): Term | undefined {
    const term = this.#out[from].get(to);
    this.#out[from].delete(to);
    this.#into[to].delete(from);
    this.#characters -= term?.size ?? 0;
    this.#weights[from] = -1;
    this.#weights[to] = -1;
    return term;
  }
}
