import type { Nfa } from '../automata/nfa.js';
import { ShepherdsonTables } from '../automata/shepherdson.js';
import type { Budget } from '../budget.js';

const TASK = 'bounding the size of an automaton';

/** How many words are tried as the start of a family, and how many as its blocks. */
const PREFIXES = 24;
const BLOCKS = 8;

/** The words that an NFA accepts, or those that it does not: the two need the same states. */
export interface Language {
  readonly nfa: Nfa;
  /** Take the words that satisfy it, walking back and forth. */
  readonly twoWay?: boolean;
  /** Default: state 0. */
  readonly starts?: readonly number[];
  /** Take instead the words of this automaton that `nfa` lacks. */
  readonly within?: Nfa;
  /** Bound only the DFA that has a state for each subset or table, as it is before minimising. */
  readonly unminimized?: boolean;
}

/**
 * What is known after any one of a set of words, for each automaton: a table of the facts that
 * hold after all the words, and one of those that may hold. Steps and acceptance are monotone in
 * the facts, so stepping both keeps every word's table between them.
 */
type Bounds = readonly (readonly [must: number, may: number])[];

type Word = readonly number[];

/**
 * Tries to prove that every DFA for a language has 2^bits states or more. It looks for a prefix and
 * two blocks such that all the words made of the prefix and `bits` blocks are told apart by what may
 * follow them (Myhill and Nerode). It is the usual cause of a blow-up: the last n steps matter.
 * The words are never listed: for each place, all those with one block there are run at once
 * against all those with the other. False means only that no proof was found.
 */
export function needsStates(language: Language, bits: number, budget: Budget): boolean {
  const runs = new BoundedRuns(language, budget);
  const places = Array.from({ length: bits }, (_, place) => place);
  for (const prefix of runs.explore(runs.start, PREFIXES)) {
    const blocks = runs.blocksAfter(prefix);
    for (const off of blocks) {
      for (const on of blocks) {
        const isRemembered = (place: number): boolean => {
          let before = prefix;
          for (let at = 0; at < place; at++) before = runs.afterEither(before, off, on);
          let pair = [runs.after(before, off), runs.after(before, on)];
          for (let at = place + 1; at < bits && runs.difference(pair) !== ''; at++) {
            pair = pair.map((bounds) => runs.afterEither(bounds, off, on));
          }
          if (language.unminimized) return runs.difference(pair) !== '';
          return runs.canTellApart(pair, off[0]);
        };
        if (off !== on && places.every(isRemembered)) return true;
      }
    }
  }
  return false;
}

class BoundedRuns {
  readonly start: Bounds;
  readonly #tables: readonly ShepherdsonTables[];
  readonly #symbols: readonly number[];
  readonly #budget: Budget;
  /** For each automaton, the moves made so far, by table × symbols + symbol. */
  readonly #moves = [new Map<number, number>(), new Map<number, number>()];

  constructor({ nfa, twoWay = false, starts = [0], within }: Language, budget: Budget) {
    const automata = within ? [nfa, within] : [nfa];
    this.#tables = automata.map((one) => new ShepherdsonTables(one, twoWay, TASK, budget));
    this.#symbols = Array.from({ length: nfa.symbolCount }, (_, symbol) => symbol);
    this.#budget = budget;
    const first = this.#tables[0].tableOf(starts);
    this.start = automata.map((_, index) => (index === 0 ? [first, first] : [0, 0]));
  }

  after(bounds: Bounds, word: Word): Bounds {
    return bounds.map(([must, may], index) => [
      this.#next(index, must, word),
      this.#next(index, may, word),
    ]);
  }

  afterEither(bounds: Bounds, first: Word, second: Word): Bounds {
    const other = this.after(bounds, second);
    return this.after(bounds, first).map(([must, may], index) => {
      const tables = this.#tables[index];
      const common = new Set(tables.factsOf(other[index][0]));
      const all = new Set([...tables.factsOf(may), ...tables.factsOf(other[index][1])]);
      this.#budget.tick(TASK, all.size);
      return [
        tables.tableOf([...tables.factsOf(must)].filter((fact) => common.has(fact))),
        tables.tableOf([...all].sort((left, right) => left - right)),
      ];
    });
  }

  /** Up to `most` of the places that words lead to, nearest first. */
  explore(from: Bounds, most: number): Bounds[] {
    const found = new Map([[`${from}`, from]]);
    for (const bounds of found.values()) {
      for (const symbol of this.#symbols) {
        const next = this.after(bounds, [symbol]);
        if (found.size < most && this.#isAlive(next)) found.set(`${next}`, next);
      }
    }
    return [...found.values()];
  }

  /** Words of one or two symbols, of each length some that lead to different places. */
  blocksAfter(bounds: Bounds): Word[] {
    const distinct = (words: Word[]): Word[] => {
      const found = new Map<string, Word>();
      for (const word of words) {
        const next = this.after(bounds, word);
        if (this.#isAlive(next) && !found.has(`${next}`)) found.set(`${next}`, word);
      }
      return [...found.values()].slice(0, BLOCKS);
    };
    const short = distinct(this.#symbols.map((symbol) => [symbol]));
    return [
      ...short,
      ...distinct(short.flatMap((word) => this.#symbols.map((last) => [...word, last]))),
    ];
  }

  /** The facts that are sure on one side and ruled out on the other. With none, none can arise. */
  difference([left, right]: readonly Bounds[]): string {
    const facts = this.#tables.flatMap((tables, index) =>
      [
        [left, right],
        [right, left],
      ].map(([one, other]) => {
        const possible = new Set(tables.factsOf(other[index][1]));
        this.#budget.tick(TASK, 1 + possible.size);
        return tables.factsOf(one[index][0]).filter((fact) => !possible.has(fact));
      }),
    );
    return facts.some((some) => some.length > 0) ? facts.join(';') : '';
  }

  /** Whether some suffix is accepted after all the words of one side, and after none of the other. */
  canTellApart(start: readonly Bounds[], triedFirst: number): boolean {
    const pairs = new Map([[this.difference(start), start]]);
    for (const [difference, pair] of pairs) {
      if (difference === '') continue;
      const [left, right] = pair.map((bounds) => this.#accepts(bounds));
      if (left !== undefined && right !== undefined && left !== right) return true;
      for (const symbol of [triedFirst, ...this.#symbols]) {
        const next = pair.map((bounds) => this.after(bounds, [symbol]));
        const key = this.difference(next);
        if (!pairs.has(key)) pairs.set(key, next);
      }
    }
    return false;
  }

  /** Undefined if it may depend on the word. */
  #accepts(bounds: Bounds): boolean | undefined {
    const [[surely, possibly], [surelyWithin, possiblyWithin] = [true, true]] = bounds.map(
      (range, index) => range.map((table) => this.#tables[index].accepts(table)),
    );
    if (surely || !possiblyWithin) return false;
    return !possibly && surelyWithin ? true : undefined;
  }

  #isAlive(bounds: Bounds): boolean {
    const last = bounds.length - 1;
    return this.#tables[last].factsOf(bounds[last][1]).length > 0;
  }

  #next(index: number, from: number, word: Word): number {
    const moves = this.#moves[index];
    this.#budget.tick(TASK, word.length);
    return word.reduce((table, symbol) => {
      const cell = table * this.#symbols.length + symbol;
      if (!moves.has(cell)) moves.set(cell, this.#tables[index].next(table, symbol));
      return moves.get(cell) as number;
    }, from);
  }
}
