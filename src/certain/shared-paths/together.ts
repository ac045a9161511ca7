// Complete views or a closed domain. Paths then run through named nodes and meet each other there,
// so the whole viewgraph is one problem.
import type { Budget } from '../../budget.js';
import type { AnsweringProblem } from '../answering-problem.js';
import type { Bounds } from '../bounds.js';
import { type LaidPath, symbolsOf } from '../effects/minimal-words.js';
import { solve } from '../solver/solver.js';
import { DatabaseProgram, type Modality } from './database-program.js';

/** A sparse database rules out many pairs at once. */
const PREFER_FEW_MOVES = '#heuristic move(A,P,B,Q). [1,false]';

/** Decides every open pair in one run of the solver. Says whether any database satisfies the views. */
export async function decideTogether(
  problem: AnsweringProblem,
  modality: Modality,
  bounds: Bounds,
  budget: Budget,
): Promise<boolean> {
  const { text } = new DatabaseProgram(problem, modality, bounds, budget);
  const mode = modality === 'certain' ? 'cautious' : 'brave';
  const program = `${text} ${mode === 'cautious' ? PREFER_FEW_MOVES : ''} #show answer/2.`;
  const { terms, limit } = await solve(program, mode, budget);
  if (terms) {
    const rows = Array.from({ length: problem.nodes.size }, (): number[] => []);
    for (const [source, target] of terms) rows[source].push(target);
    for (const source of bounds.openSources()) {
      if (mode === 'brave' || !limit) bounds.prove(source, rows[source]);
      if (mode === 'cautious' || !limit) bounds.keepOnly(source, rows[source]);
    }
  }
  if (limit) throw limit;
  return terms !== undefined;
}

/** A database that satisfies the views and lacks the open pairs, with no path to spare. */
export async function sharedCounterexample(
  problem: AnsweringProblem,
  bounds: Bounds,
  budget: Budget,
): Promise<LaidPath[] | undefined> {
  const { text, words } = new DatabaseProgram(problem, 'certain', bounds, budget);
  const program = `${text} :- answer(_,_). #show laid/3.`;
  const { terms, limit } = await solve(program, 'minimal', budget);
  if (limit) throw limit;
  return terms?.map(([source, word, target]) => ({
    source,
    symbols: symbolsOf(words[word]),
    target,
  }));
}
