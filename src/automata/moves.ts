import { forEachMove, type Nfa } from './nfa.js';

/** Calls `visit` with each state that `state` moves to on `symbol`. */
export function forEachTarget(
  { firstMove, symbols, targets }: Nfa,
  state: number,
  symbol: number,
  visit: (target: number) => void,
): void {
  const end = firstMove[state + 1];
  let move = lowerBound(symbols, symbol, firstMove[state], end);
  for (; move < end && symbols[move] === symbol; move++) visit(targets[move]);
}

/** The moves that join the same two states, as one with all their symbols, ascending. */
export function* groupMoves(nfa: Nfa): Generator<[from: number, symbols: number[], to: number]> {
  for (let from = 0; from < nfa.stateCount; from++) {
    const symbolsTo = new Map<number, number[]>();
    for (let move = nfa.firstMove[from]; move < nfa.firstMove[from + 1]; move++) {
      const symbol = nfa.symbols[move];
      const to = nfa.targets[move];
      if (!symbolsTo.get(to)?.push(symbol)) symbolsTo.set(to, [symbol]);
    }
    for (const [to, symbols] of symbolsTo) yield [from, symbols, to];
  }
}

/** The first place in an ascending range whose item is at least `wanted`. */
export function lowerBound(
  items: ArrayLike<number>,
  wanted: number,
  low = 0,
  high = items.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The symbols of the words that an automaton accepts when it may read only the allowed ones. */
export function usefulSymbols(nfa: Nfa, allowed: readonly unknown[]): number[] {
  const moves: [from: number, symbol: number, to: number][] = [];
  forEachMove(nfa, (from, symbol, to) => allowed[symbol] && moves.push([from, symbol, to]));
  const closure = (starts: number[], tail: 0 | 2, head: 0 | 2): Set<number> => {
    const next = nfa.accepting.map((): number[] => []);
    for (const move of moves) next[move[tail]].push(move[head]);
    const seen = new Set(starts);
    for (const state of seen) for (const other of next[state]) seen.add(other);
    return seen;
  };
  const reached = closure([0], 0, 2);
  const live = closure(
    [...reached].filter((state) => nfa.accepting[state]),
    2,
    0,
  );
  return moves.filter(([from, , to]) => reached.has(from) && live.has(to)).map((move) => move[1]);
}
