import { Alphabet, type EdgeSymbols } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { determinize } from '../../src/automata/determinize.js';
import { type Dfa, trim } from '../../src/automata/dfa.js';
import { minimize } from '../../src/automata/minimize.js';
import { acceptingStates, forEachMove, reverseNfa } from '../../src/automata/nfa.js';
import { Budget } from '../../src/budget.js';
import { parsePath } from '../../src/paths/parse.js';
import { parseViews, type View } from '../../src/paths/views.js';
import { minimalRewriting } from '../../src/rewriting/minimal-rewriting.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';

const TASK = "making a peer's automaton";

/** A minimal DFA with no dead state, which starts in state 0. Labels are numbers. */
export interface LabelAutomaton {
  readonly stateCount: number;
  readonly accepting: readonly number[];
  /** A move that is `backward` walks an edge from its target to its source. */
  readonly moves: readonly { from: number; label: number; backward: boolean; to: number }[];
}

/** Gives a query's automaton. If `reversed`, it walks from the targets to the sources. */
export type Automata = (query: string, reversed: boolean) => LabelAutomaton;

/**
 * For the peers that have no automata of their own, and so get the best there is. With views, it is
 * that of the rewriting. Each is made once.
 */
export function automataOver(labels: readonly string[], viewsText?: string): Automata {
  const views = viewsText ? parseViews(viewsText) : undefined;
  const made = new Map<string, LabelAutomaton>();
  return (query, reversed) => {
    const key = `${reversed} ${query}`;
    const automaton = made.get(key) ?? automatonOf(query, views, labels, reversed);
    made.set(key, automaton);
    return automaton;
  };
}

function automatonOf(
  query: string,
  views: readonly View[] | undefined,
  labels: readonly string[],
  reversed: boolean,
): LabelAutomaton {
  const budget = new Budget();
  const { dfa, symbols } = wordsOf(query, views, budget);
  let live = trim(dfa, budget);
  if (reversed) {
    live = trim(minimize(determinize(reverseNfa(live, budget), TASK, budget), budget), budget);
  }
  const steps = Array.from({ length: symbols.symbolCount }, (): [number, boolean][] => []);
  for (const [label, name] of labels.entries()) {
    for (const backward of [false, true]) {
      steps[symbols.symbolOf(name, backward)]?.push([label, backward !== reversed]);
    }
  }
  const moves: LabelAutomaton['moves'][number][] = [];
  forEachMove(live, (from, symbol, to) => {
    for (const [label, backward] of steps[symbol]) moves.push({ from, label, backward, to });
  });
  return { stateCount: live.stateCount, accepting: acceptingStates(live), moves };
}

function wordsOf(
  query: string,
  views: readonly View[] | undefined,
  budget: Budget,
): { dfa: Dfa; symbols: EdgeSymbols } {
  const path = parsePath(query);
  if (views) {
    const problem = rewritingProblem(path, views, {}, budget);
    return { dfa: minimalRewriting(problem, budget), symbols: problem.viewSymbols };
  }
  const symbols = new Alphabet([path]);
  const dfa = determinize(compile(path, symbols, budget), TASK, budget);
  return { dfa: minimize(dfa, budget), symbols };
}
