import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runExperiment } from '../../experiments/run.js';
import { workspace } from '../support/cli.js';
import { readCsv, tinyConfig, tinyJson } from '../support/runs.js';

const workerFile = fileURLToPath(new URL('faulty-worker.mjs', import.meta.url));

/** The family whose C has 2^n states. */
const EXPONENTIAL = {
  sets: 2,
  exponential: 40,
  dataGuide: { N: { share: 1, edges: { a: 'N', b: 'N', c: 'N' } } },
  database: { edgeProbability: 0.2 },
};

async function runWithFault(seed, harness = {}) {
  const space = workspace();
  const config = tinyConfig({ seed, sets: 3, harness });
  const { records } = await runExperiment(
    { config },
    { out: space.path('run'), workers: 1, workerFile },
  );
  const trouble = records.flatMap(({ set, steps }) =>
    Object.entries(steps).flatMap(([name, { status }]) =>
      status === 'ok' ? [] : `${set} ${name} ${status}`,
    ),
  );
  return { ...space, records, trouble };
}

test.each([
  ['timeout', ['--timeout', '0.05']],
  ['out-of-memory', ['--memory', '8M']],
])('a real %s of C costs only the figures of C', async (status, flags) => {
  const { call, path } = workspace({ 'c.json': tinyJson(EXPONENTIAL) });
  expect((await call('reproduce', '--config', 'c.json', '--out', 'run', ...flags)).status).toBe(0);
  const rows = readCsv(path('run/results.csv'));
  expect(rows).toHaveLength(2);
  for (const row of rows) {
    expect(row).toMatchObject({ c_status: status, c_states: '', c_seconds: '', b_states: '43' });
    expect(row).toMatchObject({ eval_c_status: 'skipped', eval_b_status: 'ok', auto_status: 'ok' });
    expect(Number(row.answers)).toBeGreaterThan(0);
  }
  expect(readCsv(path('run/figure6.csv'))[0]).toMatchObject({ 'C-DFA-size': 'N/P', Ratio: 'N/A' });
});

test('a viewgraph past the memory budget is recorded, and with no answer the run exits with 3', async () => {
  const { call, path } = workspace({ 'c.json': tinyJson({ sets: 1, viewgraph: { nodes: 1e6 } }) });
  expect(
    await call('reproduce', '--config', 'c.json', '--out', 'run', '--memory', '16M'),
  ).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/no set gave an answer.*out-of-memory/),
  });
  expect(readCsv(path('run/results.csv'))).toMatchObject([
    { generate_status: 'out-of-memory', viewgraph_nodes: '', answers: '', c_status: 'ok' },
  ]);
});

test('a dead worker costs one step', async () => {
  const { trouble, records } = await runWithFault('dies');
  expect(trouble).toEqual(['2 c crashed', '2 evalC skipped']);
  expect(records[1].steps.evalB.digest).toBe(records[1].steps.auto.digest);
});

test('a death in a later turn costs that step, and no other step loses a sample', async () => {
  const { trouble, records } = await runWithFault('diesLater');
  expect(trouble).toEqual(['2 c crashed', '2 evalC skipped']);
  for (const name of ['a', 'b', 'cMinimal', 'evalB', 'auto']) {
    expect(records[1].steps[name].samples).toHaveLength(2);
  }
});

test('a step that stops checking its clock is stopped from outside', async () => {
  expect((await runWithFault('hangs', { timeoutSeconds: 2 })).trouble).toEqual([
    '2 c timeout',
    '2 evalC skipped',
  ]);
});

test('a timeout in a later sample is a timeout', async () => {
  expect((await runWithFault('tires')).trouble).toEqual(['2 c timeout', '2 evalC skipped']);
});

test('an error in a step is recorded with its message', async () => {
  const { trouble, records } = await runWithFault('throws');
  expect(trouble).toEqual(['2 bByPairs crashed']);
  expect(records[1].steps.bByPairs.message).toContain('SyntaxError');
});

test.each([
  ['lies', 'set 2: "evaluate C" and "evaluate B" give different results'],
  ['wavers', 'set 2: two runs of one step gave different counters'],
])('a step that %s fails the run', async (fault, message) => {
  const { status, stderr } = await (await runWithFault(fault)).call('report', 'run');
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});
