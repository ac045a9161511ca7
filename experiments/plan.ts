import { CONFIG, type Config } from './config.js';
import type { SetId } from './measure/record.js';
import { check, isMapping, type Origin } from './settings-file.js';

/** What a run measures: the sets of one config, or those of every point of a sweep. */
export interface Plan {
  readonly config: Config;
  readonly sweep?: Sweep;
  readonly shard?: Shard;
  /** The SHA-256 of every input file and every file of a method, by path. A stored plan has it. */
  readonly hashes?: Readonly<Record<string, string>>;
}

export interface Sweep {
  readonly title: string;
  readonly points: readonly Point[];
}

export interface Point {
  /** Which of the sweep's grids it belongs to, from 0. */
  readonly grid: number;
  /** What it changes in the config, by dotted name. The seed is always among them. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** How many sets it has, where its own file of queries decides that. */
  readonly sets?: number;
}

/** Share `index`, from 1, of `count`. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Job extends SetId {
  readonly config: Config;
}

/** The config of each point. */
export function configsOf({ config, sweep }: Plan): Config[] {
  return (
    sweep?.points.map(({ settings, sets }) =>
      configAt(config, sets ? { ...settings, sets } : settings),
    ) ?? [config]
  );
}

export function configAt(
  base: Config,
  settings: Point['settings'],
  origin: Origin = { name: 'the sweep' },
): Config {
  let config: unknown = base;
  for (const [name, value] of Object.entries(settings)) {
    config = withValue(config, name.split('.'), value);
  }
  return check(CONFIG, config, origin);
}

/** Every set to measure. Shards take them in turn, so each gets its part of the costly points. */
export function jobsOf(plan: Plan): Job[] {
  const { index, count } = plan.shard ?? { index: 1, count: 1 };
  return configsOf(plan)
    .flatMap((config, point) =>
      Array.from({ length: config.sets }, (_, set) => ({ point, set: set + 1, config })),
    )
    .filter((_, place) => place % count === index - 1);
}

/** The plan without the points that repeat an earlier one of their grid. */
export function withDistinctPoints(plan: Plan): Plan {
  if (!plan.sweep) return plan;
  const seen = new Set<string>();
  const points = plan.sweep.points.filter(({ grid, settings }) => {
    // The seeds 1 and "1" draw the same sets.
    const key = JSON.stringify([grid, { ...settings, seed: String(settings.seed) }]);
    return !seen.has(key) && seen.add(key);
  });
  return { ...plan, sweep: { ...plan.sweep, points } };
}

/** Names a set for people. */
export function nameOfSet({ sweep }: Plan, { point, set }: SetId): string {
  return sweep ? `set ${set} at ${describeSettings(sweep.points[point].settings)}` : `set ${set}`;
}

export function describeSettings(settings: Point['settings']): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${showValue(value)}`)
    .join(' ');
}

export function showValue(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function withValue(base: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const mapping = isMapping(base) ? base : {};
  return { ...mapping, [key]: withValue(mapping[key], rest, value) };
}
