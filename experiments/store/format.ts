import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { CONFIG, type Config, differences } from '../config.js';
import { COVERAGES, FAILURES, METHOD_FAILURES, type SetRecord } from '../measure/record.js';
import { STEP_NAMES, type StepName } from '../measure/step-names.js';
import { nameOfMethod } from '../methods/settings.js';
import { describeSettings, type Plan, type Point } from '../plan.js';
import { check, isMapping } from '../settings-file.js';
import type { Environment } from './environment.js';
import { byContents } from './hashes.js';

/** Raise it, and migrate in `toManifest`, when an older folder would no longer fit these schemas. */
export const FORMAT_VERSION = 2;

/** Format 1 had no workloads or methods, and only these steps. */
export const STEPS_OF_FORMAT_1: readonly StepName[] = [
  'generate',
  'a',
  'b',
  'bByPairs',
  'c',
  'cMinimal',
  'evalC',
  'evalB',
  'auto',
  'certain',
];

export const MANIFEST_FILE = 'manifest.json';
export const RECORDS_FILE = 'records.jsonl';

export interface Manifest extends Plan, Environment {
  readonly formatVersion: number;
  readonly createdAt: string;
  /** Where else some records were made: by a later call that resumed, or by another shard. */
  readonly otherEnvironments: readonly Environment[];
}

export const ENVIRONMENT = z.object({
  version: z.string(),
  commit: z.string().nullable(),
  commitDate: z.string().nullable(),
  dirty: z.boolean(),
  node: z.string(),
  cpu: z.string(),
  platform: z.string(),
  workers: z.int(),
}) satisfies z.ZodType<Environment>;

const POINT = z.object({
  grid: z.int(),
  settings: z.record(z.string(), z.unknown()),
  sets: z.int().min(1).optional(),
});

const MANIFEST = z.object({
  formatVersion: z.literal([1, FORMAT_VERSION]),
  createdAt: z.string(),
  ...ENVIRONMENT.shape,
  otherEnvironments: z.array(ENVIRONMENT),
  config: z.preprocess(withoutUnknownSteps, CONFIG),
  sweep: z.object({ title: z.string(), points: z.array(POINT) }).optional(),
  shard: z.object({ index: z.int().min(1), count: z.int().min(1) }).optional(),
  hashes: z.record(z.string(), z.string()).optional(),
}) satisfies z.ZodType<Manifest>;

const SECONDS = z.array(z.number().positive()).min(1);
const TIMES = { samples: SECONDS, calibration: SECONDS, calibrationVersion: z.int().optional() };

const STEP_RESULT = z.discriminatedUnion('status', [
  z.object({
    status: z.literal('ok'),
    counters: z.record(z.string(), z.number()),
    digest: z.string().optional(),
    violation: z.string().optional(),
    ...TIMES,
    peakKernelBytes: z.number(),
  }),
  z.object({
    status: z.enum(FAILURES),
    message: z.string(),
    peakKernelBytes: z.number().optional(),
  }),
]);

const PAIR = z.tuple([z.string(), z.string()]);
const COSTS = {
  name: z.string(),
  loadSeconds: z.number().optional(),
  peakBytes: z.number().optional(),
};

const METHOD_RESULT = z.discriminatedUnion('status', [
  z.object({
    ...COSTS,
    status: z.literal('ok'),
    ...TIMES,
    counters: z.record(z.string(), z.number()),
    digest: z.string().optional(),
    unchecked: z.literal(true).optional(),
  }),
  z.object({
    ...COSTS,
    status: z.enum(METHOD_FAILURES),
    message: z.string(),
    stderr: z.string().optional(),
    answers: z.number().optional(),
    digest: z.string().optional(),
    missing: PAIR.optional(),
    extra: PAIR.optional(),
  }),
]);

