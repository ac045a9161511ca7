import { dirname, parse } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { emitWarning } from '../../src/text/decoder.js';
import { type Config, type ConfigChanges, configFrom, flatten, SEED, setCount } from '../config.js';
import { configAt, describeSettings, type Plan, type Point, withDistinctPoints } from '../plan.js';
import {
  check,
  fault,
  isMapping,
  type KeyPath,
  type Origin,
  readSettingsFile,
  unknownKey,
  within,
} from '../settings-file.js';
import { anchorFiles, ignores, namesFiles, SETTINGS_OF_FILES } from '../workloads/settings.js';
import { valuesOfAxis } from './axis.js';

const MOST_POINTS = 100_000;

const MAPPING = z.record(z.string(), z.unknown());

const SWEEP = z.strictObject({
  title: z.string().optional(),
  config: MAPPING.optional(),
  seeds: z.unknown().optional(),
  axes: z.union([MAPPING, z.array(MAPPING).min(1)], 'expected settings with their values'),
  zip: z.array(z.array(z.string()).min(2)).default([]),
});

interface Axis {
  readonly name: string;
  readonly path: KeyPath;
  readonly values: readonly unknown[];
}

export interface PlanOptions {
  /** Laid over the file's config. An axis overrides them. */
  readonly changes?: ConfigChanges;
  /** Default: `process.emitWarning`. */
  onWarning?(message: string): void;
}

type Source = ReturnType<typeof readSettingsFile>;

/** Reads a sweep from YAML or JSON, and checks the config of every point before any is run. */
export function loadSweep(file: string, options: PlanOptions = {}): Plan {
  return sweepFrom(readSettingsFile(file), options);
}

/** Reads a config or, if the file has axes, a sweep. */
export function loadPlan(file: string, options: PlanOptions = {}): Plan {
  const source = readSettingsFile(file);
  if (isMapping(source.value) && 'axes' in source.value) return sweepFrom(source, options);
  return { config: configFrom(source.value, source, dirname(file), options.changes) };
}

function sweepFrom(source: Source, { changes, onWarning = emitWarning }: PlanOptions): Plan {
  const file = source.name;
  const sweep = check(SWEEP, source.value, source);
  const folder = dirname(file);
  const inConfig = within(source, (path) => ['config', ...path]);
  const config = configFrom(sweep.config ?? {}, inConfig, folder, changes);
  const asked = changes?.sets ?? (sweep.config?.sets as number | undefined);
  const seeds = check(z.array(SEED), valuesOfAxis(sweep.seeds ?? config.seed, ['seeds'], source), {
    name: `${file}: seeds`,
  });
  const grids = Array.isArray(sweep.axes)
    ? sweep.axes.map((axes, grid) => axesOf(axes, ['axes', grid], '', config, source))
    : [axesOf(sweep.axes, ['axes'], '', config, source)];
  checkZips(sweep.zip, grids.flat(), source);
  const points = grids.flatMap((axes, grid): Point[] => {
    const twin = axes.find(({ name }, at) => axes.findIndex((axis) => axis.name === name) < at);
    if (twin) throw new InputError(fault(source, twin.path, 'is given twice'));
    const seeded = axes.some(({ name }) => name === 'seed');
    if (seeded && sweep.seeds !== undefined) {
      throw new InputError(fault(source, ['seeds'], 'and the axis seed cannot both be given'));
    }
    const all = seeded ? axes : [...axes, { name: 'seed', path: ['seeds'], values: seeds }];
    return cross(
      all.map((axis) => anchored(axis, folder)),
      sweep.zip,
      source,
    ).map((settings) => {
      const pathOf = (path: KeyPath): KeyPath =>
        all.find(({ name }) => `${path.join('.')}.`.startsWith(`${name}.`))?.path ?? [];
      const own = configAt(config, settings, within(source, pathOf));
      const hasOwnQueries = ['workload.queries', 'workload.lines', 'sets'].some(
        (name) => name in settings,
      );
      if (!own.workload?.queries || !hasOwnQueries) return { grid, settings };
      return {
        grid,
        settings,
        sets: setCount(own, (settings.sets as number | undefined) ?? asked),
      };
    });
  });
  const plan = withDistinctPoints({
    config,
    sweep: { title: sweep.title ?? parse(file).name, points },
  });
  const kept = new Set(plan.sweep?.points);
  const repeats = points.filter((point) => !kept.has(point));
  if (repeats.length > 0) {
    const more = repeats.length - 1;
    const others = ['', ', as is 1 more point'][more] ?? `, as are ${more} more points`;
    onWarning(
      `${file}: ${describeSettings(repeats[0].settings)} is listed twice${others}; each is run once`,
    );
  }
  return plan;
}

