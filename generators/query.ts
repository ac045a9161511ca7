import { inverse, label, mapSteps, type Path, repeat, sequence, union } from '../src/paths/path.js';
import type { View } from '../src/paths/views.js';
import { between, pick, type Random } from './random.js';
import type { QuerySettings } from './settings.js';

/**
 * A random expression over the view names (Tamashiro, Thomo and Venkatesh, section 6). Its length
 * counts names and operators, but not the `^` before a name.
 */
export function generateViewExpression(
  views: readonly View[],
  settings: QuerySettings,
  random: Random,
): Path {
  const ofLength = (length: number): Path => {
    if (length === 1) {
      const name = label(pick(random, views).name);
      return random() < settings.inverseProbability ? inverse(name) : name;
    }
    if (length === 2 || random() < settings.starProbability) {
      return repeat(ofLength(length - 1), 0, Infinity);
    }
    const left = between(random, 1, length - 2);
    const join = random() < settings.unionProbability ? union : sequence;
    return join([ofLength(left), ofLength(length - 1 - left)]);
  };
  return ofLength(between(random, settings.minLength, settings.maxLength));
}

/** The paper's def(re): each view name replaced by its definition. Its rewriting is never empty. */
export function substituteViews(expression: Path, views: readonly View[]): Path {
  const definitions = new Map(views.map(({ name, path }) => [name, path]));
  return mapSteps(
    expression,
    (step) => (step.kind === 'label' && definitions.get(step.label)) || step,
  );
}
