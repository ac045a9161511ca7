import { max, median } from 'simple-statistics';
import { between, pick, randomStream } from '../../generators/random.js';
import { generateSet, type TestSet } from '../../generators/test-set.js';
import { DOMAINS } from '../../src/certain/answering-problem.js';
import { type CertainOptions, certainAnswers } from '../../src/certain/decide.js';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { materialize } from '../../src/evaluation/materialize.js';
import { type Edge, Graph } from '../../src/graph/graph.js';
import { parsePath } from '../../src/paths/parse.js';
import { parseViews } from '../../src/paths/views.js';
import { answer } from '../../src/rewriting/answer-from-views.js';
import { breakInChain } from '../measure/certain-step.js';
import { defaultSets } from './default-sets.js';
import {
  type BenchContext,
  Disagreement,
  type Finding,
  type Measured,
  type Suite,
} from './suite.js';

const MINUTE = 60;
/** A default set that takes longer in the closed domain needs a program too large to ground. */
const CLOSED_SECONDS = 20;
/** No more default sets are tried in the closed domain once this many have run out of time. */
const MOST_CLOSED_FAILURES = 2;
const SMALLEST = 16;
/** Every case is doubled up to this size. Beyond it, only after a size that took `QUICK_SECONDS`. */
const ALWAYS_TRIED = 2048;
const QUICK_SECONDS = 5;
const LARGEST = 2 ** 16;

/** Every edge is a pair of v1 or v2, so the hidden database lies within the closed domain. */
const DEFINITIONS = ['v1 = a|b', 'v2 = c', 'v3 = a/c', 'v4 = b/b+'];
const QUERY = '(a/c|b)+';
const ASSUMPTIONS = {
  sound: ['sound', 'sound', 'sound', 'sound'],
  exact: ['exact', 'exact', 'exact', 'exact'],
  mixed: ['sound', 'exact', 'exact', 'complete'],
};

/** The nodes to reach. */
const TARGETS: Record<string, number> = { sound: 600, exact: 600, mixed: 1230 };

export const suite: Suite = {
  title: 'Certain answers',
  async *run(context) {
    yield* onDefaultSets(context);
    for (const domain of DOMAINS) {
      for (const [name, assumptions] of Object.entries(ASSUMPTIONS)) {
        if (domain === 'open' && name === 'sound') continue;
        const what = `${name} views, ${domain} domain`;
        const found = await largestInAMinute(what, assumptions, domain, context);
        yield { ...found, atLeast: context.quick ? undefined : TARGETS[name] };
      }
    }
  },
};

async function* onDefaultSets(context: BenchContext): AsyncIterable<Finding> {
  const { config, sets } = defaultSets(context);
  const open: number[] = [];
  const closed: number[] = [];
  for (const set of sets) {
    const testSet = generateSet(config, set);
    open.push(await secondsToDecide(`set ${set}`, testSet, { timeoutSeconds: MINUTE }));
    if (closed.filter((seconds) => seconds === Infinity).length === MOST_CLOSED_FAILURES) continue;
    const timeoutSeconds = context.quick ? 1 : CLOSED_SECONDS;
    closed.push(await secondsToDecide(`set ${set}`, testSet, { domain: 'closed', timeoutSeconds }));
  }
  const what = 'default sets, sound views';
  const decided = (times: number[]): number => times.filter(Number.isFinite).length;
  const all = { unit: 'sets', atLeast: sets.length };
  yield { what: `${what}, open domain: decided`, value: decided(open), ...all };
  yield { what: `${what}, open domain: median`, value: median(open), unit: 's', atMost: 5 };
  yield { what: `${what}, open domain: slowest`, value: max(open), unit: 's' };
  const note = `of ${closed.length} tried, in ${CLOSED_SECONDS} s each`;
  yield { what: `${what}, closed domain: decided`, value: decided(closed), unit: 'sets', note };
}

/** Doubles a random graph until its certain answers are not all decided, or take long. */
async function largestInAMinute(
  what: string,
  assumptions: readonly string[],
  domain: CertainOptions['domain'],
  { quick }: BenchContext,
): Promise<Measured> {
  const views = parseViews(DEFINITIONS.map((line, at) => `${assumptions[at]} ${line}`).join('\n'));
  let reached = { value: 0, note: 'none' };
  for (let size = SMALLEST; size <= (quick ? SMALLEST : LARGEST); size *= 2) {
    const random = randomStream(1, size, 'certain');
    const node = (): string => `n${between(random, 1, size)}`;
    const edge = (): Edge => [node(), pick(random, ['a', 'b', 'c']), node()];
    const database = Graph.from(Array.from({ length: 1.5 * size }, edge));
    const viewgraph = materialize(database, views);
    const testSet = { database, viewgraph, views, query: parsePath(QUERY) };
    const seconds = await secondsToDecide(what, testSet, { domain, timeoutSeconds: MINUTE });
    if (seconds === Infinity) {
      reached.note += `; ${viewgraph.nodeCount} nodes passed a limit`;
      break;
    }
    const note = `${viewgraph.edgeCount} pairs, in ${seconds.toFixed(1)} s`;
    reached = { value: viewgraph.nodeCount, note };
    if (size < ALWAYS_TRIED || seconds <= QUICK_SECONDS) continue;
    reached.note += '; no larger one was tried';
    break;
  }
  return { what: `${what}: the largest viewgraph decided in a minute`, unit: 'nodes', ...reached };
}

/** Infinite if a limit leaves pairs undecided. The answers are checked from below and above. */
async function secondsToDecide(
  what: string,
  { database, viewgraph, views, query }: TestSet,
  options: CertainOptions,
): Promise<number> {
  const start = performance.now();
  const decision = await certainAnswers(viewgraph, views, query, options);
  const seconds = (performance.now() - start) / 1000;
  if (decision.status === 'undecided') return Infinity;
  if (decision.status === 'inconsistent') throw new Disagreement(`${what}: ${decision.reason}`);
  // A hidden database with nodes that no view shows lies outside the closed domain.
  const admitted = options.domain !== 'closed' || database.nodeCount === viewgraph.nodeCount;
  const above = admitted ? evaluate(database, query) : decision.answers;
  const fault = breakInChain(answer(viewgraph, views, query), decision.answers, above);
  if (fault) throw new Disagreement(`${what}: ${fault}`);
  return seconds;
}
