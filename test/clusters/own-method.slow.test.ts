import { expect, test } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { PROJECT } from '../regression/engine.js';
import { workspace } from '../support/cli.js';

test('shards of an own workload may come from other folders, but not from other files', async () => {
  const copies = ['here', 'there'].flatMap((folder) =>
    Object.entries(PROJECT).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  const { call, path, write } = workspace(Object.fromEntries(copies));
  await call('run', 'here/bench.yaml', '--shard', '1/2', '--out', 'one');
  await call('run', 'there/bench.yaml', '--shard', '2/2', '--out', 'two');
  expect((await call('merge', 'one', 'two', '--out', 'whole')).status).toBe(0);
  const answers = readRun(path('whole')).records.map(({ methods }) => methods[1].counters.answers);
  expect(answers).toEqual([2, 1]);

  write('there/mine.mjs', `${PROJECT['mine.mjs']}\n`);
  await call('run', 'there/bench.yaml', '--shard', '2/2', '--out', 'other');
  const refused = await call('merge', 'one', 'other', '--out', 'mixed');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('mine.mjs')]);
});
