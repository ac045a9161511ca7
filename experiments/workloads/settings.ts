import { resolve } from 'node:path';
import { z } from 'zod';
import type { TabakovVardiSettings } from '../../generators/settings.js';
import { TABAKOV_VARDI_DEFAULTS as DEFAULTS } from '../../generators/tabakov-vardi.js';
import { GRAPH_FORMATS } from '../../src/graph/formats/detect.js';
import type { LoadOptions } from '../../src/graph/load.js';
import { isMapping } from '../settings-file.js';

/** Half of a file's queries, counted from 1. */
export type Lines = 'odd' | 'even';

/** Views that are the most frequent subexpressions of a query log. */
export interface MinedViews {
  readonly mine: number;
  /** Default: the workload's own queries. */
  readonly from?: string;
  readonly lines?: Lines;
  /** Keep the views that the others rewrite exactly, too. */
  readonly redundant?: boolean;
}

/** What makes a run's sets: one of `queries`, `module` and `tabakovVardi`. */
export interface Workload extends Omit<LoadOptions, `on${string}`> {
  /** A file with a query on each line. */
  readonly queries?: string;
  readonly lines?: Lines;
  /** One file, or several for their union. The options of `loadGraph` say how to read them. */
  readonly graph?: string | readonly string[];
  /** In place of `graph`: the answers of the views. */
  readonly viewgraph?: string | readonly string[];
  readonly views?: string | MinedViews;
  /** A file whose default export is a `SetGenerator`. */
  readonly module?: string;
  /** What that generator is given. */
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly tabakovVardi?: TabakovVardiSettings;
  /** `count` asks a method only how many pairs there are. Default: `pairs`. */
  readonly answers?: 'pairs' | 'count';
}

const name = z.string().min(1);
const count = z.int().min(1);
const files = z.union([name, z.array(name).min(1)], 'expected a file or a list of files');
const lines = z.enum(['odd', 'even']);

const READING = {
  format: z.enum(GRAPH_FORMATS),
  columns: z.array(z.union([count, name])),
  header: z.boolean(),
  delimiter: name,
  encoding: name,
  undirected: z.boolean(),
  label: name,
  prefixes: z.record(z.string(), name),
  skipBadLines: z.boolean(),
  threads: count,
};

/** The command line's names for the same options. */
const FLAG_SPELLINGS = new Map([
  ['graph-format', 'format'],
  ['graphFormat', 'format'],
  ['prefix', 'prefixes'],
  ['skip-bad-lines', 'skipBadLines'],
]);

const FILE_KEYS = ['queries', 'graph', 'viewgraph', 'views', 'module'] as const;

const MINED = z.strictObject({
  mine: count,
  from: name.optional(),
  lines: lines.optional(),
  redundant: z.boolean().optional(),
});

const TABAKOV_VARDI = z.strictObject({
  states: count.max(1000).default(DEFAULTS.states),
  density: z.number().positive().max(100).default(DEFAULTS.density),
  accepting: z.number().min(0).max(1).default(DEFAULTS.accepting),
  labels: count.max(26).default(DEFAULTS.labels),
  maxWords: count.max(100).default(DEFAULTS.maxWords),
  maxWordLength: count.max(100).default(DEFAULTS.maxWordLength),
});

/** The keys that have a meaning beside each source of sets. */
const COMPANIONS: Readonly<Record<string, readonly string[]>> = {
  queries: ['lines', 'graph', 'viewgraph', 'views', ...Object.keys(READING)],
  module: ['settings'],
  tabakovVardi: [],
};

export const WORKLOAD = z
  .strictObject({
    queries: name,
    lines,
    graph: files,
    viewgraph: files,
    views: z.union([name, MINED], 'expected a file, or { mine: 40, from: log.txt }'),
    ...READING,
    module: name,
    settings: z.record(z.string(), z.unknown()),
    tabakovVardi: TABAKOV_VARDI,
    answers: z.enum(['pairs', 'count']),
  })
  .partial()
  .superRefine((workload, context) => {
    const refuse = (message: string, ...path: string[]): void =>
      context.addIssue({ code: 'custom', path, message });
    const given = Object.entries(workload).flatMap(([key, value]) =>
      value === undefined ? [] : [key],
    );
    const source = given.find((key) => key in COMPANIONS);
    if (!source) return refuse('needs one of queries, module and tabakovVardi');
    for (const key of given) {
      if ([source, 'answers', ...COMPANIONS[source]].includes(key)) continue;
      refuse(`has no meaning beside ${source}`, key);
    }
    const { graph, viewgraph, views } = workload;
    if (graph && viewgraph) refuse('and graph cannot both be given', 'viewgraph');
    else if (viewgraph && !views) refuse('needs the views that it answers', 'viewgraph');
    else if (source === 'queries' && !graph && !views) refuse('needs a graph, views, or both');
  }) satisfies z.ZodType<Workload>;

/** What a file of queries may have beside it, by dotted name, whether it is given or not. */
export const SETTINGS_OF_FILES = [...COMPANIONS.queries, 'answers'].map((key) => `workload.${key}`);

/** Whether a setting, by its dotted name, belongs to a generator that this workload does not use. */
export function ignores(workload: Workload | undefined, setting: string): boolean {
  if (!workload) return false;
  const unused = workload.tabakovVardi
    ? /^(dataGuide|query|views\.(?!count$)\w+)(\.|$)/
    : /^(dataGuide|query|views|database|viewgraph\.nodes)(\.|$)/;
  return unused.test(setting);
}

/** What `loadGraph` is told of a workload's graph. */
export function readingOptions(workload: Workload): LoadOptions {
  return Object.fromEntries(Object.entries(workload).filter(([key]) => key in READING));
}

export function filesOfWorkload(workload: Workload): string[] {
  return FILE_KEYS.flatMap((key) => {
    const value = workload[key] ?? [];
    return typeof value === 'object' && 'mine' in value ? (value.from ?? []) : value;
  });
}

/** Whether a setting, by its dotted name, holds paths. */
export function namesFiles(setting: string): boolean {
  return [...FILE_KEYS, 'views.from'].some((key) => setting === `workload.${key}`);
}

/** A setting that holds paths, as a file in `folder` gives it, with whole paths. */
export function anchorFiles(value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.map((file) => anchorFiles(file, folder));
  if (isMapping(value) && 'from' in value)
    return { ...value, from: anchorFiles(value.from, folder) };
  return typeof value === 'string' && value !== '' ? resolve(folder, value) : value;
}

/** A workload as a file in `folder` gives it, yet unchecked, with whole paths and our own keys. */
export function anchorWorkload(given: unknown, folder: string): unknown {
  if (!isMapping(given)) return given;
  const keys = Object.entries(given).map(([key, value]) => [FLAG_SPELLINGS.get(key) ?? key, value]);
  const workload = Object.fromEntries(keys);
  if (typeof workload.columns === 'string') workload.columns = workload.columns.split(',');
  for (const key of FILE_KEYS)
    if (key in workload) workload[key] = anchorFiles(workload[key], folder);
  return workload;
}
