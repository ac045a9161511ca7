import { InputError, option } from '../../errors.js';
import type { LabelSet, Predicates } from '../../paths/label-set.js';
import { type Formula, mapSteps, type Path } from '../../paths/path.js';
import { expandPrefixed, type Prefixes } from '../../paths/prefixed-names.js';
import { toViews, type View } from '../../paths/views.js';
import type { Names } from '../names/names.js';
import { RDF_TYPE, XSD_STRING } from './terms.js';

export type { Prefixes };

/** As much of a graph as decides how its labels are spelt. */
export interface Vocabulary {
  readonly labels: readonly string[];
  readonly prefixes: Prefixes | undefined;
}

const LITERAL = /^(".*")(?:(@[a-z0-9-]+)|\^\^([^"]+))$/is;

/**
 * The name that `ex:alice`, `<http://example.org/alice>` or `"x"@en-US` has in an RDF graph. Other
 * names are unchanged. Where a prefix has several definitions, `isKnown` picks the one that is meant.
 *
 * @throws InputError if it knows more than one.
 */
export function expandName(
  name: string,
  prefixes: Prefixes,
  isKnown: (iri: string) => boolean = () => false,
): string {
  if (/^<[^<>]+>$/.test(name)) return name.slice(1, -1);
  const [, text, language, type] = LITERAL.exec(name) ?? [];
  if (language) return text + language.toLowerCase();
  if (type) {
    const iri = expandName(type, prefixes);
    return iri === XSD_STRING ? text : `${text}^^<${iri}>`;
  }
  const iris = expandPrefixed(name, prefixes);
  const known = iris.length > 1 ? iris.filter(isKnown) : [];
  if (known.length > 1) {
    throw new InputError(
      `the prefix of ${name} is defined more than once, so it may be <${known.join('> or <')}>; write the IRI, or choose with ${option('prefixes')}`,
    );
  }
  return known[0] ?? iris.at(-1) ?? name;
}

/** The same names, found also by the spellings that `expandName` reads. */
export function rdfNames(names: Names, prefixes: Prefixes): Names {
  const has = (name: string): boolean => names.idOf(name) >= 0;
  return {
    size: names.size,
    nameOf: (id) => names.nameOf(id),
    idOf(name) {
      const id = names.idOf(name);
      return id >= 0 ? id : names.idOf(expandName(name, prefixes, has));
    },
  };
}

/** The shortest way to write an IRI with the prefixes that have one definition. */
export function shortName(iri: string, prefixes: Prefixes | undefined): string {
  let best = iri;
  for (const [prefix, namespace] of prefixes ?? []) {
    const name = `${prefix}:${iri.slice(namespace.length)}`;
    if (iri.startsWith(namespace) && name.length < best.length) best = name;
  }
  return best;
}

/** Spells a label as the graph does. On RDF, `a` is `rdf:type`, as in SPARQL. */
export function labelSpeller({ labels, prefixes }: Vocabulary): (label: string) => string {
  if (!prefixes) return (label) => label;
  const known = new Set(labels);
  return (label) => {
    if (known.has(label)) return label;
    return label === 'a' ? RDF_TYPE : expandName(label, prefixes, (iri) => known.has(iri));
  };
}

/** The views, named as the viewgraph spells its labels. */
export function expandViewNames(viewgraph: Vocabulary, views: readonly View[]): readonly View[] {
  if (!viewgraph.prefixes) return views;
  const spell = labelSpeller(viewgraph);
  return toViews(views.map((view) => ({ ...view, name: spell(view.name) })));
}

/** Expressions and their predicates, with every label spelt as the graph spells it. */
export function expandLabels(
  graph: Vocabulary,
  paths: readonly Path[],
  predicates: Predicates | undefined,
): { paths: readonly Path[]; predicates: Predicates | undefined } {
  if (!graph.prefixes) return { paths, predicates };
  const spell = labelSpeller(graph);
  const inFormula = (formula: Formula): Formula => {
    if (formula.kind === 'not') return { ...formula, formula: inFormula(formula.formula) };
    if (formula.kind !== 'name') return { ...formula, parts: formula.parts.map(inFormula) };
    return predicates?.has(formula.name) ? formula : { ...formula, name: spell(formula.name) };
  };
  const inPath = (path: Path): Path =>
    mapSteps(path, (step) => {
      if (step.kind === 'label') return { ...step, label: spell(step.label) };
      if (step.kind === 'except') return { ...step, labels: step.labels.map(spell) };
      return { ...step, formula: inFormula(step.formula) };
    });
  const sets = new Map<string, LabelSet>();
  for (const [name, set] of predicates ?? []) {
    sets.set(name, { ...set, labels: new Set([...set.labels].map(spell)) });
  }
  return { paths: paths.map(inPath), predicates: sets };
}
