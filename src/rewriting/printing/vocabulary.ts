import { OTHER_LABELS } from '../../automata/alphabet.js';
import { spellStep } from '../../automata/words.js';
import { inverse, label, type Path, union } from '../../paths/path.js';
import type { RewritingProblem } from '../problem.js';
import { labelWriter, type Spelling } from './label-steps.js';
import { ATT_OTHER } from './print-automaton.js';

/** What the symbols of an automaton stand for. With `both`, the labels come first. */
export type SymbolKind = 'labels' | 'views' | 'both';

/** Writes an automaton's symbols for people and for other programs. */
export interface Vocabulary {
  /** An expression for an edge that has one of the symbols. */
  pathOf(symbols: readonly number[]): Path;
  /** The labels of a symbol in AT&T text. */
  namesOf(symbol: number): string[];
}

export function vocabularyOf(
  { alphabet, viewNames }: RewritingProblem,
  kind: SymbolKind,
  spelling: Spelling,
): Vocabulary {
  const firstView = kind === 'views' ? 0 : alphabet.symbolCount;
  const writeLabels = labelWriter(alphabet, spelling);
  const viewOf = (symbol: number): string => viewNames[alphabet.classOfSymbol(symbol - firstView)];
  const written = new Map<string, Path>();

  function write(symbols: readonly number[]): Path {
    const options = [false, true].flatMap((backward) => {
      const these = symbols.filter((symbol) => alphabet.isBackward(symbol) === backward);
      const classes = these
        .filter((symbol) => symbol < firstView)
        .map((symbol) => alphabet.classOfSymbol(symbol));
      const steps: Path[] = these
        .filter((symbol) => symbol >= firstView)
        .map(viewOf)
        .map(label);
      if (classes.length > 0) steps.push(writeLabels(classes));
      return backward ? steps.map(inverse) : steps;
    });
    return union(options);
  }

  return {
    pathOf(symbols) {
      const key = symbols.join();
      if (!written.has(key)) written.set(key, write(symbols));
      return written.get(key) as Path;
    },
    namesOf(symbol) {
      const backward = alphabet.isBackward(symbol);
      if (symbol >= firstView) return [attName(viewOf(symbol), backward)];
      const labelClass = alphabet.classOfSymbol(symbol);
      if (labelClass === OTHER_LABELS) return [backward ? '^_' : ATT_OTHER];
      return alphabet.classes[labelClass].map((name) => attName(name, backward));
    },
  };
}

/** Tabs and line ends would break the format, and foma reserves names such as `@0@`. */
function attName(name: string, backward: boolean): string {
  const needsQuotes = /\p{Cc}|^@.*@$|^_$/u.test(name);
  return needsQuotes ? (backward ? '^' : '') + JSON.stringify(name) : spellStep(name, backward);
}
