import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';
import { readCsv } from '../support/runs.js';

test('the example of files runs a method of each kind, and writes its tables and plots', async () => {
  const { call, path } = workspace();
  const config = join(ROOT, 'examples/benchmark/files.yaml');
  const { status } = await call('run', config, '--out', 'run', '--workers', '1', '--sets', '2');
  expect(status).toBe(0);
  const rows = readCsv(path('run/methods.csv'));
  expect(rows.map(({ method, status, answers }) => `${method} ${status} ${answers}`)).toEqual(
    [11, 2].flatMap((pairs) =>
      ['auto', 'module', 'command', 'server'].map((name) => `${name} ok ${pairs}`),
    ),
  );
  for (const plot of ['cactus.svg', 'scatter.svg']) {
    expect(readFileSync(path(`run/${plot}`), 'utf8')).toContain('server');
  }
});
