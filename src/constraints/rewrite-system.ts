import { Alphabet } from '../automata/alphabet.js';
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

export const DEFAULT_SEARCH_STEPS = 2_000_000;

/** `left` may be rewritten to `right` anywhere in a word. */
export interface Rule {
  readonly left: readonly number[];
  readonly right: readonly number[];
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
  const rules = constraints.flatMap((constraint) =>
    inclusionsOf(constraint).flatMap((sides) => {
      const [left, right] = sides.map((side) => side.map((name) => alphabet.classOf(name)));
      return left.join() === right.join() ? [] : [{ left, right, constraint }];
    }),
  );
  return { alphabet, system: { rules, obstacle: findObstacle(rules, alphabet), searchSteps } };
}

/** The rules by the first symbol of one of their sides. */
export function rulesByStart(rules: readonly Rule[], side: 'left' | 'right'): Map<number, Rule[]> {
  const starting = new Map<number, Rule[]>();
  for (const rule of rules) {
    if (!starting.get(rule[side][0])?.push(rule)) starting.set(rule[side][0], [rule]);
  }
  return starting;
}

/**
 * Looks for a right side that can start inside a left side, past its first label. Without one,
 * saturation ends (see ancestors.ts). Prefix-overlapping sets (Definition 2) have none, nor have
 * label hierarchies. The paper also bars a left side from starting inside a right side, which
 * matters for descendants only.
 */
function findObstacle(rules: readonly Rule[], alphabet: Alphabet): string | null {
  const starting = rulesByStart(rules, 'right');
  const spell = (word: readonly number[]): string =>
    printSide(word.map((symbol) => alphabet.classes[symbol][0]));
  for (const { left, constraint } of rules) {
    for (let offset = 1; offset < left.length; offset++) {
      const overlapping = starting
        .get(left[offset])
        ?.find(({ right }) =>
          right.every((symbol, at) => symbol === (left[offset + at] ?? symbol)),
        );
      if (!overlapping) continue;
      const other = overlapping.constraint;
      const second = other === constraint ? 'itself' : nameConstraint(other);
      const where = `${spell(overlapping.right)} can start inside ${spell(left)}`;
      return `${nameConstraint(constraint)} overlaps ${second}: ${where}`;
    }
  }
  return null;
}
