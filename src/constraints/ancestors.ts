import { ListTable } from '../automata/list-table.js';
import { BYTES_PER_MOVE, forEachMove, type Nfa, NfaBuilder } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import type { Rule } from './rules.js';

const TASK = 'applying the constraints';

export interface Ancestors {
  /** It accepts the words that it was made from, and only ancestors of them. */
  readonly nfa: Nfa;
  /** Whether it accepts all their ancestors. */
  readonly complete: boolean;
}

/**
 * The words that can be rewritten into a language (anc(L) in Grahne and Thomo, Theorems 3 to 10),
 * as far as some rounds of saturation find them. `Infinity` is safe only for rules with no obstacle,
 * and then takes polynomial time.
 */
export function ancestorsOf(
  nfa: Nfa,
  rules: readonly Rule[],
  rounds: number,
  budget: Budget,
): Ancestors {
  const saturation = new Saturation(nfa, rules, budget);
  saturation.run(rounds, false);
  return { nfa: saturation.build(), complete: saturation.isClosed() };
}

/**
 * A language that holds every ancestor, and perhaps more: after some rounds, saturation reuses
 * states where it would add them, so it always ends. A word outside it is proved no ancestor.
 */
export function boundOnAncestors(
  nfa: Nfa,
  rules: readonly Rule[],
  rounds: number,
  budget: Budget,
): Nfa {
  const saturation = new Saturation(nfa, rules, budget);
  saturation.run(rounds, false);
  saturation.run(Infinity, true);
  return saturation.build();
}

/** A node in the trie of the right sides. */
interface RightPrefix {
  readonly children: Map<number, number>;
  /** The left sides of the rules whose right side ends here. */
  readonly lefts: (readonly number[])[];
}

/** A path that the automaton must have. */
type Demand = readonly [from: number, word: readonly number[], to: number];

/**
 * Wherever the automaton reads a right side from p to q, it is made to read the left side from p to
 * q too. Once that holds everywhere, its language is closed under ancestors. This is the paper's
 * transducer already applied to the language, with no transducer built.
 *
 * A new path runs through states that hang from p as a trie. Only ancestors of (a word that reaches
 * p) · z reach the trie's state for z, so all that is accepted is an ancestor, whatever the rules.
 * If no right side starts inside a left side, none is read from a trie's state, so only the
 * original states get a trie and saturation ends.
 */
class Saturation {
  readonly #nfa: Nfa;
  readonly #budget: Budget;
  readonly #rights: RightPrefix[] = [{ children: new Map(), lefts: [] }];
  /** For each state, its targets by symbol. */
  readonly #targets: Map<number, number[]>[] = [];
  /** For each state, its children in its trie. */
  readonly #children: Map<number, number>[] = [];
  /** Each is [from, symbol, to]. */
  readonly #moves: ListTable;
  /** Each is [from, right prefix, to]: the prefix can be read between them. Also the work list. */
  readonly #matches: ListTable;
  #matchesDone = 0;
  /** For each state, the matches that end there and have been followed up: from, prefix, from, … */
  readonly #matchesAt: number[][] = [];
  /** Paths that may need new states. They wait for the next round, as moves often make them. */
  #demands: Demand[] = [];
  /** For each symbol, the newest state that it leads to in a trie. */
  readonly #newest = new Map<number, number>();

