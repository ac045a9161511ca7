import type { Chosen, Gap, WordChoices } from './word-choices.js';

/**
 * Blame is weighed against new places. Equal amounts would change all the words of a run in step,
 * round and round, so the amounts follow the multiples of the golden ratio, which never repeat.
 */
const MOST_BLAME = 4;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** One database that satisfies the views, as far as one source can see it. */
export interface Sample {
  /** The word of each gap that the query reaches. */
  readonly chosen: Chosen;
  /** The source's answers on it, each once. */
  readonly targets: readonly number[];
}

/**
 * Builds databases in which a source reaches little, one after another. A gap gets its word when
 * the query first comes to it: the one that leads to the fewest new places and has been blamed
 * least. A word is blamed each time that it lies on the way to a target that is still `inDoubt`.
 */
export function* sampleDatabases(
  choices: WordChoices,
  source: number,
  inDoubt: () => Iterable<number>,
): Generator<Sample, never> {
  const blame = new Map<Gap, number[]>();
  let share = 0;
  while (true) {
    const chosen = new Map<Gap, number>();
    const cameBy = new Map<number, readonly [from: number, gap: Gap]>();
    const places = choices.search([choices.placeOf(source, 0)], (from, gap, fan, reach) => {
      const isNew = (point: number): boolean =>
        !choices.isReached(choices.placeOfPoint(gap, point));
      let word = chosen.get(gap);
      if (word === undefined) {
        const costs = fan.map(
          (points, at) => points.filter(isNew).length + (blame.get(gap)?.[at] ?? 0),
        );
        word = costs.reduce((best, cost, at) => (cost < costs[best] ? at : best), 0);
        chosen.set(gap, word);
      }
      for (const point of fan[word]) {
        if (!isNew(point)) continue;
        const place = choices.placeOfPoint(gap, point);
        cameBy.set(place, [from, gap]);
        reach(place);
      }
    });
    const arrivals = new Map<number, number>();
    for (const place of places)
      if (choices.accepts(place)) arrivals.set(choices.nodeOf(place), place);
    yield { chosen, targets: [...arrivals.keys()] };
    for (const target of inDoubt()) {
      let place = arrivals.get(target) ?? -1;
      for (let step = cameBy.get(place); step; step = cameBy.get(place)) {
        cameBy.delete(place);
        const [from, gap] = step;
        const counts = blame.get(gap) ?? gap.words.map(() => 0);
        blame.set(gap, counts);
        share = (share + GOLDEN_RATIO) % 1;
        counts[chosen.get(gap) as number] += MOST_BLAME * share;
        place = from;
      }
    }
  }
}