const RECORD = z.object({
  point: z.int().min(0),
  set: z.int().min(1),
  name: z.string().optional(),
  query: z.string().optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  sameEnds: z.literal(true).optional(),
  steps: z.record(z.string(), STEP_RESULT),
  methods: z.array(METHOD_RESULT).optional(),
  rewriting: z.enum(COVERAGES).optional(),
}) satisfies z.ZodType<SetRecord>;

export function toManifest(value: unknown, file: string): Manifest {
  const version = isMapping(value) ? value.formatVersion : undefined;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `${file}: it has format ${version}, and this version reads up to ${FORMAT_VERSION}; upgrade lav-rpq`,
    );
  }
  return check(MANIFEST, value, { name: file });
}

/** Another version may have had a step that this one has renamed or dropped. */
function withoutUnknownSteps(config: unknown): unknown {
  if (!isMapping(config) || !isMapping(config.harness)) return config;
  const harness = { ...config.harness };
  for (const key of ['skip', 'timeOnce']) {
    const names = harness[key];
    if (Array.isArray(names)) harness[key] = names.filter((name) => STEP_NAMES.includes(name));
  }
  return { ...config, harness };
}

export function toRecord(value: unknown, place: string): SetRecord {
  return check(RECORD, value, { name: place });
}

/** The same, for two runs that are compared: their methods may differ, and their inputs may not. */
export function workloadDifferences(left: Plan, right: Plan, sides: [string, string]): string[] {
  const [one, other] = [left, right].map((plan) => ({
    ...plan,
    config: { ...plan.config, methods: undefined },
  }));
  return planDifferences(one, other, sides);
}

/** A line for each way in which two plans measure different things. A title is not one. */
export function planDifferences(first: Plan, second: Plan, sides: [string, string]): string[] {
  const [left, right] = byContents(first, second);
  const [one, other] = [left, right].map(({ config, sweep, shard }) => ({
    ...config,
    methods: config.methods?.map(nameOfMethod),
    method: ownMethodsOf(config),
    shard: shard && `${shard.index}/${shard.count}`,
    'the number of sweep points': sweep?.points.length,
  }));
  const lines = differences(one, other, sides);
  const [order, otherOrder] = [left, right].map(({ config }) => orderOf(config.dataGuide));
  if (order !== otherOrder && !lines.some((line) => line.startsWith('dataGuide.'))) {
    lines.push(`dataGuide is in the order ${order} ${sides[0]} and ${otherOrder} ${sides[1]}`);
  }
  if (!left.sweep || !right.sweep) return lines;
  for (const [index, { settings }] of left.sweep.points.entries()) {
    const theirs = right.sweep.points[index]?.settings;
    if (!theirs || isSamePoint(settings, theirs)) continue;
    const [here, there] = [settings, theirs].map(describeSettings);
    return [...lines, `point ${index + 1} is ${here} ${sides[0]} and ${there} ${sides[1]}`];
  }
  return lines;
}

/** Where a method runs is no part of what it is. */
function ownMethodsOf({ methods = [] }: Config): Record<string, unknown> {
  return Object.fromEntries(
    methods.flatMap((method) =>
      typeof method === 'string'
        ? []
        : [[method.name, { ...method, name: undefined, folder: undefined }]],
    ),
  );
}

/** The generators draw types and edges by their place, so another order gives other sets. */
function orderOf(guide: Config['dataGuide']): string {
  return Object.entries(guide)
    .map(([type, { edges }]) => `${type}(${Object.keys(edges).join(', ')})`)
    .join(' ');
}

/** The order of the axes does not count, and that within a value, a part of a DataGuide, does. */
function isSamePoint(left: Point['settings'], right: Point['settings']): boolean {
  return Object.keys({ ...left, ...right }).every(
    (name) => JSON.stringify(left[name]) === JSON.stringify(right[name]),
  );
}

/** Refuses with a heading and an indented line for each difference, if there is any. */
export function refuseDifferences(heading: string, lines: readonly string[]): void {
  if (lines.length > 0) throw new InputError([heading, ...lines].join('\n  '));
}
