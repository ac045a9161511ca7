import type { Budget } from '../budget.js';
import { ListTable } from './list-table.js';
import { forEachTarget, lowerBound } from './moves.js';
import { type Nfa, sortNumbers } from './nfa.js';
import { roundTrips } from './round-trips.js';
import { type Moves, movesOf, statesAfter } from './runs.js';

/**
 * Shepherdson's tables, made on demand: the states of a DFA for the words that *satisfy* an NFA,
 * which may walk back and forth along them (Calvanese, De Giacomo, Lenzerini and Vardi, "View-Based
 * Query Processing for Regular Path Queries with Inverse", sections 2 and 3).
 *
 * The table of a word is an ascending list of facts about the last node of the word's path:
 * - q, if the NFA can be there in state q;
 * - n × (p + 1) + q, if from state p there it can walk back into the word and return in state q.
 *
 * An NFA that never turns back has only the first kind, and its tables are plain subsets. A table
 * with more facts accepts more words from there on. Table 0 is that of the empty word.
 */
export class ShepherdsonTables {
  readonly #nfa: Nfa;
  readonly #moves: Moves;
  readonly #task: string;
  readonly #budget: Budget;
  readonly #lists: ListTable;
  readonly #trips: readonly ReadonlySet<number>[] | undefined;
  /** The empty table, once it is met. Most moves lead there. */
  #dead: number | undefined;

  /** With `twoWay`, symbol `s ^ 1` is the inverse of symbol `s`. */
  constructor(nfa: Nfa, twoWay: boolean, task: string, budget: Budget) {
    this.#nfa = nfa;
    this.#moves = movesOf(nfa);
    this.#task = task;
    this.#budget = budget;
    this.#lists = new ListTable(task, budget);
    this.#lists.intern([0]);
    const trips = twoWay ? roundTrips(nfa, task, budget) : [];
    this.#trips = trips.some((ends) => ends.size > 0) ? trips : undefined;
  }

  /** If not, a word satisfies the NFA just when it is in its language. */
  get turnsBack(): boolean {
    return this.#trips !== undefined;
  }

  get bytes(): number {
    return this.#lists.bytes;
  }

  /** The states that the NFA can be in, ascending. */
  statesOf(table: number): Float64Array {
    const facts = this.#lists.at(table);
    return this.#trips ? facts.subarray(0, lowerBound(facts, this.#nfa.stateCount)) : facts;
  }

  factsOf(table: number): Float64Array {
    return this.#lists.at(table);
  }

  /** The table of some ascending facts, such as states. */
  tableOf(facts: readonly number[]): number {
    return this.#lists.intern(facts);
  }

  accepts(table: number): boolean {
    return this.statesOf(table).some((state) => this.#nfa.accepting[state]);
  }

  /** If so, whatever is accepted after `weak` is accepted after `strong`. */
  isWeaker(weak: number, strong: number): boolean {
    return this.#lists.isSubset(weak, strong);
  }

  next(table: number, symbol: number): number {
    if (table === this.#dead) return table;
    const before = this.statesOf(table);
    const states = statesAfter(this.#moves, before, symbol);
    if (states.size === 0) {
      this.#dead ??= this.#lists.intern([]);
      this.#budget.tick(this.#task, 1 + before.length);
      return this.#dead;
    }
    const facts: number[] = [];
    if (this.#trips) {
      const returns = this.#returns(this.#lists.at(table), symbol, states, this.#trips);
      for (const state of states) for (const end of returns.get(state) ?? []) states.add(end);
      this.#listClosure(returns, facts);
    }
    for (const state of states) facts.push(state);
    this.#budget.tick(this.#task, 1 + before.length + facts.length);
    return this.#lists.intern(sortNumbers(facts));
  }

  /**
   * Where one walk back over the new edge can return. Only the states that round trips reach from
   * `arrived` can ever be on the new node, and leaving the others out merges many tables.
   */
  #returns(
    facts: Float64Array,
    symbol: number,
    arrived: ReadonlySet<number>,
    trips: readonly ReadonlySet<number>[],
  ): Map<number, Set<number>> {
    const nfa = this.#nfa;
    const returns = new Map<number, Set<number>>();
    const possible = new Set(arrived);
    for (const state of possible) {
      for (const end of trips[state]) possible.add(end);
      const ends = new Set<number>();
      const add = (end: number): unknown => ends.add(end);
      forEachTarget(nfa, state, symbol ^ 1, (behind) => {
        forEachTarget(nfa, behind, symbol, add);
        const row = nfa.stateCount * (behind + 1);
        for (let at = lowerBound(facts, row); facts[at] < row + nfa.stateCount; at++) {
          forEachTarget(nfa, facts[at] - row, symbol, add);
        }
      });
      if (ends.size > 0) returns.set(state, ends);
      this.#budget.tick(this.#task, 1 + trips[state].size + ends.size);
    }
    return returns;
  }

  /** Later states go first, so that most of a state's ends come whole from one already closed. */
  #listClosure(returns: ReadonlyMap<number, ReadonlySet<number>>, facts: number[]): void {
    const closed = new Map<number, ReadonlySet<number>>();
    for (const state of [...returns.keys()].sort((left, right) => right - left)) {
      const ends = new Set<number>();
      const pending = [...(returns.get(state) ?? [])].sort((left, right) => left - right);
      for (const end of pending) {
        if (ends.has(end)) continue;
        ends.add(end);
        const known = closed.get(end);
        if (known) for (const further of known) ends.add(further);
        else for (const further of returns.get(end) ?? []) pending.push(further);
        this.#budget.tick(this.#task, known?.size ?? 1);
      }
      closed.set(state, ends);
      for (const end of ends)
        if (end !== state) facts.push(this.#nfa.stateCount * (state + 1) + end);
      this.#budget.tick(this.#task, pending.length);
      this.#budget.checkMemory(this.#task, this.bytes + 64 * facts.length);
    }
  }
}
