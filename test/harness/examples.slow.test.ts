import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';
import { readCsv } from '../support/runs.js';

async function runExample(name) {
  const { call, path } = workspace();
  const config = join(ROOT, `examples/benchmark/${name}.yaml`);
  expect((await call('run', config, '--out', 'run', '--workers', '1')).status).toBe(0);
  const rows = readCsv(path('run/methods.csv'));
  const unsolved = rows.flatMap(({ set, method, status }) =>
    status === 'ok' ? [] : `${set} ${method} ${status}`,
  );
  return { path, cells: rows.length, unsolved };
}

test('the example of files is answered, but for what its small engines lack', async () => {
  expect(await runExample('files')).toMatchObject({
    cells: 20,
    unsolved: ['4 module', '4 command', '4 server', '5 module'].map((one) => `${one} unsupported`),
  });
});

test('the example of mined views keeps them beside its records', async () => {
  const { path, ...outcome } = await runExample('mined');
  expect(outcome).toEqual({ cells: 15, unsolved: [] });
  expect(readFileSync(path('run/mined-views.txt'), 'utf8')).toBe('v1 = AC+\nv2 = LH\n');
});

test('the example of a generator is swept', async () => {
  expect(await runExample('generated')).toMatchObject({ cells: 12, unsolved: [] });
});
