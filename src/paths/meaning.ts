import { labelsOfStep, NO_PREDICATES } from './label-set.js';
import { mapSteps, type Path } from './path.js';
import { printPath } from './print.js';

/**
 * A text that two expressions share only if they match the same paths, whatever their predicates
 * are called. It is the key under which a fact about an expression is remembered.
 */
export function meaningOf(path: Path, predicates = NO_PREDICATES): string {
  const spelt = mapSteps(path, (step) => {
    if (step.kind !== 'test') return step;
    const { labels, complement } = labelsOfStep(step, predicates);
    if (complement) return { kind: 'except', labels: [...labels] };
    const parts = [...labels].map((name) => ({ kind: 'name', name }) as const);
    return { kind: 'test', formula: { kind: 'or', parts } };
  });
  return printPath(spelt);
}
