import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { failuresIn } from '../../experiments/measure/record.js';
import { currentEnvironment } from '../../experiments/store/environment.js';
import { RunWriter } from '../../experiments/store/run-writer.js';
import { CLI, ROOT, workspace } from '../support/cli.js';
import { readCsv, tinyConfig, tinyJson } from '../support/runs.js';

const ARGS = ['reproduce', '--config', 'c.json', '--out', 'run', '--workers', '1'];
/** Each step warms up for a while, so the run is still going when the test acts. */
const SLOW = tinyJson({ sets: 6, harness: { warmupSeconds: 0.05 } });

async function startRun(space) {
  const child = space.start(...ARGS);
  const run = { child, stderr: '' };
  child.stderr.on('data', (text) => {
    run.stderr += text;
  });
  while (!run.stderr.includes('[1/')) await once(child.stderr, 'data');
  return run;
}

function expectResumeToKeep({ run, path }, kept, sets) {
  const { status, stderr } = run(...ARGS);
  expect(status).toBe(0);
  expect(stderr.match(/^\[\d+\//gm)).toHaveLength(sets - kept.length);
  const { records } = readRun(path('run'));
  expect(records).toHaveLength(sets);
  expect(records).toEqual(expect.arrayContaining(kept));
}

test.each(['SIGINT', 'SIGKILL'])(
  'after %s, the same command runs only what is missing',
  async (signal) => {
    const space = workspace({ 'c.json': SLOW });
    const first = await startRun(space);
    first.child.kill(signal);
    const [code] = await once(first.child, 'close');
    if (signal === 'SIGINT')
      expect([code, first.stderr]).toEqual([130, expect.stringContaining('--out run')]);
    const kept = readRun(space.path('run')).records;
    expect(kept.length).toBeGreaterThan(0);
    expectResumeToKeep(space, kept, 6);
  },
);

test('a pause longer than the time limits is not a timeout', async () => {
  const limits = { timeoutSeconds: 1, baselineTimeoutSeconds: 1, otherTimeoutSeconds: 1 };
  const harness = { warmupSeconds: 0.05, ...limits };
  const space = workspace({ 'c.json': tinyJson({ sets: 2, harness }) });
  const { child } = await startRun(space);
  await sleep(100);
  child.kill('SIGSTOP');
  await sleep(3200);
  child.kill('SIGCONT');
  await once(child, 'close');
  expect(readRun(space.path('run')).records.map(failuresIn)).toEqual([[], []]);
});

test('a second writer is refused', async () => {
  const space = workspace({ 'c.json': SLOW });
  const { child } = await startRun(space);
  child.kill('SIGSTOP');
  const { status, stderr } = space.run(...ARGS);
  expect(stderr).toContain(`another writer, process ${child.pid}`);
  expect(status).toBe(2);
});

test('a torn last line is measured again, and a broken earlier one is named', () => {
  const space = workspace({ 'c.json': tinyJson() });
  space.run(...ARGS);
  const { records } = readRun(space.path('run'));
  const text = readFileSync(space.path('run/records.jsonl'), 'utf8');
  space.write('run/records.jsonl', text.slice(0, -40));
  expectResumeToKeep(space, records.slice(0, 3), 4);
  space.write('run/records.jsonl', text.slice(0, -40) + '\0'.repeat(40));
  expectResumeToKeep(space, records.slice(0, 3), 4);
  space.write('run/records.jsonl', text.replace('\n{', '\n'));
  expect(space.run(...ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('records.jsonl:2'),
  });
});

test('a folder of another config, or of other files, is refused and left alone', () => {
  const { run, path } = workspace({
    'c.json': tinyJson({ sets: 1 }),
    'mine/results.csv': 'precious',
  });
  run(...ARGS);
  const before = readRun(path('run'));
  const { status, stderr } = run(...ARGS, '--views', '7');
  expect(stderr).toContain('views.count is 6 there and 7 now');
  expect(status).toBe(2);
  expect(readRun(path('run'))).toEqual(before);
  expect(run(...ARGS, '--out', 'mine').status).toBe(2);
  expect(readFileSync(path('mine/results.csv'), 'utf8')).toBe('precious');
});

test('a DataGuide in another order is another config, as it gives other sets', () => {
  const guide = (edges) => tinyJson({ sets: 1, dataGuide: { N: { share: 1, edges } } });
  const { run, write } = workspace({ 'c.json': guide({ a: 'N', b: 'N' }) });
  run(...ARGS);
  write('c.json', guide({ b: 'N', a: 'N' }));
  expect(run(...ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('order N(a, b) there and N(b, a) now'),
  });
});

test('when no more can be written, the error is clear and the records are kept', () => {
  const space = workspace({ 'c.json': tinyJson({ sets: 8 }) });
  const limited = ['-c', 'ulimit -f 6; exec "$@"', 'bash', process.execPath, CLI, ...ARGS];
  const { status, stderr } = spawnSync('bash', limited, { cwd: space.folder, encoding: 'utf8' });
  expect(stderr).toContain('cannot write run/records.jsonl: the limit on file size is reached');
  expect(status).toBe(3);
  const kept = readRun(space.path('run')).records;
  expect(kept.length).toBeGreaterThan(0);
  expectResumeToKeep(space, kept, 8);
});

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

// These folders were written by format 1. They are never made again: a later format migrates them.
test.each(['run-format-1', 'sweep-format-1'])('the stored %s opens whole', (name) => {
  const { run, path } = workspace();
  const fixture = join(ROOT, 'test/fixtures', name);
  cpSync(fixture, path('run'), { recursive: true, filter: (file) => !file.endsWith('.csv') });
  expect(run('report', 'run').status).toBe(0);
  expect(readCsv(path('run/results.csv'))).toMatchObject(readCsv(join(fixture, 'results.csv')));
  expect(run('compare', fixture, 'run').status).toBe(0);
});

test('a folder of a later format asks for an upgrade', () => {
  const { status, stderr } = workspace({ 'run/manifest.json': '{"formatVersion": 99}' }).run(
    'report',
    'run',
  );
  expect(stderr).toContain('upgrade lav-rpq');
  expect(status).toBe(2);
});
