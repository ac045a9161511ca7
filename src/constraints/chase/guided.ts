import { stateInclusion } from '../../automata/lazy-dfa.js';
import { BYTES_PER_MOVE, type Nfa, withoutEmptyWord } from '../../automata/nfa.js';
import { type Moves, movesOf, statesAfter, statesAfterAnyWord } from '../../automata/runs.js';
import { ShepherdsonTables } from '../../automata/shepherdson.js';
import type { Budget } from '../../budget.js';
import type { RewriteSystem } from '../rewrite-system.js';
import { asChoices, type Sketch, TASK, type Violation } from './sketch.js';

/**
 * Extends a graph to a finite one that satisfies the constraints, and in which a word of `guide`
 * leads from the source to an old node only if one did before. `guide` must hold all its own
 * ancestors, and have a worst case for each choice (see cases.ts).
 *
 * Each node is marked with the states that `guide` can be in there. A new path gets one new node
 * for each mark, of which there are finitely many. It never brings a node more than its mark
 * accepts, since what `guide` accepts after a right side it accepts after the left side too.
 */
export function guidedChase(
  start: Sketch,
  guide: Nfa,
  system: RewriteSystem,
  budget: Budget,
): Sketch {
  const sketch = start.copy();
  const constraints = asChoices(system, guide.symbolCount, budget);
  const subsets = new ShepherdsonTables(guide, false, TASK, budget);
  const moves: Moves = (mark, symbol, visit) => visit(subsets.next(mark, symbol));
  const isWithin = stateInclusion(subsets, guide.symbolCount, TASK, budget);
  const marks = statesAtNodes(sketch, guide, budget).map((states) =>
    subsets.tableOf([...states].sort((left, right) => left - right)),
  );
  const nodeOfMark = new Map<number, number>();

  function mend(violation: Violation): void {
    const { from, to, right } = violation;
    const words = withoutEmptyWord(right, budget);
    const cases = [...statesAfterAnyWord(moves, [marks[from]], words, TASK, budget)];
    const worst = cases.find(([end]) => cases.length === 1 || isWithin(end, marks[to]));
    if (!worst) throw new Error('the guide of a chase has no worst case');
    const word = worst[1]();
    let mark = marks[from];
    const inner = word.slice(0, -1).map((symbol) => {
      mark = subsets.next(mark, symbol);
      if (!nodeOfMark.has(mark)) nodeOfMark.set(mark, marks.push(mark) - 1);
      return nodeOfMark.get(mark) as number;
    });
    sketch.addPath(violation, word, inner);
    budget.checkMemory(TASK, subsets.bytes + 4 * BYTES_PER_MOVE * sketch.edges.length);
  }

  for (;;) {
    const violations = sketch.violations(constraints, budget);
    if (violations.length === 0) return sketch;
    for (const violation of violations) {
      if (!sketch.joins(violation.from, violation.right, violation.to, budget)) mend(violation);
    }
  }
}

/** For each node, the states that `nfa` can be in after a path from the source. */
function statesAtNodes(sketch: Sketch, nfa: Nfa, budget: Budget): Set<number>[] {
  const states = Array.from({ length: sketch.nextNode }, () => new Set<number>());
  states[sketch.source].add(0);
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const [from, symbol, to] of sketch.edges) {
      const { size } = states[to];
      for (const state of statesAfter(movesOf(nfa), states[from], symbol)) states[to].add(state);
      hasGrown ||= states[to].size > size;
      budget.tick(TASK, 1 + states[from].size);
    }
  }
  return states;
}
