// Complete views or a closed domain. Paths then run through named nodes and meet each other there,
// so one program describes the database of the whole viewgraph.
import type { Budget } from '../../budget.js';
import { type AnsweringProblem, canBeInconsistent, type Modality } from '../answering-problem.js';
import type { Bounds } from '../bounds.js';
import type { LaidPath } from '../effects/minimal-words.js';
import { ProgramText } from '../solver/program-text.js';
import { type Solution, solve } from '../solver/solver.js';
import { DatabasePlan, type Layout } from './database-plan.js';
import { DatabaseProgram } from './database-program.js';
import type { Area } from './query-moves.js';
import { neighbours } from './word-table.js';

/** The sizes that steer the work. They change no result, which the tests check by shrinking them. */
export interface Sizes {
  /** See `DatabasePlan.layouts`. */
  readonly stepsAtOnce?: number;
  /** The least size of a source's first area. */
  readonly firstArea: number;
  /** The areas of one call of the solver add up to about this. */
  readonly batch: number;
}

const SIZES: Sizes = { firstArea: 16, batch: 50_000 };
const AREA_GROWTH = 4;

/** The first number of a shown term says which it is. */
const [ANSWER, CANDIDATE, ESCAPES] = [0, 1, 2];
/** A database in which the query reaches little rules out many pairs at once. */
const SHOW_VERDICTS = `
#heuristic move(A,P,B,Q). [1,false]
#show.
#show (${ANSWER},X,Y) : answer(X,Y).
#show (${CANDIDATE},X,Y) : candidate(X,Y).
#show (${ESCAPES},X,X) : escapes(X).
`;

/** Decides every open pair. Says whether any database satisfies the views. */
export async function decideTogether(
  problem: AnsweringProblem,
  modality: Modality,
  bounds: Bounds,
  budget: Budget,
  sizes = SIZES,
): Promise<boolean> {
  const plan = new DatabasePlan(problem, modality, bounds, budget);
  if (modality === 'possible') return findPossible(plan, bounds, budget);
  let consistent = !canBeInconsistent(problem);
  for (const layout of plan.layouts(sizes.stepsAtOnce)) {
    const program = new DatabaseProgram(plan, layout, budget);
    const satisfiable = await narrow(program, layout, bounds, budget, sizes);
    if (!satisfiable && layout.proves) return false;
    consistent ||= satisfiable && layout.refutes;
    if (consistent && bounds.openSources().length === 0) break;
  }
  return true;
}

async function findPossible(plan: DatabasePlan, bounds: Bounds, budget: Budget): Promise<boolean> {
  const { text } = new DatabaseProgram(plan, plan.whole, budget);
  bounds.report();
  const show = `#show. #show (${ANSWER},X,Y) : joined(query,X,Y).`;
  const { terms, limit } = await solve(`${text} ${show}`, 'brave', budget);
  const answers = rowsOf(terms, ANSWER);
  for (const source of terms ? bounds.openSources() : []) {
    bounds.prove(source, answers.get(source) ?? []);
    if (!limit) bounds.keepOnly(source, []);
  }
  if (limit) throw limit;
  return terms !== undefined;
}

/**
 * Learns what one program can show of the open pairs, and says whether it has an answer set.
 *
 * To follow the query from every source over all that it might reach takes some n² rules, yet in a
 * sparse database most sources reach little. So each is followed in a small area first, and gets a
 * larger one only if the verdict on one of its pairs hangs on a run that leaves the area.
 */
async function narrow(
  program: DatabaseProgram,
  layout: Layout,
  bounds: Bounds,
  budget: Budget,
  { firstArea, batch }: Sizes,
): Promise<boolean> {
  const queue = Array.from(bounds.openSources(), (source) => ({ source, most: firstArea }));
  let next = 0;
  do {
    const share = batch / (queue.length - next);
    const areas: Area[] = [];
    for (let size = 0; size < batch && next < queue.length; next++) {
      const { source, most } = queue[next];
      if (bounds.openCount(source) === 0) continue;
      const area = program.queryMoves.areaOf(source, Math.max(most, share));
      areas.push(area);
      size += area.size;
    }
    const text = program.text + factsOf(areas, bounds, budget) + SHOW_VERDICTS;
    bounds.report();
    const { terms, limit } = await solve(text, 'cautious', budget);
    const [answers, candidates, escapes] = [ANSWER, CANDIDATE, ESCAPES].map((kind) =>
      rowsOf(terms, kind),
    );
    for (const { source, size } of terms ? areas : []) {
      const [sure, perhaps] = [answers.get(source) ?? [], candidates.get(source) ?? []];
      if (layout.refutes && !escapes.has(source)) bounds.keepOnly(source, perhaps);
      if (layout.proves && !limit) bounds.prove(source, sure);
      const hangs = escapes.has(source) || sure.length < perhaps.length;
      if (hangs && bounds.openCount(source) > 0) queue.push({ source, most: AREA_GROWTH * size });
    }
    if (limit) throw limit;
    if (!terms) return false;
  } while (next < queue.length);
  return true;
}

/** A database that satisfies the views and lacks one pair, with no path to spare. */
export async function sharedCounterexample(
  problem: AnsweringProblem,
  source: number,
  bounds: Bounds,
  budget: Budget,
  sizes = SIZES,
): Promise<LaidPath[] | undefined> {
  const plan = new DatabasePlan(problem, 'certain', bounds, budget);
  for (const layout of plan.layouts(sizes.stepsAtOnce)) {
    const program = new DatabaseProgram(plan, layout, budget);
    const area = factsOf([program.queryMoves.areaOf(source, Infinity)], bounds, budget);
    const text = `${program.text} ${area} :- answer(_,_). #show laid/3.`;
    const { terms, limit } = await solve(text, 'minimal', budget);
    if (limit) throw limit;
    if (terms && layout.refutes) return program.pathsOf(terms);
    if (!terms && layout.proves) break;
  }
  return undefined;
}

function factsOf(areas: readonly Area[], bounds: Bounds, budget: Budget): string {
  const facts = new ProgramText(budget);
  for (const { source, nodes } of areas) {
    for (const node of nodes) {
      facts.add('area', source, node);
      if (bounds.isOpen(source, node)) facts.add('open', source, node);
    }
  }
  return facts.text;
}

/** The shown pairs of one kind, by source. */
function rowsOf(terms: Solution['terms'], kind: number): Map<number, number[]> {
  const shown = (terms ?? []).filter((term) => term[0] === kind);
  return neighbours(
    shown.map(([, source, target]) => [source, target] as const),
    0,
  );
}