  constructor(nfa: Nfa, rules: readonly Rule[], budget: Budget) {
    this.#nfa = nfa;
    this.#budget = budget;
    this.#moves = new ListTable(TASK, budget);
    this.#matches = new ListTable(TASK, budget);
    for (const rule of rules) this.#addRule(rule);
    for (let state = 0; state < nfa.stateCount; state++) this.#addState();
    forEachMove(nfa, (from, symbol, to) => this.#addMove(from, symbol, to));
    this.#followMatches();
  }

  run(rounds: number, reuseStates: boolean): void {
    for (let round = 0; round < rounds && this.#demands.length > 0; round++) {
      const demands = this.#demands;
      this.#demands = [];
      for (const demand of demands) {
        if (this.#isMet(demand)) continue;
        this.#addPath(demand, reuseStates);
        this.#followMatches();
      }
    }
  }

  isClosed(): boolean {
    return this.#demands.every((demand) => this.#isMet(demand));
  }

  /** Added states with the same moves are merged, from the leaves of the tries up. */
  build(): Nfa {
    const { accepting, symbolCount, stateCount } = this.#nfa;
    const builder = new NfaBuilder(symbolCount, TASK, this.#budget);
    const twinOf = this.#targets.map((_, state) => builder.addState(accepting[state] ?? false));
    const rows = new ListTable(TASK, this.#budget);
    const stateOfRow: number[] = [];
    for (let state = twinOf.length - 1; state >= 0; state--) {
      const row: number[] = [];
      for (const [symbol, targets] of this.#targets[state]) {
        for (const target of targets) {
          builder.addMove(state, symbol, twinOf[target]);
          row.push(twinOf[target] * symbolCount + symbol);
        }
      }
      if (state < stateCount) continue;
      const id = rows.intern(row.sort((left, right) => left - right));
      stateOfRow[id] ??= state;
      twinOf[state] = stateOfRow[id];
    }
    return builder.build();
  }

  #addRule({ left, right }: Rule): void {
    let prefix = this.#rights[0];
    for (const symbol of right) {
      if (!prefix.children.has(symbol)) {
        prefix.children.set(symbol, this.#rights.push({ children: new Map(), lefts: [] }) - 1);
      }
      prefix = this.#rights[prefix.children.get(symbol) as number];
    }
    prefix.lefts.push(left);
  }

  #addState(): number {
    const state = this.#targets.push(new Map()) - 1;
    this.#children.push(new Map());
    this.#matchesAt.push([]);
    this.#matches.intern([state, 0, state]);
    return state;
  }

  #addMove(from: number, symbol: number, to: number): void {
    const known = this.#moves.size;
    if (this.#moves.intern([from, symbol, to]) < known) return;
    if (!this.#targets[from].get(symbol)?.push(to)) this.#targets[from].set(symbol, [to]);
    const waiting = this.#matchesAt[from];
    for (let at = 0; at < waiting.length; at += 2) {
      const longer = this.#rights[waiting[at + 1]].children.get(symbol);
      if (longer !== undefined) this.#matches.intern([waiting[at], longer, to]);
    }
    this.#spend(waiting.length / 2);
  }

  #followMatches(): void {
    for (; this.#matchesDone < this.#matches.size; this.#matchesDone++) {
      const [origin, prefix, state] = this.#matches.at(this.#matchesDone);
      const { children, lefts } = this.#rights[prefix];
      if (children.size > 0) this.#matchesAt[state].push(origin, prefix);
      for (const [symbol, longer] of children) {
        const targets = this.#targets[state].get(symbol);
        if (!targets) continue;
        for (const target of targets) this.#matches.intern([origin, longer, target]);
        this.#spend(targets.length);
      }
      for (const left of lefts) {
        if (left.length === 1) this.#addMove(origin, left[0], state);
        else this.#demands.push([origin, left, state]);
      }
      this.#spend(lefts.length + (children.size >> 4));
    }
  }

  #isMet([from, word, to]: Demand): boolean {
    let states = new Set([from]);
    for (const symbol of word) {
      const next = new Set<number>();
      for (const state of states) {
        const targets = this.#targets[state].get(symbol) ?? [];
        for (const target of targets) next.add(target);
        this.#spend(targets.length);
      }
      if (next.size === 0) return false;
      states = next;
    }
    return states.has(to);
  }

  #addPath([from, word, to]: Demand, reuseStates: boolean): void {
    let state = from;
    for (const symbol of word.slice(0, -1)) {
      let child = this.#children[state].get(symbol);
      if (child === undefined) {
        child = (reuseStates ? this.#newest.get(symbol) : undefined) ?? this.#addState();
        this.#newest.set(symbol, child);
        this.#children[state].set(symbol, child);
        this.#addMove(state, symbol, child);
      }
      state = child;
    }
    this.#addMove(state, word[word.length - 1], to);
  }

  #spend(steps: number): void {
    const objects = 8 * this.#targets.length + 2 * this.#moves.size + 2 * this.#demands.length;
    this.#budget.tick(TASK, 1 + steps);
    this.#budget.checkMemory(TASK, BYTES_PER_MOVE * (objects + 2 * this.#matches.size));
  }
}
