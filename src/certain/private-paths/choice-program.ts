import type { Budget } from '../../budget.js';
import { inRow, type Row } from '../bounds.js';
import type { Gap, WordChoices } from './word-choices.js';

const TASK = 'writing the program for the solver';
const BYTES_PER_MOVE = 256;

/** Places and gaps are numbered from 0, and place 0 is the source's start. */
const RULES = `
1 { chosen(G,0..N-1) } 1 :- gap(G,N).
at(0).
at(Q) :- at(P), move(P,G,W,Q), chosen(G,W).
answer(T) :- at(P), goal(P,T).
`;

export interface ChoiceProgram {
  /** Its answer sets are the choices of words, as `chosen(gap,word)`, each with its `answer(target)`s. */
  readonly text: string;
  readonly gaps: readonly Gap[];
}

/**
 * The program for one source and some of its targets. It holds only the moves that, under some
 * choice of words, lie on a run from the source to one of those.
 */
export function choiceProgram(
  choices: WordChoices,
  source: number,
  targets: Row,
  budget: Budget,
): ChoiceProgram {
  const movesInto = new Map<number, [from: number, gap: Gap, word: number][]>();
  let moveCount = 0;
  const places = choices.search([choices.placeOf(source, 0)], (from, gap, fan, reach) => {
    for (const [word, points] of fan.entries()) {
      for (const point of points) {
        const place = choices.placeOfPoint(gap, point);
        if (!movesInto.has(place)) movesInto.set(place, []);
        movesInto.get(place)?.push([from, gap, word]);
        reach(place);
      }
      moveCount += points.length;
    }
    budget.checkMemory(TASK, BYTES_PER_MOVE * moveCount);
  });
  const placeNumbers = new Map([[places[0], 0]]);
  const gapNumbers = new Map<Gap, number>();
  const facts: string[] = [];
  for (const place of places) {
    if (!choices.accepts(place) || !inRow(targets, choices.nodeOf(place))) continue;
    facts.push(`goal(${numberOf(placeNumbers, place)},${choices.nodeOf(place)}).`);
  }
  for (const [place, to] of placeNumbers) {
    for (const [from, gap, word] of to === 0 ? [] : (movesInto.get(place) ?? [])) {
      facts.push(
        `move(${numberOf(placeNumbers, from)},${numberOf(gapNumbers, gap)},${word},${to}).`,
      );
    }
  }
  for (const [gap, number] of gapNumbers) facts.push(`gap(${number},${gap.words.length}).`);
  return { text: RULES + facts.join('\n'), gaps: [...gapNumbers.keys()] };
}

function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) as number;
}
