import type { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { spellWord, type Word } from '../automata/words.js';
import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { alphabetAndSystem } from '../constraints/rewrite-system.js';
import type { QueryOptions } from '../evaluation/evaluate.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { decideContainment, type Verdict } from './verdict.js';

export interface ContainsOptions extends QueryOptions, ConstraintOptions {}

/** `yes` and `no` are proved. Only constraints can make it `unknown`. */
export type Containment = Verdict<Word>;

/**
 * Is every answer of `left` an answer of `right`, on every graph that satisfies the constraints?
 * If not, the counterexample is a word of `left` whose path `right` need not join.
 */
export function contains(
  left: Path | string,
  right: Path | string,
  options: ContainsOptions = {},
): Containment {
  const budget = new Budget(options);
  const paths = [toPath(left), toPath(right)];
  const setting = alphabetAndSystem(paths, options, budget);
  const [leftNfa, rightNfa] = paths.map((path) => compile(path, setting.alphabet, budget));
  return spellVerdict(decideContainment(leftNfa, rightNfa, setting, budget), setting.alphabet);
}

export function spellVerdict(found: Verdict, alphabet: Alphabet): Containment {
  if (found.verdict !== 'no') return found;
  return { verdict: 'no', counterexample: spellWord(found.counterexample, alphabet) };
}
