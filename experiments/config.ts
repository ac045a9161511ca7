import { dirname } from 'node:path';
import { z } from 'zod';
import type { GeneratorSettings } from '../generators/settings.js';
import { packageFile } from '../src/package-file.js';
import { OPTIONAL_STEPS, STEP_NAMES, type StepName } from './measure/step-names.js';
import { anchorMethods, METHOD_LIST, type MethodSetting } from './methods/settings.js';
import { check, isMapping, type Origin, readSettingsFile } from './settings-file.js';
import { readQueryLog } from './workloads/query-log.js';
import { anchorWorkload, WORKLOAD, type Workload } from './workloads/settings.js';

/** Every setting of a run. Each is described in experiments/configs/paper.yaml. */
export interface Config extends GeneratorSettings {
  readonly sets: number;
  /** Default: the paper's generator. */
  readonly workload?: Workload;
  readonly methods?: readonly MethodSetting[];
  readonly harness: {
    readonly timeoutSeconds: number;
    readonly baselineTimeoutSeconds: number;
    readonly otherTimeoutSeconds: number;
    readonly loadTimeoutSeconds?: number;
    readonly memoryMiB: number;
    readonly cBudget: number | null;
    readonly warmupSeconds: number;
    readonly samples: number;
    readonly samplingSeconds: number;
    readonly singleSampleSeconds: number;
    readonly timeOnce: readonly StepName[];
    readonly skip: readonly StepName[];
  };
}

/** Some settings, nested as in a config file. */
export type ConfigChanges = {
  readonly [Key in Exclude<keyof Config, 'workload'>]?: Key extends 'dataGuide' | 'methods'
    ? Config[Key]
    : Partial<Config[Key]>;
} & {
  readonly workload?: {
    readonly [Key in keyof Workload]: Key extends 'tabakovVardi' | 'views'
      ? Partial<Workload[Key]>
      : Workload[Key];
  };
};

const count = z.int().min(1);
const probability = z.number().min(0).max(1);
const positive = z.number().positive();
const name = z.string().min(1);

export const SEED = z.union([z.int(), name]);

/** Refuses a range whose ends are the wrong way round. */
function ordered<Key extends string>(min: Key, max: Key): z.core.$ZodCheck<Record<Key, number>> {
  return z.refine((range) => range[min] <= range[max], { path: [min], error: `is above ${max}` });
}

export const CONFIG = z
  .strictObject({
    seed: SEED,
    sets: count,
    workload: WORKLOAD.optional(),
    methods: METHOD_LIST.optional(),
    dataGuide: z
      .record(name, z.strictObject({ share: positive, edges: z.record(name, name) }))
      .superRefine((guide, context) => {
        const edges = Object.entries(guide).flatMap(([type, { edges }]) =>
          Object.entries(edges).map(([label, to]) => ({ path: [type, 'edges', label], to })),
        );
        if (edges.length === 0) context.addIssue('needs at least one edge');
        for (const { path, to } of edges.filter((edge) => !Object.hasOwn(guide, edge.to))) {
          context.addIssue({
            code: 'custom',
            path,
            message: `leads to ${to}, which is not a type`,
          });
        }
      }),
    views: z
      .strictObject({
        count,
        minRules: count,
        maxRules: count.max(1000),
        minSteps: count,
        maxSteps: count.max(1000),
        endProbability: probability,
        epsilonProbability: probability,
        inverseProbability: probability,
      })
      .check(ordered('minRules', 'maxRules'), ordered('minSteps', 'maxSteps')),
    query: z
      .strictObject({
        minLength: count,
        maxLength: count.max(500),
        starProbability: probability,
        unionProbability: probability,
        inverseProbability: probability,
      })
      .check(ordered('minLength', 'maxLength')),
    exponential: z.int().min(2).max(10_000).nullable(),
    database: z.strictObject({
      edgeProbability: probability,
      nodesPerViewgraphNode: positive.max(200),
    }),
    viewgraph: z.strictObject({ nodes: count, emptyWord: z.boolean() }),
    harness: z.strictObject({
      timeoutSeconds: positive,
      baselineTimeoutSeconds: positive,
      otherTimeoutSeconds: positive,
      loadTimeoutSeconds: positive.optional(),
      memoryMiB: positive,
      cBudget: count.nullable(),
      warmupSeconds: z.number().min(0),
      samples: count,
      samplingSeconds: z.number().min(0),
      singleSampleSeconds: z.number().min(0),
      timeOnce: z.array(z.enum(STEP_NAMES)),
      skip: z.array(z.enum(OPTIONAL_STEPS)),
    }),
  })
  .refine(({ workload, exponential }) => !workload || exponential === null, {
    path: ['exponential'],
    error: 'and workload cannot both be given',
  }) satisfies z.ZodType<Config>;

