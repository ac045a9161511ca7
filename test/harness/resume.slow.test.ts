import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { failuresIn } from '../../experiments/measure/record.js';
import { CLI, workspace } from '../support/cli.js';
import { tinyJson } from '../support/runs.js';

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

async function expectResumeToKeep({ call, path }, kept, sets) {
  const { status, stderr } = await call(...ARGS);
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
    await expectResumeToKeep(space, kept, 6);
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
  const { status, stderr } = await space.call(...ARGS);
  expect(stderr).toContain(`another writer, process ${child.pid}`);
  expect(status).toBe(2);
});

test('a torn last line is measured again, and a broken earlier one is named', async () => {
  const space = workspace({ 'c.json': tinyJson() });
  await space.call(...ARGS);
  const { records } = readRun(space.path('run'));
  const text = readFileSync(space.path('run/records.jsonl'), 'utf8');
  space.write('run/records.jsonl', text.slice(0, -40));
  await expectResumeToKeep(space, records.slice(0, 3), 4);
  space.write('run/records.jsonl', text.slice(0, -40) + '\0'.repeat(40));
  await expectResumeToKeep(space, records.slice(0, 3), 4);
  space.write('run/records.jsonl', text.replace('\n{', '\n'));
  expect(await space.call(...ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('records.jsonl:2'),
  });
});

test('a folder of another config, or of other files, is refused and left alone', async () => {
  const { call, path } = workspace({
    'c.json': tinyJson({ sets: 1 }),
    'mine/results.csv': 'precious',
  });
  await call(...ARGS);
  const before = readRun(path('run'));
  const { status, stderr } = await call(...ARGS, '--views', '7');
  expect(stderr).toContain('views.count is 6 there and 7 now');
  expect(status).toBe(2);
  expect(readRun(path('run'))).toEqual(before);
  expect((await call(...ARGS, '--out', 'mine')).status).toBe(2);
  expect(readFileSync(path('mine/results.csv'), 'utf8')).toBe('precious');
});

test('a DataGuide in another order is another config, as it gives other sets', async () => {
  const guide = (edges) => tinyJson({ sets: 1, dataGuide: { N: { share: 1, edges } } });
  const { call, write } = workspace({ 'c.json': guide({ a: 'N', b: 'N' }) });
  await call(...ARGS);
  write('c.json', guide({ b: 'N', a: 'N' }));
  expect(await call(...ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('order N(a, b) there and N(b, a) now'),
  });
});

test('when no more can be written, the error is clear and the records are kept', async () => {
  const space = workspace({ 'c.json': tinyJson({ sets: 8 }) });
  const limited = ['-c', 'ulimit -f 6; exec "$@"', 'bash', process.execPath, CLI, ...ARGS];
  const { status, stderr } = spawnSync('bash', limited, { cwd: space.folder, encoding: 'utf8' });
  expect(stderr).toContain('cannot write run/records.jsonl: the limit on file size is reached');
  expect(status).toBe(3);
  const kept = readRun(space.path('run')).records;
  expect(kept.length).toBeGreaterThan(0);
  await expectResumeToKeep(space, kept, 8);
});
