import { InputError } from '../errors.js';
import { forEachDefinition } from '../paths/definition-lines.js';
import { printLabel } from '../paths/print.js';
import { Scanner } from '../paths/scanner.js';

/**
 * A word constraint (Grahne and Thomo, Definition 1): wherever a path spells `left`, another with
 * the same ends spells `right`. With `=`, the other way round as well.
 */
export interface Constraint {
  readonly left: readonly string[];
  readonly relation: '<=' | '=';
  readonly right: readonly string[];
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

/** Theorem 2 fails without it: `a <= ε` implies `a <= a/a`, which no rewriting derives. */
const EMPTY_SIDE = 'a side of a constraint cannot be empty';
const NOT_A_WORD = "a side of a constraint is a word: plain labels joined by '/'";
export const NO_INVERSE = 'constraints cannot be combined with inverse steps (^)';

/**
 * Parses a constraints file: `a/b <= c` or `a/b = c` on each line. `file` names the text in
 * messages.
 */
export function parseConstraints(text: string, file = 'constraints'): Constraint[] {
  const constraints: Constraint[] = [];
  forEachDefinition(text, file, (line, lineNumber) => {
    const input = new Scanner(line);
    const left = readWord(input);
    const relation = readRelation(input);
    const right = readWord(input);
    if (input.peek() !== '') input.expected("'/' or the end of the line");
    constraints.push({ left, relation, right, source: `${file}:${lineNumber}` });
  });
  return constraints;
}

function readWord(input: Scanner): string[] {
  if (/^(<=|=|$)/.test(input.text.slice(input.offset))) input.fail(EMPTY_SIDE);
  const word: string[] = [];
  do {
    const { offset } = input;
    if (input.takeWord('ε') || input.take('()')) input.fail(EMPTY_SIDE, offset);
    if (input.peek() === '^') input.fail(NO_INVERSE);
    if (/[([!]/.test(input.peek()) || input.takeWord('_')) input.fail(NOT_A_WORD, offset);
    word.push(input.name('a label'));
  } while (input.take('/') || input.take('·'));
  if (/[|*+?{]/.test(input.peek())) input.fail(NOT_A_WORD);
  return word;
}

function readRelation(input: Scanner): Constraint['relation'] {
  if (input.take('<=') || input.take('⊑') || input.take('≤')) return '<=';
  if (/^=?>/.test(input.text.slice(input.offset))) {
    input.fail("for 'is contained in' write '<='; for 'contains', swap the two sides");
  }
  if (input.take('=')) return '=';
  return input.expected("'<=' or '=', as in a/b <= c");
}

/** Constraints that may still be text. */
export function toConstraints({ constraints = [] }: ConstraintOptions): readonly Constraint[] {
  if (typeof constraints === 'string') return parseConstraints(constraints);
  for (const [index, { left, relation, right }] of constraints.entries()) {
    const fail = (cause: string): never => {
      throw new InputError(`constraint ${index + 1}: ${cause}`);
    };
    if (left.length === 0 || right.length === 0) fail(EMPTY_SIDE);
    if (relation !== '<=' && relation !== '=') fail(`the relation is <= or =, not ${relation}`);
  }
  return constraints;
}

export function printSide(word: readonly string[]): string {
  return word.map(printLabel).join('/');
}

/** A constraint as a message names it. */
export function nameConstraint({ left, relation, right, source }: Constraint): string {
  return `${printSide(left)} ${relation} ${printSide(right)}${source ? ` (${source})` : ''}`;
}

/** The one or two inclusions that a constraint states. */
export function inclusionsOf({ left, relation, right }: Constraint): (readonly string[])[][] {
  const stated = [left, right];
  return relation === '=' ? [stated, [right, left]] : [stated];
}