/** A user's views are materialized as `materialize` does it. A log has many quick queries. */
const OWN_WORKLOAD_DEFAULTS = {
  module: { viewgraph: { emptyWord: true } },
  queries: {
    viewgraph: { emptyWord: true },
    harness: { warmupSeconds: 0.002, samples: 5, samplingSeconds: 0.02 },
  },
} satisfies Record<string, ConfigChanges>;

/**
 * The paper's experiment, changed by a YAML or JSON file and then by `changes`. Paths in the file
 * start from its folder, and those in `changes` from the current one.
 */
export function loadConfig(file?: string, changes: ConfigChanges = {}): Config {
  if (file === undefined) return configFrom({}, { name: 'the settings' }, '.', changes);
  const source = readSettingsFile(file);
  return configFrom(source.value, source, dirname(file), changes);
}

/** The same, from settings that have been read from a file in `folder`. */
export function configFrom(
  value: unknown,
  origin: Origin,
  folder: string,
  changes: ConfigChanges = {},
): Config {
  const paper = readSettingsFile(packageFile('experiments/configs/paper.yaml')).value;
  const last = anchored(changes, '.') as ConfigChanges;
  // A file may leave a part of its workload to be given, so it is checked with that part.
  const given = merge(
    anchored(value, folder),
    last.workload && { workload: last.workload },
  ) as ConfigChanges | null;
  const { queries, module } = given?.workload ?? {};
  const defaults = queries || module ? OWN_WORKLOAD_DEFAULTS[queries ? 'queries' : 'module'] : {};
  const own = check(CONFIG, merge(merge(paper, defaults), given), origin);
  const config = check(CONFIG, merge(own, last), { name: 'the settings' });
  return { ...config, sets: setCount(config, last.sets ?? given?.sets) };
}

/** A file of queries has a set for each, unless fewer are `asked` for. */
export function setCount({ workload, sets }: Config, asked = Infinity): number {
  return workload?.queries
    ? Math.min(asked, readQueryLog(workload.queries, workload.lines).length)
    : sets;
}

function anchored(settings: unknown, folder: string): unknown {
  if (!isMapping(settings)) return settings;
  const { workload, methods, ...rest } = settings;
  return {
    ...rest,
    ...(workload !== undefined && { workload: anchorWorkload(workload, folder) }),
    ...(methods !== undefined && { methods: anchorMethods(methods, folder) }),
  };
}

/** `changes` laid over `base`. Lists and the DataGuide are replaced whole. */
export function merge(base: unknown, changes: unknown): unknown {
  if (changes === undefined) return base;
  if (!isMapping(base) || !isMapping(changes)) return changes;
  const merged = Object.entries(changes).map(([key, value]) => [
    key,
    key === 'dataGuide' ? (value ?? base[key]) : merge(base[key], value),
  ]);
  return { ...base, ...Object.fromEntries(merged) };
}

/** Each setting under its dotted name, such as `views.count`. */
export function flatten(value: unknown, prefix = ''): Map<string, unknown> {
  if (!isMapping(value)) return new Map([[prefix, value]]);
  const dot = prefix && `${prefix}.`;
  return new Map(Object.entries(value).flatMap(([key, part]) => [...flatten(part, dot + key)]));
}

/** A line for each setting in which two values differ. */
export function differences(left: unknown, right: unknown, sides: [string, string]): string[] {
  const flat = [flatten(left), flatten(right)];
  return [...new Set(flat.flatMap((side) => [...side.keys()]))].flatMap((key) => {
    const [one, other] = flat.map((side) => JSON.stringify(side.get(key)) ?? 'not set');
    return one === other ? [] : [`${key} is ${one} ${sides[0]} and ${other} ${sides[1]}`];
  });
}
