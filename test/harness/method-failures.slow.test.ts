import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { workspace } from '../support/cli.js';
import { readCsv } from '../support/runs.js';
import { cellsOf, isRunning, measure, ONCE } from './own-runs.js';

const FILE = fileURLToPath(new URL('faulty-method.mjs', import.meta.url));
const KINDS = {
  module: { module: FILE },
  command: { command: [process.execPath, FILE, 'command', '{query}'] },
  server: { server: [process.execPath, FILE, 'server'] },
};

function spaceWith(faults) {
  return workspace({ 'g.tsv': 'x\ta\ty\n', 'q.txt': faults.map((f) => `a|${f}\n`).join('') });
}

const configOf = (method, harness = {}) => ({
  workload: { graph: 'g.tsv', queries: 'q.txt' },
  methods: [{ name: 'it', ...method }],
  harness: { ...ONCE, ...harness },
});

const pidsIn = ({ path }) =>
  existsSync(path('pids.txt')) ? readFileSync(path('pids.txt'), 'utf8').trim().split('\n') : [];

async function expectAllEnded(space) {
  expect(pidsIn(space)).not.toEqual([]);
  await vi.waitFor(() => expect(pidsIn(space).filter(isRunning)).toEqual([]), 30_000);
}

/** Each fault is followed by a query that must be answered as if nothing had happened. */
async function outcomesOf(method, faults, harness = {}) {
  const space = spaceWith(faults.flatMap((fault) => [fault, 'none']));
  const cells = cellsOf(await measure(space, configOf(method, harness)), 'it');
  for (const [at, cell] of cells.entries()) {
    if (at % 2 === 1) expect(cell, `after ${faults[at >> 1]}`).toMatchObject({ status: 'ok' });
    if (cell.status !== 'ok') expect(cell).not.toHaveProperty('samples');
  }
  await expectAllEnded(space);
  return Object.fromEntries(faults.map((fault, at) => [fault, cells[2 * at]]));
}

const saying = (status, words) => ({ status, message: expect.stringContaining(words) });

describe.each(Object.entries(KINDS))('a %s', (_, method) => {
  test('has its answers checked as sets of pairs', async () => {
    expect(await outcomesOf(method, ['repeats', 'lacks', 'adds', 'swaps'])).toMatchObject({
      repeats: { status: 'ok', counters: { answers: 1 } },
      lacks: { status: 'wrong', answers: 0, missing: ['x', 'y'] },
      adds: { status: 'wrong', answers: 2, extra: ['y', 'x'] },
      swaps: { status: 'wrong', answers: 1, missing: ['x', 'y'], extra: ['y', 'x'] },
    });
  });

  test('that fails costs one cell, which says how', async () => {
    const faults = ['throws', 'exits', 'aborts', 'rubbish', 'refuses', 'child', 'daemon'];
    const outcomes = await outcomesOf(method, faults);
    expect(outcomes).toMatchObject({
      throws: { status: 'crashed', stderr: expect.stringMatching(/last words.*out of luck/s) },
      exits: saying('crashed', 'status 7'),
      aborts: saying('crashed', 'SIGKILL'),
      rubbish: saying('crashed', 'just one name'),
      refuses: { status: 'unsupported', message: 'not today' },
      child: saying('crashed', 'left processes running'),
      daemon: saying('crashed', 'left processes running'),
    });
    expect(outcomes.throws.stderr.length).toBeLessThanOrEqual(2000);
  });

  test('that hangs is stopped, with its children', async () => {
    expect(await outcomesOf(method, ['spins', 'waits'], { timeoutSeconds: 4 })).toMatchObject({
      spins: saying('timeout', '4 s'),
      waits: saying('timeout', '4 s'),
    });
  });

  test('that eats memory is stopped, and its peak is recorded', async () => {
    const outcomes = await outcomesOf(method, ['buffers', 'objects', 'none'], { memoryMiB: 100 });
    expect(outcomes).toMatchObject({
      buffers: { status: 'out-of-memory' },
      objects: { status: 'out-of-memory' },
    });
    expect(outcomes.buffers.peakBytes).toBeGreaterThan(100 * 2 ** 20);
    expect(outcomes.none.peakBytes).toBeGreaterThan(2 ** 20);
    expect(outcomes.none.peakBytes).toBeLessThan(outcomes.buffers.peakBytes);
  });
});

