import { generateQuestion } from '../../generators/test-set.js';
import type { Dfa } from '../../src/automata/dfa.js';
import { Budget } from '../../src/budget.js';
import { LimitError } from '../../src/errors.js';
import type { BitNfa } from '../../src/kernel/bit-nfa.js';
import { rewritingProblem } from '../../src/rewriting/problem.js';
import { rewritingDfa } from '../../src/rewriting/rewriting-dfa.js';
import { viewAutomaton } from '../../src/rewriting/view-automaton.js';
import { counted } from '../reports/numbers.js';
import { fomaDeterminize, openFstDeterminize } from './automata-peers.js';
import { defaultSets } from './default-sets.js';
import { isInstalled } from './programs.js';
import { type BenchContext, type Contender, meanOf, race, type Suite, speedUp } from './suite.js';

/** The upper end keeps the peers to minutes. */
const SUBSETS = { fewest: 30_000, most: 400_000, mostForOpenFst: 60_000 };

export const suite: Suite = {
  title: 'The plain subset construction, on the Bs of the default sets',
  async *run(context) {
    const installed = { foma: isInstalled('foma'), OpenFst: isInstalled('fstdeterminize') };
    for (const [peer, isHere] of Object.entries(installed)) {
      if (!isHere) yield { what: `against ${peer}`, skipped: 'it is not installed' };
    }
    const againstFoma: number[] = [];
    const coldAgainstFoma: number[] = [];
    const againstOpenFst: number[] = [];
    for (const { set, b, c } of largeBs(context)) {
      const subsets = c.stateCount;
      const what = `set ${set}, ${counted(subsets, 'subset')}`;
      const contenders: Record<string, Contender> = {
        ours: () => ({ result: rewritingDfa(b, new Budget(), c).stateCount }),
        cold: () => ({ result: rewritingDfa(b, new Budget()).stateCount }),
      };
      if (installed.foma) contenders.foma = fomaDeterminize(b, context.scratch);
      if (installed.OpenFst && subsets <= SUBSETS.mostForOpenFst) {
        contenders.OpenFst = openFstDeterminize(b, context.scratch);
      }
      const seconds = await race(what, contenders, context.quick ? 1 : 5);
      if (contenders.foma) {
        againstFoma.push(seconds.foma / seconds.ours);
        coldAgainstFoma.push(seconds.foma / seconds.cold);
        yield speedUp(`${what}, against foma`, seconds, ['ours', 'foma'], 10);
      }
      if (contenders.OpenFst) {
        againstOpenFst.push(seconds.OpenFst / seconds.ours);
        yield speedUp(`${what}, against OpenFst`, seconds, ['ours', 'OpenFst']);
      }
    }
    yield* meanOf('against foma, geometric mean', againstFoma, 20);
    yield* meanOf('against foma in new memory, geometric mean', coldAgainstFoma, 25);
    yield* meanOf('against OpenFst, geometric mean', againstOpenFst);
  },
};

function* largeBs(context: BenchContext): Generator<{ set: number; b: BitNfa; c: Dfa }> {
  const { config, sets } = defaultSets(context);
  for (const set of sets) {
    const { query, views } = generateQuestion(config, set);
    const budget = new Budget({ memoryBytes: 2 ** 28 });
    const b = viewAutomaton(rewritingProblem(query, views, {}, budget), budget);
    try {
      const c = rewritingDfa(b, budget);
      const subsets = c.stateCount;
      const fits = context.quick || (subsets >= SUBSETS.fewest && subsets <= SUBSETS.most);
      if (fits) yield { set, b, c };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
}
