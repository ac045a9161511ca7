import { ListTable } from '../automata/list-table.js';
import {
  acceptingStates,
  BYTES_PER_MOVE,
  forEachMove,
  type Nfa,
  NfaBuilder,
} from '../automata/nfa.js';
import { type Moves, readsEveryWord, statesAfterWord } from '../automata/runs.js';
import type { Budget } from '../budget.js';
import { isWord, type LeftSide, type Rule } from './rules.js';

const TASK = 'applying the constraints';

/** In place of a state, the key of the copy that was used last. */
const NEWEST = -1;

/** A node in the trie of the right sides. */
interface RightPrefix {
  readonly children: Map<number, number>;
  /** The left sides of the rules whose right side ends here. */
  readonly lefts: LeftSide[];
}

/** Paths that the automaton must have. */
type Demand = readonly [from: number, left: LeftSide, to: number];

/**
 * Wherever the automaton reads a right side from p to q, it is made to read the left side from p to
 * q too. Once that holds everywhere, its language is closed under ancestors. This is the paper's
 * transducer already applied to the language, with no transducer built.
 *
 * A new path runs through states that hang from p as a trie. Only ancestors of (a word that reaches
 * p) · z reach the trie's state for z, so all that is accepted is an ancestor, whatever the rules.
 * If no right side starts inside a left side, none is read from a trie's state, so only the
 * original states get a trie and saturation ends.
 *
 * A left side that is no word hangs from p as a copy of its automaton, and the same holds of that.
 */
export class Saturation {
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
  /** For each left side that is no word, the states of its copies, by the state they hang from. */
  readonly #copies = new Map<Nfa, Map<number, number[]>>();
  /** For each state, those that reach it by the empty word, and so have its moves too. */
  readonly #heirs = new Map<number, Set<number>>();
  /** Moves that heirs are yet to be given. */
  readonly #inherited: [from: number, symbol: number, to: number][] = [];
  readonly #accepting: Set<number>;

  constructor(nfa: Nfa, rules: readonly Rule[], budget: Budget) {
    this.#nfa = nfa;
    this.#budget = budget;
    this.#accepting = new Set(acceptingStates(nfa));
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
        const [from, left, to] = demand;
        if (isWord(left)) this.#addPath(from, left, to, reuseStates);
        else this.#addCopy(from, left, to, reuseStates);
        this.#followMatches();
      }
    }
  }

  isClosed(): boolean {
    return this.#demands.every((demand) => this.#isMet(demand));
  }

  /** Added states with the same moves are merged, from the leaves of the tries up. */
  build(): Nfa {
    const { symbolCount, stateCount } = this.#nfa;
    const accepting = this.#accepting;
    for (const state of accepting)
      for (const heir of this.#heirs.get(state) ?? []) accepting.add(heir);
    const builder = new NfaBuilder(symbolCount, TASK, this.#budget);
    const twinOf = this.#targets.map((_, state) => builder.addState(accepting.has(state)));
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
      if (state < stateCount || accepting.has(state)) continue;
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
    for (const heir of this.#heirs.get(from) ?? []) this.#inherited.push([heir, symbol, to]);
  }

  #addEmptyMove(from: number, to: number): void {
    const heirs = this.#heirs.get(to) ?? new Set();
    if (from === to || heirs.has(from)) return;
    this.#heirs.set(to, heirs.add(from));
    for (const [symbol, targets] of this.#targets[to]) {
      for (const target of targets) this.#inherited.push([from, symbol, target]);
    }
  }

  #followMatches(): void {
    while (this.#matchesDone < this.#matches.size || this.#inherited.length > 0) {
      const move = this.#inherited.pop();
      if (move) {
        this.#addMove(...move);
        this.#spend(0);
        continue;
      }
      const [origin, prefix, state] = this.#matches.at(this.#matchesDone++);
      const { children, lefts } = this.#rights[prefix];
      if (children.size > 0) this.#matchesAt[state].push(origin, prefix);
      for (const [symbol, longer] of children) {
        const targets = this.#targets[state].get(symbol);
        if (!targets) continue;
        for (const target of targets) this.#matches.intern([origin, longer, target]);
        this.#spend(targets.length);
      }
      for (const left of lefts) this.#demand(origin, left, state);
      this.#spend(lefts.length + (children.size >> 4));
    }
  }

  /** What needs no new state is done at once. */
  #demand(from: number, left: LeftSide, to: number): void {
    if (!isWord(left)) {
      if (left.accepting[0]) this.#addEmptyMove(from, to);
      const firstMoves = left.firstMove[1];
      for (let move = 0; move < firstMoves; move++) {
        if (left.accepting[left.targets[move]]) this.#addMove(from, left.symbols[move], to);
      }
      if (left.symbols.length > firstMoves || left.targets.includes(0))
        this.#demands.push([from, left, to]);
    } else if (left.length === 1) this.#addMove(from, left[0], to);
    else this.#demands.push([from, left, to]);
  }

  readonly #follow: Moves = (state, symbol, visit) => {
    const targets = this.#targets[state].get(symbol) ?? [];
    for (const target of targets) visit(target);
    this.#spend(targets.length);
  };

  #isMet([from, left, to]: Demand): boolean {
    if (isWord(left)) return statesAfterWord(this.#follow, [from], left).has(to);
    return readsEveryWord(this.#follow, from, left, to);
  }

  #addPath(from: number, word: readonly number[], to: number, reuseStates: boolean): void {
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

  #addCopy(from: number, left: Nfa, to: number, reuseStates: boolean): void {
    const copies = this.#copies.get(left) ?? new Map<number, number[]>();
    const copy = copies.get(from) ?? (reuseStates ? copies.get(NEWEST) : undefined) ?? [];
    this.#copies.set(left, copies.set(from, copy).set(NEWEST, copy));
    const goesOn = (state: number): boolean => left.firstMove[state] < left.firstMove[state + 1];
    for (const state of left.targets) if (goesOn(state)) copy[state] ??= this.#addState();
    forEachMove(left, (tail, symbol, head) => {
      for (const state of tail === 0 ? [from, copy[0] ?? from] : [copy[tail]]) {
        if (goesOn(head)) this.#addMove(state, symbol, copy[head]);
        if (left.accepting[head]) this.#addMove(state, symbol, to);
      }
    });
    this.#spend(left.targets.length);
  }

  #spend(steps: number): void {
    const objects = 8 * this.#targets.length + 2 * this.#moves.size + 2 * this.#demands.length;
    this.#budget.tick(TASK, 1 + steps);
    this.#budget.checkMemory(TASK, BYTES_PER_MOVE * (objects + 2 * this.#matches.size));
  }
}
