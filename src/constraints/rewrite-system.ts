import { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { findUnaccepted } from '../automata/missing-word.js';
import type { Nfa } from '../automata/nfa.js';
import { shortestWord, wordNfa } from '../automata/words.js';
import type { Budget } from '../budget.js';
import { InputError, option } from '../errors.js';
import { withinSteps } from '../limits/search-budget.js';
import type { Predicates } from '../paths/label-set.js';
import type { Path } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import {
  type Constraint,
  type ConstraintOptions,
  EMPTY_SIDE,
  type Inclusion,
  inclusionsOf,
  labelsOfWord,
  NO_INVERSE,
  nameConstraint,
  sidesOf,
  toConstraints,
} from './constraints.js';
import { reduceRules } from './reduce-rules.js';
import { type Choice, findOverlap, isWord, isWordRule, type LeftSide, type Rule } from './rules.js';

export const DEFAULT_SEARCH_STEPS = 2_000_000;

/** What it may cost to find that a constraint holds on every graph. */
const STEPS_TO_FIND_TRIVIAL = 10_000;

interface StatedRule extends Rule {
  readonly inclusion: Inclusion;
}

/**
 * Constraints over an alphabet's symbols. Those with one word on the right are a semi-Thue system,
 * under which one word is contained in another just when it can be rewritten to it (Grahne and
 * Thomo, Theorem 2). The others call for reasoning by cases.
 */
export interface RewriteSystem {
  readonly rules: readonly Rule[];
  readonly choices: readonly Choice[];
  /** It has neither rules nor choices. */
  readonly isEmpty: boolean;
  /** Whether the rules have no overlap, so that saturation by them is sure to end. */
  readonly saturationEnds: boolean;
  /** In words, an overlap or a choice. Null if there is none, so that containment is decidable. */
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
  const alphabet = new Alphabet([...paths, ...constraints.flatMap(sidesOf)], predicates);
  if (alphabet.twoWay && constraints.length > 0) {
    throw new InputError(`${NO_INVERSE}: the theory of constraints covers forward steps only`);
  }
  const stated: StatedRule[] = [];
  const choices: Choice[] = [];
  const obstacles: string[] = [];
  for (const inclusion of inclusionsOf(constraints)) {
    const [left, right] = [inclusion.left, inclusion.right].map((side) =>
      compileSide(side, inclusion.constraint, alphabet, budget),
    );
    if (isTrivial(left, right, alphabet, budget)) continue;
    if (isWord(right)) {
      stated.push({ left, right, inclusion });
    } else {
      choices.push({ left: nfaOfSide(left, alphabet.symbolCount, budget), right });
      obstacles[0] ??= describeChoice(inclusion);
    }
  }
  const reduced = [
    ...reduceRules(stated.filter(isWordRule), budget),
    ...stated.filter((rule) => !isWordRule(rule)),
  ];
  // Reducing spells new words, which can make an overlap as well as remove one.
  const rules = findOverlap(reduced, budget) ? stated : reduced;
  const overlap = rules === stated ? findOverlap(stated, budget) : undefined;
  if (overlap) obstacles.push(describeOverlap(overlap[0].inclusion, overlap[1].inclusion));
  const system = {
    rules,
    choices,
    isEmpty: rules.length + choices.length === 0,
    saturationEnds: !overlap,
    obstacle: obstacles.join(', and ') || null,
    searchSteps,
  };
  return { alphabet, system };
}

/** Why a search that was given `searchSteps` ended with nothing. */
export function outOfSteps(sought: string, { searchSteps }: RewriteSystem): string {
  const steps = searchSteps.toLocaleString('en-US');
  return `no ${sought} was found in ${steps} steps; raise the limit with ${option('searchSteps')}`;
}

export function nfaOfSide(side: LeftSide, symbolCount: number, budget: Budget): Nfa {
  return isWord(side) ? wordNfa(side, symbolCount, budget) : side;
}

/** A side is a word if it has just one, however it is written. */
function compileSide(
  side: Path,
  constraint: Constraint,
  alphabet: Alphabet,
  budget: Budget,
): LeftSide {
  const labels = labelsOfWord(side);
  if (labels) return labels.map((label) => alphabet.classOf(label));
  const nfa = compile(side, alphabet, budget);
  const word = shortestWord(nfa);
  if (word && findUnaccepted(nfa, wordNfa(word, nfa.symbolCount, budget), budget)) return nfa;
  if (word && word.length > 0) return word;
  const cause = `${printPath(side)} matches ${word ? 'only the empty word' : 'no path'}`;
  throw new InputError(`${nameConstraint(constraint)}: ${EMPTY_SIDE}, and ${cause}`);
}

function isTrivial(left: LeftSide, right: LeftSide, alphabet: Alphabet, outer: Budget): boolean {
  if (isWord(right)) return isWord(left) && left.join() === right.join();
  const words = nfaOfSide(left, alphabet.symbolCount, outer);
  const holds = (budget: Budget): boolean => !findUnaccepted(words, right, budget);
  return withinSteps(STEPS_TO_FIND_TRIVIAL, outer, holds) ?? false;
}

function describeChoice({ right, constraint }: Inclusion): string {
  return `${nameConstraint(constraint)} leaves a choice among the words of ${printPath(right)}`;
}

function describeOverlap(outer: Inclusion, inner: Inclusion): string {
  const other = inner.constraint === outer.constraint ? 'itself' : nameConstraint(inner.constraint);
  const where = `${printPath(inner.right)} can start inside ${printPath(outer.left)}`;
  return `${nameConstraint(outer.constraint)} overlaps ${other}: ${where}`;
}
