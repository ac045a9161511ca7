import type { EdgeSymbols } from '../../automata/alphabet.js';
import { ListTable } from '../../automata/list-table.js';
import { forEachMove, type Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import { type Simulation, simulationOf } from './state-preorder.js';

export const TASK = "finding what the views' words can do";

/** An automaton whose runs a database should keep few: the query's, or a complete view's. */
export interface Watched {
  readonly nfa: Nfa;
  /** A complete view: no accepting run may start or stop on an unnamed node. */
  readonly namedEndsOnly: boolean;
}

/** The effect of a word whose path alone breaks a complete view. */
export const FORBIDDEN = -1;

/**
 * The effects of words on some automata. Lay a word as a path between two named nodes, with unnamed
 * nodes inside it. The rest of a database sees only which runs cross the path or turn back in it,
 * and a word has one of finitely many such effects. They stand in for the two-way automata of
 * section 5.2 of Calvanese et al.
 *
 * The automata's n states are numbered one after another. A *point* is q for state q on the path's
 * first node, n + q for q on its last, or `inside` for a run of a complete view that starts or stops
 * on an unnamed node. An effect is the set of moves from point to point that touch no end on the
 * way. A word whose effect is within another's can take its place in any database and add no answer.
 */
export class Effects {
  readonly stateCount: number;
  readonly inside: number;
  /** The number of each automaton's start state. */
  readonly starts: number[] = [];
  /** Each effect, as its moves in ascending order of from × points + to. */
  readonly #lists: ListTable;
  readonly #budget: Budget;
  readonly #ofSymbol: readonly number[];
  /** For each state, its automaton. */
  readonly #owners: { readonly start: number; readonly simulates: Simulation }[] = [];
  readonly #namedStarts = new Set<number>();
  readonly #namedFinals = new Set<number>();

  constructor(watched: readonly Watched[], { symbolCount, twoWay }: EdgeSymbols, budget: Budget) {
    this.#budget = budget;
    this.#lists = new ListTable(TASK, budget);
    const count = watched.reduce((sum, { nfa }) => sum + nfa.stateCount, 0);
    this.stateCount = count;
    this.inside = 2 * count;
    const moves = Array.from({ length: symbolCount }, (): number[] => []);
    for (const { nfa, namedEndsOnly } of watched) {
      const start = this.#owners.length;
      this.starts.push(start);
      const owner = { start, simulates: simulationOf(nfa, budget) };
      for (let state = 0; state < nfa.stateCount; state++) this.#owners.push(owner);
      forEachMove(nfa, (from, symbol, to) => {
        moves[symbol].push(this.#move(start + from, count + start + to));
        if (twoWay) moves[symbol ^ 1].push(this.#move(count + start + from, start + to));
      });
      if (!namedEndsOnly) continue;
      this.#namedStarts.add(start);
      for (const [state, accepts] of nfa.accepting.entries()) {
        if (accepts) this.#namedFinals.add(start + state);
      }
    }
    this.#ofSymbol = moves.map((list) => this.#intern(list));
  }

  get bytes(): number {
    return this.#lists.bytes;
  }

  ofSymbol(symbol: number): number {
    return this.#ofSymbol[symbol];
  }

  /** Whether each move of `weak` has one in `strong` from the same point to one at least as good. */
  isWithin(weak: number, strong: number): boolean {
    if (weak === strong) return true;
    const points = this.inside + 1;
    const offers = this.#lists.at(strong);
    let first = 0;
    for (const move of this.#lists.at(weak)) {
      const row = move - (move % points);
      while (first < offers.length && offers[first] < row) first++;
      for (let at = first; ; at++) {
        if (at === offers.length || offers[at] >= row + points) return false;
        if (this.#isCovered(move - row, offers[at] - row)) break;
      }
    }
    return true;
  }

  forEachMove(effect: number, visit: (from: number, to: number) => void): void {
    const points = this.inside + 1;
    for (const move of this.#lists.at(effect)) visit(Math.floor(move / points), move % points);
  }

  /** The effect of a word and one more symbol, or `FORBIDDEN`. The old last node is now unnamed. */
  extend(effect: number, symbol: number): number {
    const { stateCount: count, inside } = this;
    // State q on the middle node is ~q, which no point is.
    const after = new Map<number, number[]>();
    const connect = (from: number, to: number): unknown =>
      after.get(from)?.push(to) ?? after.set(from, [to]);
    const left = (point: number): number =>
      point < count || point === inside ? point : ~(point - count);
    const right = (point: number): number => (point < count ? ~point : point);
    this.forEachMove(effect, (from, to) => connect(left(from), left(to)));
    this.forEachMove(this.#ofSymbol[symbol], (from, to) => connect(right(from), right(to)));
    for (const state of this.#namedStarts) connect(inside, ~state);
    for (const state of this.#namedFinals) connect(~state, inside);
    const moves: number[] = [];
    for (const [from, direct] of after) {
      if (from < 0) continue;
      const reached = new Set(direct);
      for (const to of reached) {
        if (to < 0) for (const next of after.get(to) ?? []) reached.add(next);
        else if (this.#breaksView(from, to)) return FORBIDDEN;
        else if (to !== from) moves.push(this.#move(from, to));
      }
      this.#budget.tick(TASK, reached.size);
    }
    return this.#intern(moves);
  }

  #isCovered(weak: number, strong: number): boolean {
    const { stateCount, inside } = this;
    if (weak === strong) return true;
    if (weak === inside || strong === inside || weak < stateCount !== strong < stateCount)
      return false;
    const owner = this.#owners[weak % stateCount];
    if (owner !== this.#owners[strong % stateCount]) return false;
    return owner.simulates((weak % stateCount) - owner.start, (strong % stateCount) - owner.start);
  }

  #breaksView(from: number, to: number): boolean {
    const { inside, stateCount } = this;
    if (from === inside) return to === inside || this.#namedFinals.has(to % stateCount);
    return to === inside && this.#namedStarts.has(from % stateCount);
  }

  #move(from: number, to: number): number {
    return from * (this.inside + 1) + to;
  }

  #intern(moves: number[]): number {
    return this.#lists.intern(moves.sort((left, right) => left - right));
  }
}
