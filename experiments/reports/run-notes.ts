import { stringify } from 'yaml';
import { disagreementsIn, failuresIn, type SetRecord } from '../measure/record.js';
import { whyUnanswered } from '../measure/unanswered.js';
import { jobsOf, nameOfSet } from '../plan.js';
import { describeRevision, type Environment } from '../store/environment.js';
import type { Run } from '../store/read-run.js';
import { type Html, html } from './html.js';
import { counted, readable } from './numbers.js';
import { alert, details, list } from './parts.js';

const MOST_LINES = 5;

/** A line for each contradiction between methods. Any one fails the run. */
export function disagreementsOf(run: Run): string[] {
  return linesBySet(run, disagreementsIn);
}

export function failuresOf(run: Run): string[] {
  return linesBySet(run, failuresIn);
}

/** Says so if the folder holds less than the whole experiment. */
export function incompleteness({ manifest, records }: Run): string | undefined {
  const whole = jobsOf({ ...manifest, shard: undefined }).length;
  if (records.length === whole) return undefined;
  const { shard } = manifest;
  const what = shard ? `This is shard ${shard.index}/${shard.count}` : 'This run is unfinished';
  return `${what}: it holds ${records.length} of ${counted(whole, 'set')}.`;
}

export function describeEnvironment(environment: Environment): string {
  const { cpu, node, platform, workers } = environment;
  return `lav-rpq ${describeRevision(environment)} on ${cpu} (${platform}), Node ${node}, ${counted(workers, 'worker')}`;
}

/** What a reader must know before any figure on a page. */
export function alertsSection(run: Run): Html {
  const disagreements = disagreementsOf(run);
  const unfinished = incompleteness(run);
  const heading = run.records.some(({ methods }) => methods)
    ? 'Not all answers agree. A wrong answer never counts as a time.'
    : 'Methods disagree, so these results cannot be trusted.';
  const unanswered = whyUnanswered(run);
  return html`${unfinished && alert(unfinished)}
${unanswered && alert(`This run failed: ${unanswered}`)}
${disagreements.length > 0 && alert(heading, firstOf(disagreements))}`;
}

export function setupSection(run: Run): Html {
  const { manifest } = run;
  const [failures, disagreements] = [failuresOf(run), disagreementsOf(run)];
  return html`<h2>Setup</h2>
<p>Started ${manifest.createdAt.slice(0, 10)} with ${describeEnvironment(manifest)}.</p>
${manifest.otherEnvironments.map((other) => html`<p>Some sets were measured with ${describeEnvironment(other)}.</p>`)}
${failures.length === 0 ? html`<p>${failureCount(run)}.</p>` : details(failureCount(run), list(failures))}
${disagreements.length > MOST_LINES && details('Every disagreement', list(disagreements))}
${details('Every setting', html`<pre>${stringify(manifest.config)}</pre>`)}`;
}

/** The first few lines of a list that may be long. */
export function firstOf(lines: readonly string[]): string[] {
  const rest = lines.length - MOST_LINES;
  return rest > 0 ? [...lines.slice(0, MOST_LINES), `and ${readable(rest)} more`] : [...lines];
}

/** Such as "2 steps failed". */
export function failureCount(run: Run): string {
  const noun = run.records.some(({ methods }) => methods) ? 'measurement' : 'step';
  const { length } = failuresOf(run);
  return `${length === 0 ? `No ${noun}` : counted(length, noun)} failed`;
}

function linesBySet(
  { manifest, records }: Run,
  linesIn: (record: SetRecord) => string[],
): string[] {
  return records.flatMap((record) =>
    linesIn(record).map((line) => `${nameOfSet(manifest, record)}: ${line}`),
  );
}
