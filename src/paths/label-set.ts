import { type Formula, forEachStep, namesIn, type Path, type Step } from './path.js';

/** A finite set of labels or, since the alphabet is open, all labels but a finite set. */
export interface LabelSet {
  readonly labels: ReadonlySet<string>;
  /** True for every label except `labels`. */
  readonly complement: boolean;
}

/** Named sets of labels, for use in `[formulas]`. */
export type Predicates = ReadonlyMap<string, LabelSet>;

export const NO_PREDICATES: Predicates = new Map();

export function hasLabel(set: LabelSet, label: string): boolean {
  return set.labels.has(label) !== set.complement;
}

/** Every label that the expressions mention, themselves or through a predicate. */
export function labelsIn(paths: readonly Path[], predicates = NO_PREDICATES): Set<string> {
  const labels = new Set<string>();
  const inFormulas = new Set<string>();
  for (const path of paths) {
    forEachStep(path, (step) => {
      if (step.kind === 'label') labels.add(step.label);
      else if (step.kind === 'except') for (const label of step.labels) labels.add(label);
      else for (const name of namesIn(step.formula)) inFormulas.add(name);
    });
  }
  for (const name of inFormulas) {
    for (const label of predicates.get(name)?.labels ?? [name]) labels.add(label);
  }
  return labels;
}

/** The labels that a step matches. */
export function labelsOfStep(step: Step, predicates: Predicates): LabelSet {
  if (step.kind === 'test') return labelsOfFormula(step.formula, predicates);
  if (step.kind === 'except') return { labels: new Set(step.labels), complement: true };
  return { labels: new Set([step.label]), complement: false };
}

export function labelsOfFormula(formula: Formula, predicates: Predicates): LabelSet {
  if (formula.kind === 'name') {
    return predicates.get(formula.name) ?? { labels: new Set([formula.name]), complement: false };
  }
  if (formula.kind === 'not') return negate(labelsOfFormula(formula.formula, predicates));
  const parts = formula.parts.map((part) => labelsOfFormula(part, predicates));
  return formula.kind === 'or' ? unite(parts) : negate(unite(parts.map(negate)));
}

function negate({ labels, complement }: LabelSet): LabelSet {
  return { labels, complement: !complement };
}

function unite(sets: readonly LabelSet[]): LabelSet {
  const listed = new Set<string>();
  for (const set of sets) if (!set.complement) for (const label of set.labels) listed.add(label);
  const open = sets.filter((set) => set.complement);
  if (open.length === 0) return { labels: listed, complement: false };
  const missedByAll = (label: string): boolean =>
    !listed.has(label) && open.every((set) => set.labels.has(label));
  return { labels: new Set([...open[0].labels].filter(missedByAll)), complement: true };
}
