import { InputError } from '../errors.js';
import { forEachDefinition } from './definition-lines.js';
import { type LabelSet, labelsOfFormula, type Predicates } from './label-set.js';
import { parseFormula } from './parse.js';
import { namesIn } from './path.js';
import { printLabel } from './print.js';
import { Scanner } from './scanner.js';

/**
 * Parses a labels file: `name = formula` on each line. A formula may use the predicates above it;
 * every other name in it is a label. `file` names the text in error messages.
 */
export function parsePredicates(text: string, file = 'labels'): Predicates {
  const predicates = new Map<string, LabelSet>();
  const firstUsedOn = new Map<string, number>();
  forEachDefinition(text, file, (line, lineNumber, prefixes) => {
    const input = new Scanner(line, 0, prefixes);
    const name = input.name("the predicate's name");
    if (!input.take('=')) input.expected("'=', as in city = rome | jerusalem");
    const shown = printLabel(name);
    if (predicates.has(name)) throw new InputError(`predicate ${shown} is defined twice`);
    if (firstUsedOn.has(name)) {
      throw new InputError(
        `predicate ${shown} is used on line ${firstUsedOn.get(name)}; define it above that line`,
      );
    }
    const formula = parseFormula(line, input.offset, prefixes);
    for (const used of namesIn(formula)) {
      if (!firstUsedOn.has(used)) firstUsedOn.set(used, lineNumber);
    }
    predicates.set(name, labelsOfFormula(formula, predicates));
  });
  return predicates;
}
