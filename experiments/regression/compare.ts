import { InputError } from '../../src/errors.js';
import type { StepName } from '../measure/step-names.js';
import { jobsOf } from '../plan.js';
import { codeDifferences, describeRevision, machineDifferences } from '../store/environment.js';
import { refuseDifferences, workloadDifferences } from '../store/format.js';
import type { Run } from '../store/read-run.js';
import { inOneUnit, MIXED_CALIBRATIONS, mixCalibrations } from './calibrations.js';
import type { CompareOptions, DetailedComparison } from './comparison.js';
import { exactChanges } from './exact-changes.js';
import { kernelGrowth, residentGrowth } from './memory.js';
import { machineOf, type Rounds, type SetPair, setsOf, subjectsOf } from './rounds.js';
import { compareTimes } from './times.js';

export type { CompareOptions, Comparison } from './comparison.js';

export const DEFAULT_THRESHOLD = 0.1;
export const DEFAULT_MEMORY_THRESHOLD = 0.25;

/** Pairs the sets of two runs of one workload, and judges each step and method. */
export function compareRuns(
  base: Run,
  next: Run,
  options: CompareOptions = {},
): DetailedComparison {
  return compareRounds([base], [next], options);
}

/** The same for several runs of each side, of which each set keeps its best. */
export function compareRounds(
  allBase: Rounds,
  allNext: Rounds,
  options: CompareOptions = {},
): DetailedComparison {
  const { threshold = DEFAULT_THRESHOLD, memoryThreshold = DEFAULT_MEMORY_THRESHOLD } = options;
  const { times = true } = options;
  for (const [name, share] of Object.entries({ threshold, 'memory threshold': memoryThreshold })) {
    if (!(share >= 0)) throw new InputError(`the ${name} must be 0 or more, not ${share}`);
  }
  // The best of more tries is lower, so both sides get the same number.
  const rounds = Math.min(allBase.length, allNext.length);
  const rescaled = inOneUnit([...allBase, ...allNext]);
  const [base, next] = [allBase, allNext].map((runs) => runs.slice(0, rounds).map(rescaled));
  refuseStrangers(allBase, allNext);
  const plan = base[0].manifest;
  const pairs = pairsOf(base, next);
  const judged = times ? compareTimes(plan, pairs, threshold) : [];
  const found = [
    exactChanges(plan, pairs, (before, after) => kernelGrowth(before, after, memoryThreshold)),
    ...(times ? [residentGrowth(plan, pairs, memoryThreshold)] : []),
  ];
  const failures = found.flatMap((findings) => findings.failures);
  const total = jobsOf(plan).length;
  const gaps =
    pairs.length < total ? [`only ${pairs.length} of ${total} sets are in both runs`] : [];
  const undecided = [
    ...judged.flatMap((time) => time.undecided ?? []),
    ...found.flatMap((findings) => findings.undecided),
    ...gaps.map((gap) => `${gap}. Finishing the runs would decide the rest.`),
    ...neverFinished(pairs),
  ];
  const regressed =
    failures.length > 0 || judged.some(({ comparison }) => comparison.verdict === 'regression');
  const [before, after] = [base[0], next[0]].map(machineOf);
  const leftOut = [...allBase.slice(rounds), ...allNext.slice(rounds)];
  return {
    regressed,
    verdict: regressed ? 'regression' : undecided.length > 0 ? 'inconclusive' : 'no regression',
    base: describeRevision(plan),
    new: describeRevision(next[0].manifest),
    sets: pairs.length,
    rounds,
    threshold,
    memoryThreshold,
    drift: judged.length > 0 ? after.unit / before.unit : null,
    load: judged.length > 0 ? { base: before.load, new: after.load } : null,
    steps: judged.flatMap(({ subject: { kind, name }, comparison }) =>
      kind === 'step' ? [{ step: name as StepName, ...comparison }] : [],
    ),
    methods: judged.flatMap(({ subject: { kind, name }, comparison }) =>
      kind === 'method' ? [{ method: name, ...comparison }] : [],
    ),
    failures,
    undecided,
    notes: found.flatMap((findings) => findings.notes),
    warnings: [
      ...(times ? setupWarnings(base[0], next[0]) : []),
      ...gaps,
      ...leftOut.map(({ folder }) => `${folder} is left out: the other side has fewer runs`),
    ],
  };
}

function sidesOf(one: Run, other: Run): [string, string] {
  return [`in ${one.folder}`, `in ${other.folder}`];
}

function refuseStrangers(base: Rounds, next: Rounds): void {
  for (const run of [...base.slice(1), ...next]) {
    refuseDifferences(
      'the runs have different settings or inputs, so they cannot be compared:',
      workloadDifferences(base[0].manifest, run.manifest, sidesOf(base[0], run)),
    );
  }
  for (const [first, ...others] of [base, next]) {
    refuseDifferences(
      'the runs of one side must be of the same code; for a series of commits, use history:',
      others.flatMap((run) => codeDifferences(first.manifest, run.manifest, sidesOf(first, run))),
    );
  }
}

function setupWarnings(base: Run, next: Run): string[] {
  const machines = machineDifferences(base.manifest, next.manifest, sidesOf(base, next));
  const mixed = [base, next].filter(({ manifest }) => manifest.otherEnvironments.length > 0);
  return [
    ...machines.map((line) => `the machines differ: ${line}`),
    ...mixed.map(({ folder }) => `${folder} mixes times from several setups`),
    ...(mixCalibrations([base, next]) ? [MIXED_CALIBRATIONS] : []),
  ];
}

function pairsOf(base: Rounds, next: Rounds): SetPair[] {
  const twins = setsOf(next);
  const pairs = [...setsOf(base)].flatMap(([key, set]): SetPair[] => {
    const twin = twins.get(key);
    return twin ? [[set, twin]] : [];
  });
  if (pairs.length === 0) {
    throw new InputError(`no set is finished in both ${base[0].folder} and ${next[0].folder}`);
  }
  return pairs;
}

/** What fails everywhere on both sides has not been shown to be as good as it was. */
function neverFinished(pairs: readonly SetPair[]): string[] {
  return subjectsOf(pairs.map(([base]) => base)).flatMap(({ id, title }) => {
    const cells = pairs.flatMap((pair) => pair.flatMap((set) => set.cells.get(id) ?? []));
    const failure = cells
      .map(({ results }) => results[0])
      .find(({ status }) => status !== 'skipped');
    if (!failure || cells.some(({ timing }) => timing)) return [];
    const cause = `${failure.status}: ${failure.message}`;
    return [`${title} finishes no set in either run (${cause}). Make it finish, or leave it out.`];
  });
}