test("a server's own times are the ones that count, and a command has no loading", async () => {
  const methods = ['server', 'command'].map((name) => ({ name, ...KINDS[name] }));
  const run = await measure(spaceWith(['none']), { ...configOf({}), methods });
  expect(cellsOf(run, 'server')).toMatchObject([{ samples: [0.25], loadSeconds: 12.5 }]);
  expect(cellsOf(run, 'command')).toMatchObject([{ status: 'ok', loadSeconds: undefined }]);
});

test('a graph is loaded once, and a helper started then lives until the end', async () => {
  const space = spaceWith(['none', 'lacks', 'refuses', 'none']);
  const run = await measure(space, configOf({ module: FILE, settings: { helper: true } }));
  const statuses = cellsOf(run, 'it').map(({ status }) => status);
  expect(statuses).toEqual(['ok', 'wrong', 'unsupported', 'ok']);
  expect(pidsIn(space)).toHaveLength(2);
  await expectAllEnded(space);
});

test('a method that cannot be loaded or started fails each of its cells', async () => {
  const space = spaceWith(['none', 'none', 'none']);
  space.write('broken.mjs', 'export default (');
  space.write('bare.mjs', 'export const load = 1;');
  const loading = (fault) => ({ module: FILE, settings: { loading: fault } });
  const cases = [
    [loading('throws'), 'crashed', 'while loading, it threw RangeError: out of luck'],
    [loading('spins'), 'timeout', 'harness.loadTimeoutSeconds'],
    [loading('buffers'), 'out-of-memory', 'harness.memoryMiB'],
    [{ module: 'broken.mjs' }, 'crashed', 'SyntaxError'],
    [{ module: 'bare.mjs' }, 'crashed', 'is no function'],
    [{ command: ['no-such-program'] }, 'crashed', 'there is no such program'],
    [{ server: ['no-such-program'] }, 'crashed', 'there is no such program'],
    [{ server: ['echo', 'hello'] }, 'crashed', 'before the line "ready"'],
    [{ command: ['yes', 'rubbish'] }, 'crashed', 'not two names'],
  ] as const;
  const run = await measure(space, {
    ...configOf({}, { loadTimeoutSeconds: 12, memoryMiB: 100 }),
    methods: cases.map(([method], at) => ({ name: `m${at}`, ...method })),
  });
  for (const [at, [, status, words]] of cases.entries()) {
    expect(cellsOf(run, `m${at}`)).toMatchObject(Array(3).fill(saying(status, words)));
  }
  await expectAllEnded(space);
});

test('a wrong answer exits with 1 and has no time, and a failure alone exits with 0', async () => {
  const { call, write, path } = spaceWith(['throws', 'lacks']);
  write('c.json', JSON.stringify(configOf(KINDS.module)));
  expect((await call('run', 'c.json', '--sets', '1', '--out', 'first')).status).toBe(0);
  const { status, stderr } = await call('run', 'c.json', '--out', 'both');
  expect([status, stderr]).toEqual([1, expect.stringContaining('(x, y) is missing')]);
  expect(readCsv(path('both/methods.csv')).filter(({ method }) => method === 'it')).toMatchObject([
    { set: '1', status: 'crashed', seconds: '' },
    { set: '2', status: 'wrong', seconds: '' },
  ]);
  expect(readFileSync(path('both/report.html'), 'utf8')).toContain('(x, y) is missing');
});

test.each(['SIGINT', 'SIGKILL'])('no method outlives a run that gets %s', async (signal) => {
  const space = spaceWith(['spins']);
  space.write('c.json', JSON.stringify(configOf(KINDS.module, { timeoutSeconds: 600 })));
  vi.stubEnv('TMPDIR', space.folder);
  const child = space.start('run', 'c.json', '--out', 'run');
  vi.unstubAllEnvs();
  await vi.waitFor(() => expect(pidsIn(space)).toHaveLength(2), 120_000);
  child.kill(signal);
  await once(child, 'close');
  await expectAllEnded(space);
});
