import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { loadConfig, merge } from '../../experiments/config.js';

/** Settings that make a set take a few milliseconds. */
export const TINY = {
  sets: 4,
  views: { count: 6 },
  viewgraph: { nodes: 150 },
  harness: { samples: 2, warmupSeconds: 0, baselineTimeoutSeconds: 60 },
};

export function tinyJson(changes = {}) {
  return JSON.stringify(merge(TINY, changes));
}

export function tinyConfig(changes = {}) {
  return loadConfig(undefined, merge(TINY, changes));
}

export function readCsv(file) {
  return parse(readFileSync(file, 'utf8'), { columns: true });
}

/** A run's records without anything that depends on the machine. */
export function factsOf({ records }) {
  return records.map(({ point, set, steps }) => ({
    point,
    set,
    steps: Object.entries(steps).map(([name, { status, counters, digest }]) => [
      name,
      status,
      counters,
      digest,
    ]),
  }));
}

/** A finished step that took `seconds` on a machine whose calibration took `unit`. */
export function ok(seconds, counters = {}, { unit = 0.001, digest = 'same' } = {}) {
  return {
    status: 'ok',
    counters,
    digest,
    samples: [seconds],
    calibration: [unit],
    peakKernelBytes: 1,
  };
}

export function failed(status) {
  return { status, message: 'made up for a test' };
}

/** A made-up run with one record for each entry of `steps`. */
export function madeUpRun(steps, { config = {}, ...manifest } = {}) {
  return {
    folder: 'made-up',
    manifest: {
      formatVersion: 1,
      createdAt: '2026-01-01T00:00:00.000Z',
      ...{ version: '0.1.0', commit: null, commitDate: null, dirty: false },
      ...{ node: '20.0.0', cpu: 'Some CPU', platform: 'linux-x64', workers: 2 },
      otherEnvironments: [],
      config: loadConfig(undefined, { sets: steps.length, ...config }),
      ...manifest,
    },
    records: steps.map((ofSet, index) => ({ point: 0, set: index + 1, steps: ofSet })),
  };
}

/** Stores a made-up run in a workspace. */
export function store({ write }, folder, { manifest, records }) {
  write(`${folder}/manifest.json`, JSON.stringify(manifest));
  write(`${folder}/records.jsonl`, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
}
