import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { currentEnvironment } from '../../experiments/store/environment.js';
import { readRun } from '../../experiments/store/read-run.js';
import { RunWriter } from '../../experiments/store/run-writer.js';
import { ROOT, workspace } from '../support/cli.js';
import { readCsv, tinyConfig } from '../support/runs.js';

test('the manifest names where the records were made, and any second place', () => {
  const { path } = workspace();
  const plan = { config: tinyConfig() };
  const openOn = (cpu, set) => {
    const writer = RunWriter.open(path('run'), plan, { ...currentEnvironment(1), cpu });
    if (set) writer.append({ point: 0, set, steps: {} });
    writer.close();
  };
  openOn('login node');
  openOn('first node', 1);
  openOn('second node', 2);
  expect(readRun(path('run')).manifest).toMatchObject({
    cpu: 'first node',
    otherEnvironments: [{ cpu: 'second node' }],
  });
});

// Each was written by its format. They are never made again: a later format migrates them.
test.each(['run-format-1', 'sweep-format-1', 'run-format-2'])(
  'the stored %s opens whole',
  async (name) => {
    const { call, path } = workspace();
    const fixture = join(ROOT, 'test/fixtures', name);
    cpSync(fixture, path('run'), { recursive: true, filter: (file) => !file.endsWith('.csv') });
    // That of format 2 holds a wrong answer.
    expect((await call('report', 'run')).status).toBe(name === 'run-format-2' ? 1 : 0);
    for (const table of readdirSync(fixture).filter((file) => file.endsWith('.csv'))) {
      expect(readCsv(path(`run/${table}`))).toMatchObject(readCsv(join(fixture, table)));
    }
    expect((await call('compare', fixture, 'run')).status).toBe(name === 'run-format-2' ? 1 : 0);
  },
);

test('a folder of a later format asks for an upgrade', async () => {
  const { call } = workspace({ 'run/manifest.json': '{"formatVersion": 99}' });
  const { status, stderr } = await call('report', 'run');
  expect(stderr).toContain('upgrade lav-rpq');
  expect(status).toBe(2);
});