function anchored(axis: Axis, folder: string): Axis {
  return namesFiles(axis.name)
    ? { ...axis, values: anchorFiles(axis.values, folder) as unknown[] }
    : axis;
}

/** An axis is named with dots, as `views.count`, or nested as in a config file. */
function axesOf(
  mapping: Record<string, unknown>,
  parent: KeyPath,
  prefix: string,
  config: Config,
  source: Origin,
): Axis[] {
  const optional = config.workload?.queries ? SETTINGS_OF_FILES : [];
  const settings = [...new Set([...flatten(config).keys(), ...optional])].filter(
    (name) => name !== 'methods' && !ignores(config.workload, name),
  );
  return Object.entries(mapping).flatMap(([key, value]) => {
    const [name, path] = [prefix + key, [...parent, key]];
    if (ignores(config.workload, name)) {
      const cause = "is a setting of the paper's generator, and would not change this workload";
      throw new InputError(fault(source, path, cause));
    }
    // Only the user's generator knows its settings, so any name will do for one.
    const isOpen = config.workload?.module !== undefined;
    const isGroup =
      (isOpen && name === 'workload.settings') ||
      settings.some((setting) => setting.startsWith(`${name}.`));
    if (isGroup && isMapping(value)) return axesOf(value, path, `${name}.`, config, source);
    const isOwn = isOpen && name.startsWith('workload.settings.');
    if (isOwn || (isGroup ? name.startsWith('dataGuide') : settings.includes(name))) {
      return [{ name, path, values: valuesOfAxis(value, path, source) }];
    }
    const known = settings.filter((setting) => !setting.startsWith('dataGuide'));
    throw new InputError(fault(source, path, unknownKey(name, known)));
  });
}

function checkZips(zips: readonly string[][], axes: readonly Axis[], source: Origin): void {
  const names = [...new Set(['seed', ...axes.map(({ name }) => name)])];
  const zipped = zips.flat();
  for (const [place, name] of zipped.entries()) {
    const cause = names.includes(name)
      ? zipped.indexOf(name) < place && `names ${name} twice`
      : `names ${name}, which is not an axis; there are ${names.join(', ')}`;
    if (cause) throw new InputError(fault(source, ['zip'], cause));
  }
}

/** Every combination of values, with zipped axes moving together. The last axis moves fastest. */
function cross(axes: readonly Axis[], zips: string[][], source: Origin): Point['settings'][] {
  let points: Point['settings'][] = [{}];
  for (const axis of axes) {
    if (axis.name in points[0]) continue;
    const zip = zips.find((names) => names.includes(axis.name)) ?? [axis.name];
    const group = axes.filter(({ name }) => zip.includes(name));
    if (group.some(({ values }) => values.length !== axis.values.length)) {
      const lengths = Object.fromEntries(group.map(({ name, values }) => [name, values.length]));
      const cause = `joins axes of different lengths: ${describeSettings(lengths)}`;
      throw new InputError(fault(source, ['zip'], cause));
    }
    if (points.length * axis.values.length > MOST_POINTS) {
      throw new InputError(fault(source, ['axes'], `give more than ${MOST_POINTS} points`));
    }
    const rows = axis.values.map((_, row) =>
      Object.fromEntries(group.map(({ name, values }) => [name, values[row]])),
    );
    points = points.flatMap((point) => rows.map((row) => ({ ...point, ...row })));
  }
  return points;
}
