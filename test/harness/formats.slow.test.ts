import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRun, runExperiment } from '../../experiments/index.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { ROOT, workspace } from '../support/cli.js';
import { TINY } from '../support/runs.js';

/** Of the sets and of their answers. */
const digestsOf = ({ records }) =>
  records.map(({ steps }) => [steps.generate.digest, steps.evalB.digest, steps.auto.digest]);

test.each(['run-format-1', 'sweep-format-1'])(
  'the stored %s resumes, and a new run has its sets and answers and compares with it',
  async (name) => {
    const { call, path, write } = workspace();
    const fixture = join(ROOT, 'test/fixtures', name);
    const old = readRun(fixture);
    const plan = { config: old.manifest.config, sweep: old.manifest.sweep };
    cpSync(fixture, path('old'), { recursive: true });
    const [first] = readFileSync(path('old/records.jsonl'), 'utf8').split('\n');
    write('old/records.jsonl', `${first}\n`);
    for (const [out, formatVersion] of Object.entries({ old: 1, new: 2 })) {
      await runExperiment(plan, { out: path(out), workers: 1 });
      const run = readRun(path(out));
      expect(run.manifest).toMatchObject({ formatVersion });
      expect(digestsOf(run)).toEqual(digestsOf(old));
      expect(await call('compare', fixture, out, '--no-times')).toMatchObject({ status: 0 });
    }
    expect(readRun(path('old')).records).toContainEqual(JSON.parse(first));
  },
);

test('a sweep that was stored with a repeated point opens, and resumes as it was', async () => {
  const { call, path, write } = workspace();
  const sweep = { config: { ...TINY, sets: 1 }, axes: { 'views.count': [3, 3] } };
  const plan = loadSweep(write('s.json', JSON.stringify(sweep)), { onWarning() {} });
  const points = [plan.sweep.points[0], plan.sweep.points[0]];
  await runExperiment(
    { ...plan, sweep: { ...plan.sweep, points } },
    { out: path('old'), workers: 1 },
  );
  write('old/records.jsonl', '');
  expect((await call('sweep', 's.json', '--out', 'old', '--workers', '1')).status).toBe(0);
  expect(readRun(path('old')).records.map(({ point }) => point)).toEqual([0, 1]);
});
