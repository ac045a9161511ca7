import { readdirSync } from 'node:fs';
import { mean } from 'simple-statistics';
import { randomStream } from '../../generators/random.js';
import { machineOf } from '../regression/rounds.js';
import { FALSE_ALARMS } from '../regression/statistics/noise.js';
import { counted } from '../reports/numbers.js';
import type { Run } from '../store/read-run.js';
import { CONFIGS, keptRuns, makeRuns } from './detector/runs.js';
import { SLOWDOWNS } from './detector/slowdowns.js';
import {
  cut,
  onHistories,
  onInjected,
  onSameCode,
  onSlowedCode,
  pairsOf,
  type RunPair,
  type Tally,
} from './detector/trials.js';
import type { Finding, Measured, Suite } from './suite.js';

const CATCHES = 19 / 20;
const SETS_IN_A_PART = 10;

/** One config on one kind of machine: a column of the table. */
interface Column {
  readonly title: string;
  readonly runs: readonly Run[];
  readonly pairs: readonly RunPair[];
}

/**
 * Runs are dear and comparing is cheap, so every run is compared with every other. The comparisons
 * therefore share runs, and each total says how many runs are behind it. If the scratch folder
 * already holds runs, they are judged again and nothing is measured.
 */
export const suite: Suite = {
  title: 'The regression detector',
  async *run({ scratch, quick }) {
    if (readdirSync(scratch).length === 0) await makeRuns(scratch, quick);
    const [ofDefault, ofRegression] = CONFIGS.map((name): Column[] => {
      const [quiet, busy] = [keptRuns(scratch, name, 'quiet'), keptRuns(scratch, name, 'busy')];
      const mixed = [...pairsOf(quiet, busy), ...pairsOf(busy, quiet)];
      return [
        { title: `${name}, quiet`, runs: quiet, pairs: pairsOf(quiet, quiet) },
        { title: `${name}, busy`, runs: busy, pairs: pairsOf(busy, busy) },
        { title: `${name}, mixed`, runs: [...quiet, ...busy], pairs: mixed },
      ];
    });
    const columns = [...ofDefault, ...ofRegression].filter(({ pairs }) => pairs.length > 0);
    const alarms: Tally[] = [];
    for (const column of columns) {
      const same = onSameCode(column.pairs);
      alarms.push(same.alarms);
      for (const finding of findingsOf(column, same)) {
        yield { ...finding, what: `${finding.what}: ${column.title}` };
      }
    }
    yield falseAlarms(
      'False alarms in total',
      {
        count: alarms.reduce((sum, { count }) => sum + count, 0),
        of: alarms.reduce((sum, { of }) => sum + of, 0),
      },
      sharing(columns.flatMap(({ pairs }) => pairs)),
    );
    yield onParts(ofRegression.flatMap(({ pairs }) => pairs));
    yield onRealSlowdown(pairsOf(ofRegression[0].runs, keptRuns(scratch, 'regression', 'slowed')));
  },
};

function* findingsOf(
  { title, runs, pairs }: Column,
  same: ReturnType<typeof onSameCode>,
): Generator<Finding> {
  const random = randomStream('detector', 1, title);
  const load = Number(mean(runs.map((run) => machineOf(run).load)).toFixed(1));
  yield { what: 'Real runs', value: runs.length, unit: `at load ${load}` };
  yield falseAlarms('Same code, false alarms', same.alarms, same.causes.join('; ') || undefined);
  yield figure('Same code, inconclusive', same.inconclusive);
  for (const slowdown of SLOWDOWNS) {
    const { caught, passed } = onInjected(pairs, slowdown, random);
    yield figure(`${slowdown.title}, caught`, caught);
    yield figure(`${slowdown.title}, passed`, passed);
  }
  const histories = onHistories(runs, random);
  if (!histories) {
    yield { what: '7% in each of 5 commits, caught', skipped: 'there are too few runs' };
    return;
  }
  yield figure('7% in each of 5 commits, caught', histories.caught);
  yield figure('Same code, histories with a mark', histories.marked);
}

/** Many more comparisons of few sets than there is time to measure. */
function onParts(pairs: readonly RunPair[]): Finding {
  const what = `False alarms in total on the regression runs, cut into parts of ${SETS_IN_A_PART} sets`;
  const parts = pairs.flatMap((pair) => {
    const [base, next] = pair.map((run) => cut(run, SETS_IN_A_PART));
    return base.map((part, at): RunPair => [part, next[at]]);
  });
  if (parts.length === 0) return { what, skipped: 'no two runs have that many sets' };
  const { alarms, causes } = onSameCode(parts);
  return falseAlarms(what, alarms, [sharing(pairs), ...causes].join('; '));
}

function onRealSlowdown(pairs: readonly RunPair[]): Finding {
  const what =
    'Real slowdowns of 25% caught in total, on the regression config and a quiet machine';
  if (pairs.length === 0) return { what, skipped: 'there is no slowed run, or no quiet one' };
  const { caught } = onSlowedCode(pairs);
  return { ...figure(what, caught), atLeast: Math.ceil(CATCHES * caught.of), note: sharing(pairs) };
}

function falseAlarms(what: string, alarms: Tally, note?: string): Measured {
  return { ...figure(what, alarms), atMost: Math.floor(FALSE_ALARMS * alarms.of), note };
}

function figure(what: string, { count, of }: Tally): Measured {
  return { what, value: count, unit: `of ${of.toLocaleString('en-US')}` };
}

function sharing(pairs: readonly RunPair[]): string {
  return `they share ${counted(new Set(pairs.flat()).size, 'run')}`;
}
