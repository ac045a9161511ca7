import type { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { spellWord, type Word } from '../automata/words.js';
import { Budget } from '../budget.js';
import type { ConstraintOptions } from '../constraints/constraints.js';
import { inFullWithConstraints } from '../constraints/prefixed-labels.js';
import { alphabetAndSystem } from '../constraints/rewrite-system.js';
import type { QueryOptions } from '../evaluation/evaluate.js';
import { toPath } from '../paths/parse.js';
import type { Path } from '../paths/path.js';
import { decideContainment, type Verdict } from './verdict.js';
import { findWitness, type Witness } from './witness.js';

export interface ContainsOptions extends QueryOptions, ConstraintOptions {
  /** With a `no`, also give a graph that shows it. */
  readonly witness?: boolean;
}

/** `yes` and `no` are proved. Only constraints can make it `unknown`. */
export type Containment =
  | { readonly verdict: 'yes' }
  | {
      readonly verdict: 'no';
      readonly counterexample: Word;
      /** Present if the option `witness` asked for it. */
      readonly witness?: Witness;
    }
  | { readonly verdict: 'unknown'; readonly reason: string };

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
  const full = inFullWithConstraints({}, [toPath(left), toPath(right)], [], options);
  const paths = full.queries;
  const setting = alphabetAndSystem(paths, full.options, budget);
  const [leftNfa, rightNfa] = paths.map((path) => compile(path, setting.alphabet, budget));
  const found = decideContainment(leftNfa, rightNfa, setting, budget);
  if (found.verdict !== 'no' || !options.witness) return spellVerdict(found, setting.alphabet);
  const { constraints, predicates } = full.options;
  const question = { ...setting, paths, constraints, predicates, right: rightNfa };
  const counterexample = spellWord(found.counterexample, setting.alphabet);
  return { verdict: 'no', counterexample, witness: findWitness(question, found, budget) };
}

export function spellVerdict(found: Verdict, alphabet: Alphabet): Containment {
  if (found.verdict !== 'no') return found;
  return { verdict: 'no', counterexample: spellWord(found.counterexample, alphabet) };
}
