import type { LabelSet, Predicates } from '../paths/label-set.js';
import { type Formula, mapSteps, type Path } from '../paths/path.js';
import { toViews, type View } from '../paths/views.js';
import type { Names } from './names.js';

/** The namespace IRI of each prefix that an RDF file declares. */
export type Prefixes = ReadonlyMap<string, string>;

/** As much of a graph as decides how its labels are spelt. */
interface Vocabulary {
  readonly labels: readonly string[];
  readonly prefixes: Prefixes | undefined;
}

const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

/** The IRI that `ex:alice` or `<http://example.org/alice>` stands for. Other names are unchanged. */
export function expandName(name: string, prefixes: Prefixes): string {
  if (/^<[^<>]+>$/.test(name)) return name.slice(1, -1);
  const colon = name.indexOf(':');
  const namespace = colon < 0 ? undefined : prefixes.get(name.slice(0, colon));
  return namespace === undefined ? name : namespace + name.slice(colon + 1);
}

/** The same names, found also by the spellings that `expandName` reads. */
export function rdfNames(names: Names, prefixes: Prefixes): Names {
  return {
    size: names.size,
    nameOf: (id) => names.nameOf(id),
    idOf(name) {
      const id = names.idOf(name);
      return id >= 0 ? id : names.idOf(expandName(name, prefixes));
    },
  };
}

/** The shortest way to write an IRI with the prefixes. */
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
    return label === 'a' ? RDF_TYPE : expandName(label, prefixes);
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
