import { type Alphabet, OTHER_LABELS } from '../../automata/alphabet.js';
import { hasLabel, labelsOfStep, NO_PREDICATES, type Predicates } from '../../paths/label-set.js';
import { type Formula, forEachStep, label, type Path, union } from '../../paths/path.js';
import { printPath } from '../../paths/print.js';

/** Up to this many labels are easier to read as a list than as a formula. */
const LONGEST_LIST = 6;

/** Where an alphabet came from. */
export interface Spelling {
  readonly paths: readonly Path[];
  readonly predicates?: Predicates;
  /** Names that are no labels, though a graph may have edges that bear them. */
  readonly reserved: readonly string[];
}

interface Test {
  readonly formula: Formula;
  readonly classes: ReadonlySet<number>;
}

/**
 * Writes sets of an alphabet's classes as expressions for one edge. A large set is written with
 * the formulas that made its classes, so a predicate over 100,000 labels is not spelt out.
 */
export function labelWriter(
  alphabet: Alphabet,
  { paths, predicates = NO_PREDICATES, reserved }: Spelling,
): (classes: readonly number[]) => Path {
  const testsByText = new Map<string, Test>();
  for (const path of paths) {
    forEachStep(path, (step) => {
      if (step.kind !== 'test') return;
      const classes = new Set(alphabet.classesOf(step));
      testsByText.set(printPath(step), { formula: step.formula, classes });
    });
  }
  const tests = [...testsByText.values()];
  const all = [...alphabet.classes.keys()];
  const labelsOf = (classes: readonly number[]): string[] =>
    classes.flatMap((index) => alphabet.classes[index]);

  return (classes) => {
    const wanted = new Set(classes);
    const isOpen = wanted.has(OTHER_LABELS);
    const listed = isOpen
      ? [...labelsOf(all.filter((index) => !wanted.has(index))), ...reserved]
      : labelsOf(classes);
    const list: Path = isOpen ? { kind: 'except', labels: listed } : union(listed.map(label));
    if (listed.length <= LONGEST_LIST || tests.length === 0) return list;

    // Start from a formula that is nearly right, and correct it label by label.
    const guess = nearestFormula(tests, wanted, alphabet);
    const matched = labelsOfStep({ kind: 'test', formula: guess }, predicates);
    const known = [...labelsOf(all), ...reserved];
    const isWanted = (name: string): boolean =>
      wanted.has(alphabet.classOf(name)) && !reserved.includes(name);
    const wrong = known.filter((name) => hasLabel(matched, name) !== isWanted(name));
    // In a formula, a label that is named like a predicate would be read as the predicate.
    const usable = matched.complement === isOpen && !wrong.some((name) => predicates.has(name));
    if (!usable || wrong.length >= listed.length) return list;
    const named = (name: string): Formula => ({ kind: 'name', name });
    const fewer = join('and', [
      guess,
      ...wrong
        .filter((name) => !isWanted(name))
        .map(named)
        .map(not),
    ]);
    return { kind: 'test', formula: join('or', [fewer, ...wrong.filter(isWanted).map(named)]) };
  };
}

/** One of the tests, if it is wrong on single labels only. Otherwise a union of their minterms. */
function nearestFormula(
  tests: readonly Test[],
  wanted: ReadonlySet<number>,
  { classes }: Alphabet,
): Formula {
  const large = [...classes.keys()].filter((index) => classes[index].length !== 1);
  const fits = tests.find((test) =>
    large.every((index) => test.classes.has(index) === wanted.has(index)),
  );
  if (fits) return fits.formula;
  const minterm = (index: number): Formula =>
    join(
      'and',
      tests.map((test) => (test.classes.has(index) ? test.formula : not(test.formula))),
    );
  const minterms = large.filter((index) => wanted.has(index)).map(minterm);
  return minterms.length > 0 ? join('or', minterms) : tests[0].formula;
}

function not(formula: Formula): Formula {
  return formula.kind === 'not' ? formula.formula : { kind: 'not', formula };
}

function join(kind: 'and' | 'or', parts: readonly Formula[]): Formula {
  return parts.length === 1 ? parts[0] : { kind, parts };
}
