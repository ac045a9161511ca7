import { trim } from '../automata/dfa.js';
import type { Nfa } from '../automata/nfa.js';
import type { Budget } from '../budget.js';
import { ancestorsOf } from '../constraints/ancestors.js';
import { asChoices } from '../constraints/chase/sketch.js';
import {
  type Constraint,
  inclusionsOf,
  labelsOfWord,
  nameConstraint,
} from '../constraints/constraints.js';
import { goodWordsUnder } from '../constraints/good-words.js';
import type { RewriteSystem } from '../constraints/rewrite-system.js';
import { InputError, option } from '../errors.js';
import type { AnsweringProblem } from './answering-problem.js';

/**
 * The problem on just the databases that satisfy some path constraints.
 *
 * A database can be made to satisfy constraints that have one word on the right by adding a path for
 * each match of a left side. The query then joins two old nodes just when one of its *ancestors*, the
 * words that can be rewritten into it (Grahne and Thomo, Theorem 3), joined them before. So the
 * ancestors take the query's place, and the constraints are gone. The same goes for a complete view,
 * and in the closed domain, as long as the added paths are single edges and so bring no new node.
 *
 * Failing that, the closed domain has finitely many databases, and the solver checks each constraint.
 */
export function underConstraints(
  problem: AnsweringProblem,
  system: RewriteSystem,
  stated: readonly Constraint[],
  budget: Budget,
): AnsweringProblem {
  const reduced = withAncestors(problem, system, stated, budget);
  if (typeof reduced !== 'string') return reduced;
  if (problem.closed) {
    return { ...problem, constraints: asChoices(system, problem.alphabet.symbolCount, budget) };
  }
  throw new InputError(
    `these constraints cannot be used in the open domain, because ${reduced}. With ${option('domain', 'closed')}, any constraint can`,
  );
}

/** The problem with ancestors in place of the watched automata, or why they cannot stand in. */
function withAncestors(
  problem: AnsweringProblem,
  system: RewriteSystem,
  stated: readonly Constraint[],
  budget: Budget,
): AnsweringProblem | string {
  const obstacle = system.obstacle as string;
  if (system.choices.length > 0) return obstacle;
  const complete = problem.views.find((view) => view.complete);
  if ((complete || problem.closed) && system.rules.some(({ right }) => right.length > 1)) {
    const inclusions = inclusionsOf(stated);
    const long = inclusions.find(({ right }) => labelsOfWord(right)?.length !== 1) ?? inclusions[0];
    return `${nameConstraint(long.constraint)} can call for new nodes, and view ${complete?.name} is exact or complete`;
  }
  const query = allAncestors(problem.query, system, budget);
  if (!query) return obstacle;
  const views = [];
  for (const view of problem.views) {
    const nfa = view.complete ? allAncestors(view.nfa, system, budget) : view.nfa;
    if (!nfa) return obstacle;
    views.push({ ...view, nfa });
  }
  return { ...problem, query, views, absorbed: system };
}

function allAncestors(nfa: Nfa, system: RewriteSystem, budget: Budget): Nfa | undefined {
  if (system.saturationEnds) return ancestorsOf(nfa, system.rules, Infinity, budget).nfa;
  const { dfa, caveat } = goodWordsUnder(system, nfa, budget);
  return caveat === null ? trim(dfa, budget) : undefined;
}
