import type { Budget } from '../budget.js';

/**
 * A nondeterministic automaton with no ε-moves, in compressed rows. It starts in state 0.
 * The moves of state s are at `firstMove[s]` up to `firstMove[s + 1]`, sorted by symbol.
 */
export interface Nfa {
  readonly stateCount: number;
  readonly symbolCount: number;
  readonly accepting: readonly boolean[];
  readonly firstMove: readonly number[];
  readonly symbols: readonly number[];
  readonly targets: readonly number[];
}

export const EPSILON = -1;

/** What a state or a move costs while an automaton is built, growth of the arrays included. */
export const BYTES_PER_MOVE = 64;

/** Once removing ε-moves has added this many moves, the rest are counted before they are stored. */
const MOVES_BEFORE_COUNTING = 2 ** 18;
const MOST_MOVES_TO_COUNT = 2 ** 22;

export function forEachMove(
  nfa: Nfa,
  visit: (from: number, symbol: number, to: number) => void,
): void {
  for (let state = 0; state < nfa.stateCount; state++) {
    for (let move = nfa.firstMove[state]; move < nfa.firstMove[state + 1]; move++) {
      visit(state, nfa.symbols[move], nfa.targets[move]);
    }
  }
}

/** Collects states and moves, ε-moves too. The first state added is the start. */
export class NfaBuilder {
  readonly #symbolCount: number;
  readonly #task: string;
  readonly #budget: Budget;
  readonly #accepting: boolean[] = [];
  /** Each state's moves are a linked list: its last move, and for each move the one before. */
  readonly #lastMove: number[] = [];
  readonly #earlierMove: number[] = [];
  readonly #symbols: number[] = [];
  readonly #targets: number[] = [];

  /** `task` names the work in limit errors. */
  constructor(symbolCount: number, task: string, budget: Budget) {
    this.#symbolCount = symbolCount;
    this.#task = task;
    this.#budget = budget;
  }

  addState(accepting = false): number {
    this.#lastMove.push(-1);
    return this.#accepting.push(accepting) - 1;
  }

  addMove(from: number, symbol: number, to: number): void {
    const move = this.#symbols.push(symbol) - 1;
    this.#targets.push(to);
    this.#earlierMove.push(this.#lastMove[from]);
    this.#lastMove[from] = move;
    if ((move & 0xfff) === 0xfff) this.#check(move);
  }

  /** Adds a copy of `nfa` and returns the number of its start; its state s follows s places on. */
  addCopy(nfa: Nfa, keepAccepting: boolean): number {
    const start = this.#accepting.length;
    for (const accepting of nfa.accepting) this.addState(keepAccepting && accepting);
    forEachMove(nfa, (from, symbol, to) => this.addMove(start + from, symbol, start + to));
    return start;
  }

