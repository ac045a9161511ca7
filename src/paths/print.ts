import { checkPath } from './check.js';
import type { Formula, Path } from './path.js';
import { isBare } from './scanner.js';

/** How tightly each form binds. A form is bracketed where a tighter one is needed. */
const UNION = 0;
const SEQUENCE = 1;
const INVERSE = 2;
const REPEAT = 3;
const ATOM = 4;

/** Writes an expression that `parsePath` reads back to the same language. */
export function printPath(path: Path): string {
  return print(checkPath(path), UNION);
}

/** A label as an expression spells it: bare, as an IRI, or quoted. */
export function printLabel(name: string): string {
  // On the command line, an expression that starts with `@` names a file.
  if (isBare(name) && !name.startsWith('@')) return name;
  return /^[a-z][a-z0-9+.-]*:[^<>\s\p{Cc}]+$/iu.test(name) ? `<${name}>` : JSON.stringify(name);
}

export function printFormula(formula: Formula): string {
  if (formula.kind === 'name') return printLabel(formula.name);
  const operand = (part: Formula): string =>
    part.kind === 'or' || (part.kind === 'and' && formula.kind === 'not')
      ? `(${printFormula(part)})`
      : printFormula(part);
  if (formula.kind === 'not') return `!${operand(formula.formula)}`;
  return formula.parts.map(operand).join(formula.kind === 'and' ? ' & ' : ' | ');
}

function print(path: Path, needed: number): string {
  switch (path.kind) {
    case 'label':
      return printLabel(path.label);
    case 'except': {
      const labels = path.labels.map(printLabel);
      if (labels.length === 0) return '_';
      return labels.length === 1 ? `!${labels[0]}` : `!(${labels.join('|')})`;
    }
    case 'test':
      return `[${printFormula(path.formula)}]`;
    case 'inverse':
      return bracket(`^${print(path.path, REPEAT)}`, INVERSE < needed);
    case 'repeat':
      return bracket(print(path.path, ATOM) + printCounts(path.min, path.max), REPEAT < needed);
    case 'sequence':
      if (path.parts.length === 0) return '()';
      return bracket(printParts(path.parts, SEQUENCE).join('/'), SEQUENCE < needed);
    case 'union':
      // The syntax has no sign for the empty language, so a contradiction stands for it.
      if (path.parts.length === 0) return '[a & !a]';
      return bracket(printParts(path.parts, UNION).join('|'), UNION < needed);
  }
}

function printParts(parts: readonly Path[], needed: number): string[] {
  const printed: string[] = [];
  for (const part of parts) printed.push(print(part, needed));
  return printed;
}

function bracket(text: string, needed: boolean): string {
  return needed ? `(${text})` : text;
}

function printCounts(min: number, max: number): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  if (min === 0 && max === 1) return '?';
  return min === max ? `{${min}}` : `{${min},${max}}`;
}
