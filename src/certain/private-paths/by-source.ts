// Sound views in the open domain, where each pair of a view can be given a path of its own.
import type { Budget } from '../../budget.js';
import type { Bounds } from '../bounds.js';
import type { LaidPath } from '../effects/minimal-words.js';
import { solve } from '../solver/solver.js';
import { choiceProgram } from './choice-program.js';
import { sampleDatabases } from './sample-database.js';
import type { WordChoices } from './word-choices.js';

/** Sampling for a source ends after this many databases in a row that rule nothing out. */
const MOST_FRUITLESS_SAMPLES = 32;

/**
 * Decides which open pairs are certain, source by source. Sample databases rule out nearly all that
 * are not, and the solver gets the rest, smallest first so that a limit leaves little undecided.
 */
export async function decideBySource(
  choices: WordChoices,
  sources: Iterable<number>,
  bounds: Bounds,
  budget: Budget,
): Promise<void> {
  const remaining: { source: number; size: number }[] = [];
  for (const source of sources) {
    let fruitless = 0;
    for (const sample of sampleDatabases(choices, source, () => bounds.openTargets(source))) {
      const before = bounds.openCount(source);
      bounds.keepOnly(source, sample.targets);
      if (bounds.openCount(source) === 0) break;
      fruitless = bounds.openCount(source) < before ? 0 : fruitless + 1;
      if (fruitless < MOST_FRUITLESS_SAMPLES) continue;
      remaining.push({ source, size: sample.chosen.size });
      break;
    }
  }
  for (const { source } of remaining.sort((left, right) => left.size - right.size)) {
    const { text } = choiceProgram(choices, source, bounds.openTargets(source), budget);
    const { terms, limit } = await solve(`${text} #show answer/1.`, 'cautious', budget);
    if (terms) bounds.keepOnly(source, terms.flat());
    if (limit) throw limit;
    bounds.prove(source, bounds.openTargets(source));
  }
}

/** A database that satisfies the views and in which the pair is no answer, if there is one. */
export async function privateCounterexample(
  choices: WordChoices,
  source: number,
  target: number,
  budget: Budget,
): Promise<LaidPath[] | undefined> {
  const samples = sampleDatabases(choices, source, () => [target]);
  for (let count = 0; count < MOST_FRUITLESS_SAMPLES; count++) {
    const { chosen, targets } = samples.next().value;
    if (!targets.includes(target)) return choices.paths(chosen);
  }
  const { text, gaps } = choiceProgram(choices, source, Uint32Array.of(target), budget);
  const { terms, limit } = await solve(`${text} :- answer(_). #show chosen/2.`, 'minimal', budget);
  if (limit) throw limit;
  return terms && choices.paths(new Map(terms.map(([gap, word]) => [gaps[gap], word])));
}
