import type { Budget } from '../budget.js';
import { tryShortcut } from '../limits/search-budget.js';
import { ListTable } from './list-table.js';
import { type Nfa, reverseNfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';
import { wordTo } from './words.js';

const TASK = 'checking containment';

/**
 * A longer antichain is not kept. It only prunes, and scanning it whole would make a blow-up take
 * days to reach the memory limit.
 */
const LONGEST_ANTICHAIN = 64;

/** Once an antichain has pruned nothing this many times running, it is scanned only once in as many. */
const MISSES_BEFORE_RESTING = 256;

/** Moves of the right side are remembered in this many slots, as many pairs share a table. */
const REMEMBERED_MOVES = 2 ** 16;

/** After this many pairs, the search is tried from the other end, for so many steps. */
const PAIRS_BEFORE_TURNING = 2 ** 16;
const STEPS_FROM_THE_END = 2 ** 21;

interface Found {
  readonly word: number[] | undefined;
}

/** A shortest word of `left` that is not in the language of `right`, if there is one. */
export function findUnaccepted(left: Nfa, right: Nfa, budget: Budget): number[] | undefined {
  // Subsets that blow up in one direction are often few in the other.
  const fromTheEnd = (): Found | undefined =>
    tryShortcut(STEPS_FROM_THE_END, budget, (part) => {
      const tables = new ShepherdsonTables(reverseNfa(right, part), false, TASK, part);
      return { word: search(reverseNfa(left, part), tables, part)?.reverse() };
    });
  return search(left, new ShepherdsonTables(right, false, TASK, budget), budget, fromTheEnd);
}

/** A shortest word of `left` along which `right` finds no way, even by walking back and forth. */
export function findUnsatisfying(left: Nfa, right: Nfa, budget: Budget): number[] | undefined {
  return search(left, new ShepherdsonTables(right, true, TASK, budget), budget);
}

/**
 * Breadth first over pairs of a state of `left` and a table of the right side, made on the fly. A
 * pair is skipped if its state was met with a weaker table, which fails on every word that this one
 * would (De Wulf, Doyen, Henzinger and Raskin's antichains).
 */
function search(
  left: Nfa,
  tables: ShepherdsonTables,
  budget: Budget,
  shortcut?: () => Found | undefined,
): number[] | undefined {
  const pairs = new ListTable(TASK, budget);
  /** For each pair, the pair and the symbol that led to it. */
  const parents = [-1];
  const symbols = [-1];
  /** For each pair, its table; -1 once a weaker one has turned up at the same depth. */
  const tableOf = [0];
  const antichains: number[][] = Array.from({ length: left.stateCount }, () => []);
  const misses = new Uint32Array(left.stateCount);
  /** The first pair that is deeper than the one being expanded. */
  let deeper = 0;
  pairs.intern([0, 0]);
  antichains[0].push(0);

  function visit(state: number, table: number, parent: number, symbol: number): void {
    const antichain = antichains[state];
    const isResting =
      misses[state] > MISSES_BEFORE_RESTING && misses[state] % MISSES_BEFORE_RESTING > 0;
    budget.tick(TASK, isResting ? 1 : 1 + antichain.length);
    if (!isResting && antichain.some((known) => tables.isWeaker(tableOf[known], table))) {
      misses[state] = 0;
      return;
    }
    const pair = pairs.intern([state, table]);
    if (pair < parents.length) return;
    parents.push(parent);
    symbols.push(symbol);
    tableOf.push(table);
    budget.checkMemory(TASK, tables.bytes + pairs.bytes + 64 * parents.length);
    misses[state]++;
    if (isResting) return;
    const kept: number[] = [];
    for (const known of antichain) {
      if (!tables.isWeaker(table, tableOf[known])) kept.push(known);
      // One nearer the start is still expanded, or the word found might not be shortest.
      else if (known >= deeper) tableOf[known] = -1;
    }
    if (kept.length < LONGEST_ANTICHAIN) kept.push(pair);
    if (kept.length <= antichain.length && kept.at(-1) === pair) misses[state] = 0;
    antichains[state] = kept;
  }

  /** In slot s, a cell at 2s and where it leads at 2s + 1. */
  const remembered: number[] = [];
  function step(table: number, symbol: number): number {
    const cell = table * left.symbolCount + symbol;
    const slot = 2 * (cell % REMEMBERED_MOVES);
    if (remembered[slot] !== cell) {
      remembered[slot] = cell;
      remembered[slot + 1] = tables.next(table, symbol);
    }
    return remembered[slot + 1];
  }

  for (let pair = 0; pair < pairs.size; pair++) {
    const found = pair === PAIRS_BEFORE_TURNING ? shortcut?.() : undefined;
    if (found) return found.word;
    if (pair === deeper) deeper = pairs.size;
    if (tableOf[pair] < 0) continue;
    const [state, table] = pairs.at(pair);
    if (left.accepting[state] && !tables.accepts(table)) return wordTo(pair, parents, symbols);
    const first = left.firstMove[state];
    for (let move = first, next = 0; move < left.firstMove[state + 1]; move++) {
      const symbol = left.symbols[move];
      if (move === first || symbol !== left.symbols[move - 1]) next = step(table, symbol);
      visit(left.targets[move], next, pair, symbol);
    }
  }
  return undefined;
}
