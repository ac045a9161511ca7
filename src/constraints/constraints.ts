import { InputError } from '../errors.js';
import { forEachDefinition, placed } from '../paths/definition-lines.js';
import { parsePathFrom, toPath } from '../paths/parse.js';
import { forEachStep, label, type Path, sequence } from '../paths/path.js';
import { declaredBy, declaring, NO_PREFIXES, type Prefixes } from '../paths/prefixed-names.js';
import { printPath } from '../paths/print.js';
import { Scanner } from '../paths/scanner.js';

/**
 * A path constraint (Grahne and Thomo, Definition 1): every answer of the left side is an answer of
 * the right side. With `=`, the other way round as well.
 */
export interface Constraint {
  /** The labels of a side that is a word. Empty where `leftPath` is given. */
  readonly left: readonly string[];
  readonly relation: '<=' | '=';
  /** The labels of a side that is a word. Empty where `rightPath` is given. */
  readonly right: readonly string[];
  /** The left side, where it is any other expression. */
  readonly leftPath?: Path;
  /** The right side, where it is any other expression. */
  readonly rightPath?: Path;
  /** Where it was read, as `file:line`. Messages give it. */
  readonly source?: string;
}

/** What every function that can use constraints accepts. */
export interface ConstraintOptions {
  /** What every database is known to satisfy: parsed, or the text of a constraints file. */
  readonly constraints?: readonly Constraint[] | string;
  /** How long to look for a proof where constraints make a question undecidable. Default: 2,000,000. */
  readonly searchSteps?: number;
}

/** One direction of a constraint: every answer of `left` is an answer of `right`. */
export interface Inclusion {
  readonly left: Path;
  readonly right: Path;
  readonly constraint: Constraint;
}

/** Theorem 2 fails without it: `a <= ε` implies `a <= a/a`, which no rewriting derives. */
export const EMPTY_SIDE = 'a side of a constraint cannot be empty';
export const NO_INVERSE = 'constraints cannot be combined with inverse steps (^)';

/** Group 1 is a relation, or a likely mistake for one. The rest skips the names that may hold one. */
const TOKEN =
  /(<=|>=|=>|=|(?<=[^\s/|·(^!&[]\s*)[⊑≤])|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|<[^<>\s]+>|(?:\\.|[^\s/|*+?^!(){}[\]<>"'·&=])+/gu;

/** The prefixes that a constraint's file declared. They hold for the other names in a call too. */
const declarations = new WeakMap<Constraint, Prefixes>();

/**
 * Parses a constraints file: `a/b <= c`, `part+ <= within` or `a = b|c` on each line. `file` names
 * the text in messages.
 */
export function parseConstraints(text: string, file = 'constraints'): Constraint[] {
  const constraints: Constraint[] = [];
  forEachDefinition(text, file, (line, lineNumber, prefixes) => {
    const fail = (cause: string, offset: number): never => new Scanner(line).fail(cause, offset);
    const [sign, second] = [...line.matchAll(TOKEN)].filter((token) => token[1]);
    if (!sign) fail("expected '<=' or '=', as in a/b <= c", line.length);
    if (sign[1].includes('>')) {
      fail("for 'is contained in' write '<='; for 'contains', swap the two sides", sign.index);
    }
    if (second) fail('expected the end of the line, as a line holds one constraint', second.index);
    const readSide = (start: number, end: number): Path => {
      const { offset } = new Scanner(line, start);
      if (offset >= end) fail(EMPTY_SIDE, offset);
      const path = parsePathFrom(line.slice(0, end), start, prefixes);
      const fault = faultOfSide(path);
      return fault ? fail(fault, offset) : path;
    };
    const left = readSide(0, sign.index);
    const right = readSide(sign.index + sign[1].length, line.length);
    const relation = sign[1] === '=' ? '=' : '<=';
    const constraint = withSides({ relation, source: `${file}:${lineNumber}` }, left, right);
    declarations.set(constraint, declaredBy(left));
    constraints.push(constraint);
  });
  return constraints;
}

function faultOfSide(side: Path): string | undefined {
  let fault: string | undefined = EMPTY_SIDE;
  forEachStep(side, (_, backward) => {
    if (fault !== NO_INVERSE) fault = backward ? NO_INVERSE : undefined;
  });
  return fault;
}

/** Constraints that may still be text. */
export function toConstraints({ constraints = [] }: ConstraintOptions): readonly Constraint[] {
  if (typeof constraints === 'string') return parseConstraints(constraints);
  for (const [index, constraint] of constraints.entries()) {
    try {
      checkConstraint(constraint);
    } catch (error) {
      throw placed(error, `constraint ${index + 1}`);
    }
  }
  return constraints;
}

function checkConstraint(constraint: Constraint): void {
  const { left, leftPath, relation, right, rightPath } = constraint;
  const fail = (cause: string): never => {
    throw new InputError(cause);
  };
  if (!Array.isArray(left) || !Array.isArray(right)) {
    fail('left and right are lists of labels; for expressions, use parseConstraints');
  }
  if ((leftPath && left.length > 0) || (rightPath && right.length > 0)) {
    fail('a side is given both as a word and as a path; leave the word empty');
  }
  for (const fault of sidesOf(constraint).map(toPath).map(faultOfSide)) if (fault) fail(fault);
  if (relation !== '<=' && relation !== '=') fail(`the relation is <= or =, not ${relation}`);
}

export function sidesOf(constraint: Constraint): Path[] {
  const { left, leftPath, right, rightPath } = constraint;
  const sides = [leftPath ?? sequence(left.map(label)), rightPath ?? sequence(right.map(label))];
  return sides.map((side) => declaring(side, declarations.get(constraint) ?? NO_PREFIXES));
}

/** A constraint with these sides, each held as a word if it is written as one. */
export function withSides(
  { relation, source }: Pick<Constraint, 'relation' | 'source'>,
  leftPath: Path,
  rightPath: Path,
): Constraint {
  const [left, right] = [leftPath, rightPath].map(labelsOfWord);
  return {
    left: left ?? [],
    relation,
    right: right ?? [],
    ...(left ? {} : { leftPath }),
    ...(right ? {} : { rightPath }),
    source,
  };
}

/** The labels of an expression that is nothing but labels joined by `/`. */
export function labelsOfWord(path: Path): string[] | undefined {
  const steps = path.kind === 'sequence' && !path.automaton ? path.parts : [path];
  return steps.every((step) => step.kind === 'label') ? steps.map((step) => step.label) : undefined;
}

/** A constraint as a message names it. */
export function nameConstraint(constraint: Constraint): string {
  const { relation, source } = constraint;
  return sidesOf(constraint).map(printPath).join(` ${relation} `) + (source ? ` (${source})` : '');
}

/** The one or two inclusions that each constraint states. */
export function inclusionsOf(constraints: readonly Constraint[]): Inclusion[] {
  return constraints.flatMap((constraint) => {
    const [left, right] = sidesOf(constraint);
    const stated = { left, right, constraint };
    return constraint.relation === '='
      ? [stated, { left: right, right: left, constraint }]
      : stated;
  });
}
