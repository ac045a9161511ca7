import { configsOf } from '../plan.js';
import type { Run } from '../store/read-run.js';
import { type Measurement, measurementsOf } from './measurements.js';
import { failuresIn } from './record.js';
import { ANSWERING_STEPS } from './step-names.js';

/** Says why, if no set of a whole run gave any answer. A run of automata alone must build a C. */
export function whyUnanswered({ manifest, records }: Run): string | undefined {
  if (manifest.shard || records.length === 0) return undefined;
  const configs = configsOf(manifest);
  const all = records.flatMap((record) => measurementsOf(record, configs[record.point]));
  const among = (names: readonly string[]): Measurement[] =>
    all.filter(({ kind, name }) => kind === 'method' || names.includes(name));
  const goals = [
    among([...ANSWERING_STEPS, 'certain']),
    among(['c', 'cMinimal']),
    among(['b']),
    all,
  ].find((some) => some.length > 0);
  if (!goals || goals.some(({ status }) => status === 'ok' || status === 'wrong')) return undefined;
  const [first] = records;
  return `no set gave an answer. In set ${first.set}: ${failuresIn(first).join('; ')}`;
}
