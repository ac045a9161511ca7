import { max, mean, median } from 'simple-statistics';
import { failureOf, type SetRecord } from '../../measure/record.js';
import type { Run } from '../../store/read-run.js';
import { COLUMNS, type Measure, ratio, valuesOf } from '../columns.js';
import { counted, defined, duration, percent, plain } from '../numbers.js';
import { cFailed, figure6Parts } from './figure6.js';
import { type PublishedRow, publishedRows } from './published.js';

export type Verdict = 'holds' | 'does not hold' | 'undecided';

/** One of the paper's claims, set against a run. */
export interface Claim {
  readonly claim: string;
  readonly published: string;
  readonly ours: string;
  readonly verdict: Verdict;
  /** How the verdict follows from the records. */
  readonly rule: string;
}

type Finding = Pick<Claim, 'ours' | 'verdict'>;

const NOT_MEASURED: Finding = { ours: 'not measured', verdict: 'undecided' };
/** The paper gives no size for its viewgraphs but that they have more nodes than this. */
const PUBLISHED_NODES = 10_000;

export function claimsOf(run: Run): Claim[] {
  const published = publishedRows();
  const failed = published.filter((row) => row.cStates === undefined).length;
  const slowdown = (of: (row: PublishedRow) => number | undefined): string =>
    mean(
      defined(published.map((row) => of(row) && row.evalBSeconds / (of(row) as number))),
    ).toFixed(2);
  const shares = published.map((row) => row.productSize / (2 ** row.bStates * PUBLISHED_NODES));
  const slowdownRule =
    'Holds if the mean over the sets that are not N/P is at most a quarter above 1.3.';
  return [
    {
      claim: 'Building C fails in 30% of the sets',
      published: `15 of 50 in the text; ${failed} in Figure 6`,
      ...failures(run),
      rule: 'Counts real timeouts and lack of memory, not the state budget. Does not hold if 30% is above the 95% Wilson interval of the share; holds if that interval is above 10%.',
    },
    {
      claim: 'B is only 1.3 times as slow as building and evaluating C',
      published: `${slowdown((row) => row.cTotalSeconds)}, the Ratio column`,
      ...slowdownOfB(run, COLUMNS.c_total_seconds),
      rule: slowdownRule,
    },
    {
      claim: 'B is only 1.3 times as slow as evaluating C alone',
      published: `so conclusion 2 reads, but Figure 6 gives ${slowdown((row) => row.evalCSeconds)}`,
      ...slowdownOfB(run, COLUMNS.eval_c_seconds),
      rule: slowdownRule,
    },
    {
      claim: 'The product is far below 2^|B|·|V|',
      published: `${atMost(max(shares))} of it`,
      ...productShare(run),
      rule: 'Holds if every product has under a tenth of that many nodes.',
    },
    {
      claim: 'One product a view builds B six times as fast',
      published: 'more than 6 times',
      ...speedUpOfB(run),
      rule: "Holds if the median speed-up is 6 or more. Ours also finds all pairs of states in one pass over that product, where the paper's tests each pair.",
    },
  ];
}

function failures(run: Run): Finding {
  const tried = run.records.filter(
    (record) => cFailed(record) || COLUMNS.c_status(record) === 'ok',
  );
  if (tried.length === 0) return NOT_MEASURED;
  const failed = tried.filter(cFailed).length;
  const pastBudget = figure6Parts(run).notPossible.length - failed;
  const times = valuesOf(tried, COLUMNS.c_seconds);
  const { cBudget } = run.manifest.config.harness;
  const [low, high] = wilsonInterval(failed, tried.length);
  const parts = [
    `${failed} of ${tried.length} failed`,
    times.length > 0 && `the slowest to finish took ${duration(max(times))}`,
    cBudget && `${pastBudget} finished past the budget of ${counted(cBudget, 'state')}`,
  ];
  return {
    ours: parts.filter(Boolean).join('; '),
    verdict: high < 0.3 ? 'does not hold' : low > 0.1 ? 'holds' : 'undecided',
  };
}

function slowdownOfB(run: Run, timeOfC: Measure): Finding {
  const { possible } = figure6Parts(run);
  const ratios = valuesOf(possible, ratio(COLUMNS.eval_b_seconds, timeOfC));
  if (ratios.length === 0) return NOT_MEASURED;
  return unlessBFailed(possible, {
    ours: `${mean(ratios).toFixed(2)}, the mean of ${counted(ratios.length, 'set')}`,
    verdict: verdictOf(mean(ratios) <= 1.25 * 1.3),
  });
}

function productShare({ records }: Run): Finding {
  const perNode = ratio(COLUMNS.product_size, COLUMNS.viewgraph_nodes);
  const subsets: Measure = (record) => 2 ** (COLUMNS.b_states(record) ?? 0);
  const shares = valuesOf(records, ratio(perNode, subsets));
  if (shares.length === 0) return NOT_MEASURED;
  const typical = plain(median(valuesOf(records, perNode)), 2);
  return unlessBFailed(records, {
    ours: `${atMost(max(shares))} of it; the median is ${typical}·|V|`,
    verdict: verdictOf(max(shares) < 0.1),
  });
}

/** The sets on which B failed give no figure, and are the likeliest to speak against a claim. */
function unlessBFailed(records: readonly SetRecord[], { ours, verdict }: Finding): Finding {
  const lost = records.filter((record) => failureOf(record, 'evalB')).length;
  if (lost === 0) return { ours, verdict };
  return {
    ours: `${ours}; this leaves out ${counted(lost, 'set')} on which evaluating B failed`,
    verdict: verdict === 'holds' ? 'undecided' : verdict,
  };
}

function atMost(share: number): string {
  return `at most ${percent(Math.max(share, 1e-6))}`;
}

function speedUpOfB({ records, manifest }: Run): Finding {
  // A baseline that was cut off took at least its cap, so the median is then a lower bound.
  const cutOff = records.filter((record) => COLUMNS.b_by_pairs_status(record) === 'timeout');
  const baseline: Measure = (record) =>
    cutOff.includes(record)
      ? manifest.config.harness.baselineTimeoutSeconds
      : COLUMNS.b_by_pairs_seconds(record);
  const speedUps = valuesOf(records, ratio(baseline, COLUMNS.b_seconds));
  if (speedUps.length === 0) return NOT_MEASURED;
  const typical = median(speedUps);
  const note = cutOff.length > 0 ? ` or more, as ${cutOff.length} hit the baseline's time cap` : '';
  return {
    ours: `${plain(typical, 3)} times${note}, the median of ${counted(speedUps.length, 'set')}`,
    verdict: typical < 6 && note ? 'undecided' : verdictOf(typical >= 6),
  };
}

function verdictOf(holds: boolean): Verdict {
  return holds ? 'holds' : 'does not hold';
}

function wilsonInterval(hits: number, trials: number): [low: number, high: number] {
  const z = 1.96;
  const centre = hits + z ** 2 / 2;
  const reach = z * Math.sqrt((hits * (trials - hits)) / trials + z ** 2 / 4);
  return [(centre - reach) / (trials + z ** 2), (centre + reach) / (trials + z ** 2)];
}
