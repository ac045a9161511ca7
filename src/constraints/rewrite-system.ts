import { Alphabet } from '../automata/alphabet.js';
import type { Budget } from '../budget.js';
import { InputError } from '../errors.js';
import type { Predicates } from '../paths/label-set.js';
import { label, type Path } from '../paths/path.js';
import {
  type Constraint,
  type ConstraintOptions,
  inclusionsOf,
  NO_INVERSE,
  nameConstraint,
  printSide,
  toConstraints,
} from './constraints.js';
import { reduceRules } from './reduce-rules.js';
import { findOverlap, type Rule } from './rules.js';

export const DEFAULT_SEARCH_STEPS = 2_000_000;

interface StatedRule extends Rule {
  readonly constraint: Constraint;
}

/**
 * Constraints as a semi-Thue system over an alphabet's symbols. One word is contained in another
 * just when it can be rewritten to it (Grahne and Thomo, Theorem 2).
 */
export interface RewriteSystem {
  readonly rules: readonly Rule[];
  /** In words, an overlap that can keep ancestors from being regular. Null if there is none. */
  readonly obstacle: string | null;
  readonly searchSteps: number;
}

/** One alphabet for some expressions and the constraints, and the constraints' rules over it. */
export function alphabetAndSystem(
  paths: readonly Path[],
  options: ConstraintOptions & { readonly predicates?: Predicates },
  budget: Budget,
): { alphabet: Alphabet; system: RewriteSystem } {
  const { predicates, searchSteps = DEFAULT_SEARCH_STEPS } = options;
  if (!(searchSteps > 0)) {
    throw new InputError(`searchSteps must be a positive number, not ${searchSteps}`);
  }
  const constraints = toConstraints(options);
  const labels = constraints.flatMap(({ left, right }) => [...left, ...right].map(label));
  const alphabet = new Alphabet([...paths, ...labels], predicates);
  if (alphabet.twoWay && constraints.length > 0) {
    throw new InputError(`${NO_INVERSE}: the theory of constraints covers forward steps only`);
  }
  const stated = constraints.flatMap((constraint) =>
    inclusionsOf(constraint).flatMap((sides) => {
      const [left, right] = sides.map((side) => side.map((name) => alphabet.classOf(name)));
      return left.join() === right.join() ? [] : [{ left, right, constraint }];
    }),
  );
  const reduced = reduceRules(stated, budget);
  // Reducing spells new words, which can make an overlap as well as remove one.
  if (!findOverlap(reduced)) {
    return { alphabet, system: { rules: reduced, obstacle: null, searchSteps } };
  }
  const overlap = findOverlap(stated);
  const obstacle = overlap ? describeOverlap(...overlap, alphabet) : null;
  return { alphabet, system: { rules: stated, obstacle, searchSteps } };
}

function describeOverlap(outer: StatedRule, inner: StatedRule, alphabet: Alphabet): string {
  const spell = (word: readonly number[]): string =>
    printSide(word.map((symbol) => alphabet.classes[symbol][0]));
  const other = inner.constraint === outer.constraint ? 'itself' : nameConstraint(inner.constraint);
  const where = `${spell(inner.right)} can start inside ${spell(outer.left)}`;
  return `${nameConstraint(outer.constraint)} overlaps ${other}: ${where}`;
}
