// A chain a?/b?/c?/… of parts that can each be skipped. Any later part may follow a part, so with
// no ε-moves the textbook automaton has a move for each pair of them.
import { hasEmptyWord, type Path } from '../paths/path.js';
import { EPSILON, forEachMove, type Nfa, type NfaBuilder } from './nfa.js';

/** Below this, the square is small. */
const SHORTEST_CHAIN = 16;

/** With no more kinds of part than this, one state can have the moves of them all. */
const FEW_KINDS = 32;

/** The parts of a sequence in the order in which they are read: each alone, but for long chains. */
export function stretchesOf(sequence: Path, backward: boolean): (readonly Path[])[] {
  const parts: Path[] = [];
  const add = (part: Path): void => {
    if (part.kind === 'sequence' && !part.automaton) part.parts.forEach(add);
    else parts.push(part);
  };
  add(sequence);
  if (backward) parts.reverse();
  if (parts.length < SHORTEST_CHAIN) return parts.map((part) => [part]);
  const runs: Path[][] = [[]];
  for (const part of parts) {
    if (hasEmptyWord(part)) runs[runs.length - 1].push(part);
    else runs.push([part], []);
  }
  return runs.flatMap((run) => (run.length < SHORTEST_CHAIN ? run.map((part) => [part]) : [run]));
}

/**
 * Spells a chain between two states. `parts` has the words of each part but the empty one, and
 * parts of one kind are the same object. It takes n moves for each of a few kinds, else n log² n.
 */
export function connectOptionalChain(
  builder: NfaBuilder,
  parts: readonly Nfa[],
  from: number,
  to: number,
): void {
  const starts = parts.map(() => builder.addState());
  /** A state that can start any of the parts listed. */
  const hubOf = (listed: Iterable<number>): number => {
    const hub = builder.addState();
    for (const index of listed) builder.addMove(hub, EPSILON, starts[index]);
    return hub;
  };
  const end = builder.addState();
  builder.addMove(end, EPSILON, to);
  const hubsFrom = (new Set(parts).size <= FEW_KINDS ? oneHubEach : sharedHubs)(parts, hubOf);
  const followers = (index: number): number[] => {
    const hubs = hubsFrom(index);
    builder.addMove(hubs[0], EPSILON, end);
    return hubs;
  };
  for (const hub of followers(0)) builder.addMove(from, EPSILON, hub);
  for (const [index, words] of parts.entries()) {
    const next = followers(index + 1);
    const goesOn = (state: number): boolean => words.firstMove[state] < words.firstMove[state + 1];
    const copy = words.accepting.map((_, state) =>
      state === 0 ? starts[index] : builder.addState(),
    );
    forEachMove(words, (tail, symbol, head) => {
      if (goesOn(head)) builder.addMove(copy[tail], symbol, copy[head]);
      if (words.accepting[head]) for (const hub of next) builder.addMove(copy[tail], symbol, hub);
    });
  }
}

/** One or more states that together can start whatever the parts from `index` on can. */
type Hubs = (index: number) => number[];

/** The nearest part of a kind can do all that a later one can, so a hub lists only that one. */
function oneHubEach(parts: readonly Nfa[], hubOf: (listed: Iterable<number>) => number): Hubs {
  const nearest = new Map<Nfa, number>();
  const hubs = [hubOf([])];
  for (let index = parts.length - 1; index >= 0; index--) {
    hubs.push(hubOf(nearest.set(parts[index], index).values()));
  }
  return (index) => [hubs[parts.length - index]];
}

/**
 * The parts from an index on fall into log n blocks, each of which ends at the next multiple of a
 * power of 4. A block has one hub, which all the indices before it share.
 */
function sharedHubs(parts: readonly Nfa[], hubOf: (listed: Iterable<number>) => number): Hubs {
  const hubs: number[] = [];
  return (index) => {
    const found: number[] = [];
    for (let first = index; first < parts.length; ) {
      let size = 1;
      while (first % size === 0 && size < parts.length) size *= 4;
      const end = Math.min(parts.length, first - (first % size) + size);
      hubs[first] ??= hubOf(Array.from({ length: end - first }, (_, offset) => first + offset));
      found.push(hubs[first]);
      first = end;
    }
    return found.length > 0 ? found : [hubOf([])];
  };
}
