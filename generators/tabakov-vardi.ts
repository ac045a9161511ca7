import { label, type Path, type PathAutomaton, sequence, union } from '../src/paths/path.js';
import type { View } from '../src/paths/views.js';
import { toExpression } from '../src/to-expression/state-elimination.js';
import { between, pick, type Random } from './random.js';
import type { DataGuide, TabakovVardiSettings } from './settings.js';

export const TABAKOV_VARDI_DEFAULTS: TabakovVardiSettings = {
  states: 10,
  density: 1.25,
  accepting: 0.5,
  labels: 2,
  maxWords: 2,
  maxWordLength: 4,
};

/**
 * A random automaton in the model of Tabakov and Vardi, "Experimental Evaluation of Classical
 * Automata Constructions". Each label has `density` × `states` different moves, one of which leaves
 * the start. The start accepts, so the query always holds the empty word.
 */
export function randomAutomaton(settings: TabakovVardiSettings, random: Random): PathAutomaton {
  const { states } = settings;
  const moveCount = Math.min(states ** 2, Math.round(settings.density * states));
  const moves = labelsOf(settings).flatMap((name) =>
    distinct(between(random, 0, states - 1), moveCount, states ** 2, random).map(
      (cell) => [Math.floor(cell / states), label(name), cell % states] as const,
    ),
  );
  const final = new Set(distinct(0, Math.round(settings.accepting * states), states, random));
  return { accepting: Array.from({ length: states }, (_, state) => final.has(state)), moves };
}

/**
 * The automaton as a query. Its expression can be exponentially longer, and far dearer to
 * determinise, so the query carries the automaton and writes the expression only when it is read.
 *
 * @throws LimitError on reading `parts`, if the expression is past the size that can be parsed.
 */
export function queryOfAutomaton(automaton: PathAutomaton): Path {
  let parts: Path[] | undefined;
  const query = {
    kind: 'sequence' as const,
    automaton,
    get parts(): Path[] {
      parts ??= [toExpression(automaton)];
      return parts;
    },
  };
  return query;
}

/** Views v1, v2, …, each a few short words. Random automata as views mostly leave no rewriting. */
export function wordViews(count: number, settings: TabakovVardiSettings, random: Random): View[] {
  const steps = labelsOf(settings).map(label);
  const some = (most: number, draw: () => Path): Path[] =>
    Array.from({ length: between(random, 1, most) }, draw);
  const word = (): Path => sequence(some(settings.maxWordLength, () => pick(random, steps)));
  return Array.from({ length: count }, (_, index) => ({
    name: `v${index + 1}`,
    path: union(some(settings.maxWords, word)),
    assumption: 'sound',
  }));
}

/** One type of node, which may have every label. */
export function untypedGuide(settings: TabakovVardiSettings): DataGuide {
  const edges = Object.fromEntries(labelsOf(settings).map((name) => [name, 'N']));
  return { N: { share: 1, edges } };
}

function labelsOf({ labels }: TabakovVardiSettings): string[] {
  return [...'abcdefghijklmnopqrstuvwxyz'.slice(0, labels)];
}

/** `first`, and then other numbers below `bound` until there are `count`. */
function distinct(first: number, count: number, bound: number, random: Random): number[] {
  const drawn = new Set([first]);
  while (drawn.size < count) drawn.add(between(random, 0, bound - 1));
  return [...drawn];
}
