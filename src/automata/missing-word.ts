import type { Budget } from '../budget.js';
import { ListTable } from './list-table.js';
import type { Nfa } from './nfa.js';
import { ShepherdsonTables } from './shepherdson.js';

const TASK = 'checking containment';

/**
 * A longer antichain is not kept. It only prunes, and scanning it whole would make a blow-up take
 * days to reach the memory limit.
 */
const LONGEST_ANTICHAIN = 64;

/** A shortest word of `left` that is not in the language of `right`, if there is one. */
export function findUnaccepted(left: Nfa, right: Nfa, budget: Budget): number[] | undefined {
  return search(left, new ShepherdsonTables(right, false, TASK, budget), budget);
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
function search(left: Nfa, tables: ShepherdsonTables, budget: Budget): number[] | undefined {
  const pairs = new ListTable(TASK, budget);
  /** For each pair, the pair and the symbol that led to it. */
  const parents = [-1];
  const symbols = [-1];
  /** For each pair, its table; -1 once a weaker one has turned up at the same depth. */
  const tableOf = [0];
  const antichains: number[][] = Array.from({ length: left.stateCount }, () => []);
  /** The first pair that is deeper than the one being expanded. */
  let deeper = 0;
  pairs.intern([0, 0]);
  antichains[0].push(0);

  function visit(state: number, table: number, parent: number, symbol: number): void {
    const antichain = antichains[state];
    budget.tick(TASK, 1 + antichain.length);
    if (antichain.some((known) => tables.isWeaker(tableOf[known], table))) return;
    const pair = pairs.intern([state, table]);
    if (pair < parents.length) return;
    parents.push(parent);
    symbols.push(symbol);
    tableOf.push(table);
    const kept: number[] = [];
    for (const known of antichain) {
      if (!tables.isWeaker(table, tableOf[known])) kept.push(known);
      // One nearer the start is still expanded, or the word found might not be shortest.
      else if (known >= deeper) tableOf[known] = -1;
    }
    if (kept.length < LONGEST_ANTICHAIN) kept.push(pair);
    antichains[state] = kept;
    budget.checkMemory(TASK, tables.bytes + pairs.bytes + 64 * parents.length);
  }

  for (let pair = 0; pair < pairs.size; pair++) {
    if (pair === deeper) deeper = pairs.size;
    if (tableOf[pair] < 0) continue;
    const [state, table] = pairs.at(pair);
    if (left.accepting[state] && !tables.accepts(table)) return wordTo(pair, parents, symbols);
    const first = left.firstMove[state];
    for (let move = first, next = 0; move < left.firstMove[state + 1]; move++) {
      const symbol = left.symbols[move];
      if (move === first || symbol !== left.symbols[move - 1]) next = tables.next(table, symbol);
      visit(left.targets[move], next, pair, symbol);
    }
  }
  return undefined;
}

/** The symbols on the way from the root of a search tree, node 0, to `node`. */
export function wordTo(node: number, parents: number[], symbols: number[]): number[] {
  const word: number[] = [];
  for (let at = node; at > 0; at = parents[at]) word.push(symbols[at]);
  return word.reverse();
}
