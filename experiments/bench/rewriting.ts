import { generateQuestion, type Question } from '../../generators/test-set.js';
import { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { rewrite } from '../../src/rewriting/rewrite.js';
import { rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { loadConfig } from '../config.js';
import { fomaDeterminize } from './automata-peers.js';
import { isInstalled } from './programs.js';
import { Disagreement, race, type Suite } from './suite.js';

/** About 300,000 states of C, on which foma takes several seconds. */
const C_BYTES = 2 ** 27;

export const suite: Suite = {
  title: 'Minimal rewritings and their exactness',
  async *run({ quick, scratch }) {
    const config = loadConfig();
    const length = quick ? 3 : config.sets;
    const questions = Array.from({ length }, (_, index) => generateQuestion(config, index + 1));
    const what = `the minimal rewriting and its exactness, for ${length} sets together`;
    const { ours } = await race(what, { ours: () => ({ result: rewriteAll(questions) }) });
    yield { what, value: ours, unit: 's' };

    const against = 'that, against foma determinising the largest B alone';
    if (!isInstalled('foma')) {
      yield { what: against, skipped: 'foma is not installed' };
      return;
    }
    const { set, automaton, states, passedOver } = largestB(questions);
    const { foma } = await race(against, {
      plain: () => ({ result: states }),
      foma: fomaDeterminize(automaton, scratch),
    });
    yield {
      what: against,
      value: foma / ours,
      unit: '×',
      atLeast: quick ? undefined : 1,
      seconds: { 'lav-rpq': ours, foma },
      note:
        `set ${set}: B has ${automaton.stateCount} states and C ${states}` +
        (passedOver > 0
          ? `; ${passedOver} larger B were left out, as their C is too large to wait for`
          : ''),
    };
  },
};

/** From the parsed expressions on. Gives the states of all the rewritings together. */
function rewriteAll(questions: readonly Question[]): number {
  let states = 0;
  for (const [index, { views, query }] of questions.entries()) {
    const rewriting = rewrite(views, query);
    // A generated query is put together from its views.
    if (rewriting.exactness().verdict !== 'yes') {
      throw new Disagreement(`set ${index + 1} has an exact rewriting, and it was not found`);
    }
    states += rewriting.stateCount();
  }
  return states;
}

/** The largest B whose C fits `C_BYTES`. Leaving out larger ones only flatters foma. */
function largestB(questions: readonly Question[]): {
  set: number;
  automaton: BitNfa;
  states: number;
  passedOver: number;
} {
  const sets = questions
    .map((question, index) => ({ set: index + 1, automaton: automatonB(question) }))
    .sort((left, right) => right.automaton.stateCount - left.automaton.stateCount);
  for (const [passedOver, { set, automaton }] of sets.entries()) {
    try {
      const states = rewritingDfa(automaton, new Budget({ memoryBytes: C_BYTES })).stateCount;
      return { set, automaton, states, passedOver };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
  throw new LimitError('memory', 'no set has a C small enough for foma to build');
}

function automatonB({ views, query }: Question): BitNfa {
  const budget = new Budget();
  return viewAutomaton(rewritingProblem(query, views, {}, budget), budget);
}
