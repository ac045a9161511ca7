import { OTHER_LABELS } from '../../automata/alphabet.js';
import { trim } from '../../automata/dfa.js';
import { usefulSymbols } from '../../automata/moves.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import type { Path } from '../../paths/path.js';
import { printLabel, printPath } from '../../paths/print.js';
import type { View } from '../../paths/views.js';
import { checkExactness } from '../exactness.js';
import { minimalRewriting } from '../minimal-rewriting.js';
import { labelViews } from '../partial.js';
import { type ProblemOptions, rewritingProblem } from '../problem.js';
import { minimalSets } from './minimal-sets.js';

/**
 * The minimal sets of atomic views that make the rewriting exact, as expressions, best first
 * (Calvanese, De Giacomo, Lenzerini and Vardi, "Rewriting Regular Expressions in Semi-Structured
 * Data", section 4): fewest labels, then fewest predicates, then fewest views in the rewriting.
 * If it is exact already, the one such set is empty.
 *
 * Nothing tells the labels of a class apart, so some are of no use without the others, and a class
 * is added whole or not at all.
 */
export function suggestViews(
  query: Path,
  views: readonly View[],
  options: ProblemOptions,
  budget: Budget,
): string[][] {
  const tests = [...(options.predicates ?? [])]
    .filter(([, { labels, complement }]) => complement || labels.size > 0)
    .map(
      ([name]): View => ({
        name,
        path: { kind: 'test', formula: { kind: 'name', name } },
        assumption: 'sound',
      }),
    );
  const problem = rewritingProblem(query, [...views, ...tests], options, budget);
  const { alphabet, goodWords } = problem;
  // Views are numbered here: the given ones, the predicates, and then the classes of labels.
  const firstClass = problem.viewNames.length;
  const firstTest = firstClass - tests.length;
  const everyView = [...problem.views, ...labelViews(alphabet, budget)];
  const viewOf = (symbol: number): number => (alphabet.twoWay ? symbol >> 1 : symbol);
  // The rewriting over some of the views is the one over them all, without the others' moves.
  const rewriting = trim(minimalRewriting({ goodWords, views: everyView }, budget), budget);
  const viewsWith = (added: readonly number[]): (Nfa | undefined)[] => {
    const chosen = new Set(added);
    return everyView.map((view, symbol) =>
      viewOf(symbol) < firstTest || chosen.has(viewOf(symbol)) ? view : undefined,
    );
  };
  const candidates = [...new Set(rewriting.symbols.map(viewOf))]
    .filter((view) => view >= firstTest && view !== firstClass + OTHER_LABELS)
    .sort((left, right) => left - right);
  const isExactWith = (added: readonly number[]): boolean =>
    checkExactness(problem, rewriting, viewsWith(added), budget).verdict === 'yes';

  const ranked = minimalSets(candidates, isExactWith, budget).map((added) => {
    const predicates = added.flatMap((view) => tests[view - firstTest] ?? []);
    const labels = added.flatMap((view) => alphabet.classes[view - firstClass] ?? []);
    const used = new Set(usefulSymbols(rewriting, viewsWith(added)).map(viewOf));
    return {
      views: [...predicates.map(({ path }) => printPath(path)), ...labels.map(printLabel)],
      costs: [
        labels.length,
        predicates.length,
        [...used].filter((view) => view < firstTest).length,
      ],
    };
  });
  return ranked
    .sort((left, right) => compareCosts(left.costs, right.costs))
    .map((set) => set.views);
}

function compareCosts(left: readonly number[], right: readonly number[]): number {
  return left.map((cost, index) => cost - right[index]).find((gap) => gap !== 0) ?? 0;
}
