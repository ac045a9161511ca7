import { parse } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { CONFIG, type Config, flatten, loadConfig, merge, SEED } from '../config.js';
import { configAt, describeSettings, type Plan, type Point } from '../plan.js';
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

/** Reads a sweep from YAML or JSON, and checks the config of every point before any is run. */
export function loadSweep(file: string): Plan {
  const source = readSettingsFile(file);
  const sweep = check(SWEEP, source.value, source);
  const inConfig = within(source, (path) => ['config', ...path]);
  const config = check(CONFIG, merge(loadConfig(), sweep.config), inConfig);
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
    return cross(all, sweep.zip, source).map((settings) => {
      const pathOf = (path: KeyPath): KeyPath =>
        all.find(({ name }) => `${path.join('.')}.`.startsWith(`${name}.`))?.path ?? [];
      configAt(config, settings, within(source, pathOf));
      return { grid, settings };
    });
  });
  return { config, sweep: { title: sweep.title ?? parse(file).name, points } };
}

/** An axis is named with dots, as `views.count`, or nested as in a config file. */
function axesOf(
  mapping: Record<string, unknown>,
  parent: KeyPath,
  prefix: string,
  config: Config,
  source: Origin,
): Axis[] {
  const settings = [...flatten(config).keys()];
  return Object.entries(mapping).flatMap(([key, value]) => {
    const [name, path] = [prefix + key, [...parent, key]];
    const isGroup = settings.some((setting) => setting.startsWith(`${name}.`));
    if (isGroup && isMapping(value)) return axesOf(value, path, `${name}.`, config, source);
    if (isGroup ? name.startsWith('dataGuide') : settings.includes(name)) {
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
