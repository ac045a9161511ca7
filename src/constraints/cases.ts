import { type Dfa, liveStates, trim } from '../automata/dfa.js';
import { asLazy, minimalDfa, stateInclusion } from '../automata/lazy-dfa.js';
import { ListTable } from '../automata/list-table.js';
import { EPSILON, type Nfa, NfaBuilder, withoutEmptyWord } from '../automata/nfa.js';
import { type Moves, statesAfter, statesAfterAnyWord } from '../automata/runs.js';
import type { Budget } from '../budget.js';
import { ancestorsOf } from './ancestors.js';
import type { RewriteSystem } from './rewrite-system.js';
import type { Choice } from './rules.js';

const TASK = 'reasoning by cases about the constraints';

/** Some of the words that are contained in a query. */
export interface Stage {
  /** Minimal. */
  readonly dfa: Dfa;
  /** It is proved to have all of them. */
  readonly hasAll: boolean;
}

/**
 * Ever more words that are contained in a query, by turns of saturation and of reasoning by cases.
 * It ends when a turn adds none, which may be never.
 */
export function* stagesByCases(
  query: Nfa,
  { rules, choices, saturationEnds }: RewriteSystem,
  budget: Budget,
): Generator<Stage> {
  let before: Dfa | undefined;
  for (let known = query; ; known = withCases(before, choices, budget)) {
    const { nfa, complete } = ancestorsOf(known, rules, saturationEnds ? Infinity : 2, budget);
    const dfa = minimalDfa(nfa, TASK, budget);
    const isSame = before !== undefined && areEqual(dfa, before);
    const hasAll = (complete || isSame) && hasWorstCases(dfa, choices, budget);
    yield { dfa, hasAll };
    if (hasAll || isSame) return;
    before = dfa;
  }
}

/**
 * Adds the words x·l·y, with l on the left of a choice, for which x·r·y is accepted whichever r on
 * its right is chosen. A new state is a set of old ones, and accepts what they all accept.
 */
function withCases(dfa: Dfa, choices: readonly Choice[], budget: Budget): Nfa {
  const moves = movesOfDfa(dfa);
  const live = liveStates(dfa);
  const builder = new NfaBuilder(dfa.symbolCount, TASK, budget);
  const sets = new ListTable(TASK, budget);
  const stateOfSet: number[] = [];
  const stateOf = (members: Iterable<number>): number | undefined => {
    const set = [...members].sort((left, right) => left - right);
    if (!set.every((state) => live[state])) return undefined;
    const id = sets.intern(set);
    stateOfSet[id] ??= builder.addState(set.every((state) => dfa.accepting[state]));
    return stateOfSet[id];
  };
  if (stateOf([0]) === undefined) return trim(dfa, budget);
  for (let id = 0; id < sets.size; id++) {
    const set = Array.from(sets.at(id));
    for (let symbol = 0; symbol < dfa.symbolCount; symbol++) {
      const next = stateOf(statesAfter(moves, set, symbol));
      if (next !== undefined) builder.addMove(stateOfSet[id], symbol, next);
    }
    budget.tick(TASK, dfa.symbolCount * set.length);
    for (const { left, right } of choices) {
      const end = stateOf(statesAfterAnyWord(moves, set, right, TASK, budget).keys());
      if (end === undefined) continue;
      const start = builder.addCopy(left, false);
      builder.addMove(stateOfSet[id], EPSILON, start);
      for (const [state, accepts] of left.accepting.entries()) {
        if (accepts) builder.addMove(start + state, EPSILON, end);
      }
      budget.tick(TASK, left.targets.length);
    }
  }
  return builder.build();
}

/**
 * Whether, from each state, each left side of a choice has a right side that is no better: one
 * after which no more is accepted. Always choosing that one gives a database in which only the
 * accepted words help the query (see chase/guided.ts), so no other word is contained in it.
 */
function hasWorstCases(dfa: Dfa, choices: readonly Choice[], budget: Budget): boolean {
  const moves = movesOfDfa(dfa);
  const live = liveStates(dfa);
  const isWithin = stateInclusion(asLazy(dfa), dfa.symbolCount, TASK, budget);
  return choices.every(({ left, right }) => {
    const sides = [left, withoutEmptyWord(right, budget)];
    return live.every((_, state) => {
      const [lefts, rights] = sides.map((side) => [
        ...statesAfterAnyWord(moves, [state], side, TASK, budget).keys(),
      ]);
      if (rights.some((end) => !live[end])) return true;
      return lefts.every((end) => rights.some((worst) => isWithin(worst, end)));
    });
  });
}

function movesOfDfa({ next, symbolCount }: Dfa): Moves {
  return (state, symbol, visit) => visit(next[state * symbolCount + symbol]);
}

/** Minimal DFAs of one language have the same table. */
function areEqual(left: Dfa, right: Dfa): boolean {
  return (
    left.stateCount === right.stateCount &&
    left.next.every((to, cell) => to === right.next[cell]) &&
    left.accepting.every((accepts, state) => accepts === right.accepting[state])
  );
}