  /** The reachable part with ε-moves removed, numbered breadth first. */
  build(): Nfa {
    const count = this.#accepting.length;
    const numberOf = new Array<number>(count).fill(-1);
    const closedFor = new Array<number>(count).fill(-1);
    const order = [0];
    numberOf[0] = 0;
    const accepting: boolean[] = [];
    const firstMove = [0];
    const symbols: number[] = [];
    const targets: number[] = [];
    // Counting has tables of its own, which a builder that is huge already cannot spare.
    let mayCount = this.#symbols.length < MOST_MOVES_TO_COUNT;
    for (const root of order) {
      const keys: number[] = [];
      accepting.push(this.#close(root, closedFor, keys));
      let previous = -1;
      for (const key of sortNumbers(keys)) {
        if (key === previous) continue;
        previous = key;
        const target = key % count;
        if (numberOf[target] < 0) numberOf[target] = order.push(target) - 1;
        symbols.push((key - target) / count);
        targets.push(numberOf[target]);
      }
      firstMove.push(symbols.length);
      if (symbols.length > 0xfff) this.#check(symbols.length);
      if (mayCount && symbols.length > this.#symbols.length + MOVES_BEFORE_COUNTING) {
        this.#checkFinalSize();
        mayCount = false;
      }
    }
    const symbolCount = this.#symbolCount;
    return { stateCount: order.length, symbolCount, accepting, firstMove, symbols, targets };
  }

  /**
   * Removing ε-moves can square the size, as in `a?/b?/a?/…`. This walks what `build` walks but only
   * counts, so a result past the memory limit is refused before it has taken that memory.
   */
  #checkFinalSize(): void {
    const count = this.#accepting.length;
    // Moves with the same symbol and target become one, so the first of them stands for all.
    const firstOfKey = new Map<number, number>();
    const twinOf = Int32Array.from(this.#symbols, (symbol, move) => {
      const key = symbol * count + this.#targets[move];
      if (!firstOfKey.has(key)) firstOfKey.set(key, move);
      return firstOfKey.get(key) as number;
    });
    const countedFor = new Int32Array(twinOf.length).fill(-1);
    const closedFor = new Int32Array(count).fill(-1);
    const closure = new Int32Array(count);
    const roots = new Set([0]);
    let moves = 0;
    for (const root of roots) {
      closure[0] = root;
      closedFor[root] = root;
      for (let next = 0, size = 1; next < size; next++) {
        for (let move = this.#lastMove[closure[next]]; move >= 0; move = this.#earlierMove[move]) {
          const target = this.#targets[move];
          if (this.#symbols[move] === EPSILON) {
            if (closedFor[target] !== root) closure[size++] = target;
            closedFor[target] = root;
          } else if (countedFor[twinOf[move]] !== root) {
            if (countedFor[twinOf[move]] < 0) roots.add(target);
            countedFor[twinOf[move]] = root;
            moves++;
          }
        }
      }
      this.#check(moves);
    }
  }

  /** Lists the moves of `root`'s ε-closure as symbol × states + target. Says if it accepts. */
  #close(root: number, closedFor: number[], keys: number[]): boolean {
    const closure = [root];
    closedFor[root] = root;
    let accepting = false;
    for (const state of closure) {
      accepting ||= this.#accepting[state];
      for (let move = this.#lastMove[state]; move >= 0; move = this.#earlierMove[move]) {
        const target = this.#targets[move];
        if (this.#symbols[move] !== EPSILON) {
          keys.push(this.#symbols[move] * closedFor.length + target);
        } else if (closedFor[target] !== root) {
          closedFor[target] = root;
          closure.push(target);
        }
      }
    }
    this.#budget.tick(this.#task, closure.length + keys.length);
    return accepting;
  }

  #check(moves: number): void {
    this.#budget.checkMemory(this.#task, BYTES_PER_MOVE * (moves + this.#accepting.length));
    this.#budget.checkTime(this.#task);
  }
}

/** Most lists are short or nearly in order, which insertion sorts several times as fast as `sort`. */
export function sortNumbers(keys: number[]): number[] {
  if (keys.length > 48) return keys.sort((left, right) => left - right);
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    let place = next;
    for (; place > 0 && keys[place - 1] > key; place--) keys[place] = keys[place - 1];
    keys[place] = key;
  }
  return keys;
}

/** The automaton of the reversed words, with each symbol renamed by `rename`. */
export function reverseNfa(
  nfa: Nfa,
  budget: Budget,
  rename = (symbol: number): number => symbol,
): Nfa {
  const builder = new NfaBuilder(nfa.symbolCount, 'reversing an automaton', budget);
  builder.addState();
  for (const [state, accepting] of nfa.accepting.entries()) {
    builder.addState(state === 0);
    if (accepting) builder.addMove(0, EPSILON, state + 1);
  }
  forEachMove(nfa, (from, symbol, to) => builder.addMove(to + 1, rename(symbol), from + 1));
  return builder.build();
}

/** The same words but for the empty one. */
export function withoutEmptyWord(nfa: Nfa, budget: Budget): Nfa {
  if (!nfa.accepting[0]) return nfa;
  const builder = new NfaBuilder(nfa.symbolCount, 'removing the empty word', budget);
  builder.addState();
  const start = builder.addCopy(nfa, true);
  for (let move = 0; move < nfa.firstMove[1]; move++) {
    builder.addMove(0, nfa.symbols[move], start + nfa.targets[move]);
  }
  return builder.build();
}

/** Every state of a built automaton is reachable, so it is empty just when none accepts. */
export function isEmpty(nfa: Nfa): boolean {
  return !nfa.accepting.includes(true);
}

export function acceptingStates({ accepting }: Pick<Nfa, 'accepting'>): number[] {
  return [...accepting.keys()].filter((state) => accepting[state]);
}
