import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { PROJECT } from '../regression/engine.js';
import { workspace } from '../support/cli.js';
import { factsOf, TINY } from '../support/runs.js';

const sweepOf = (counts) =>
  JSON.stringify({ config: { ...TINY, sets: 2 }, seeds: [1, 2], axes: { 'views.count': counts } });
const FILES = { 's.json': sweepOf([3, 6]) };

// Only ever the Slurm that SLURM_CONF names as .ci/slurm sets it up, and never a real cluster.
const conf = process.env.SLURM_CONF;
const hasSlurm =
  conf && existsSync(conf) && readFileSync(conf, 'utf8').includes('localhost(127.0.0.1)');
if (!hasSlurm)
  process.stderr.write('The Slurm test is skipped: there is no Slurm from .ci/slurm.\n');

test.skipIf(!hasSlurm)(
  '--slurm submits an array, merges, and then submits only what is missing',
  () => {
    const { run, path } = workspace(FILES);
    const slurm = (...flags) => run('sweep', 's.json', '--slurm', '--out', 'on slurm', ...flags);
    const refused = slurm('--shards', '2', '--partition', 'nowhere');
    expect([refused.status, refused.stderr]).toEqual([
      2,
      expect.stringContaining('invalid partition'),
    ]);

    // Four shards in an array of three tasks.
    const first = slurm('--shards', '4', '--partition', 'debug', '--time', '7', '--mem', '900M');
    expect(first.status, first.stderr).toBe(0);
    const job = /Submitted 4 of 4 shards as job array (\d+)/.exec(first.stderr)[1];
    expect(spawnSync('scontrol', ['show', 'job', job], { encoding: 'utf8' }).stdout).toMatch(
      /TimeLimit=00:07:00[\s\S]*900M/,
    );
    expect(
      readdirSync(path('on slurm/shards')).filter((name) => name.endsWith('.log')),
    ).toHaveLength(3);
    run('sweep', 's.json', '--out', 'here');
    const expected = factsOf(readRun(path('here')));
    expect(factsOf(readRun(path('on slurm')))).toEqual(expected);

    for (const lost of ['records.jsonl', 'shards/3-of-4/records.jsonl'])
      rmSync(path(`on slurm/${lost}`));
    expect(slurm().stderr).toContain('Submitted 1 of 4 shards');
    expect(factsOf(readRun(path('on slurm')))).toEqual(expected);
    expect(slurm()).toMatchObject({ status: 0, stderr: '' });
  },
);

test.skipIf(!hasSlurm)(
  'a running array is seen and cancelled whatever the variables say',
  async () => {
    const slow = { config: { ...TINY, harness: { warmupSeconds: 60 } }, axes: { seed: [1] } };
    const { start, path } = workspace({ 's.json': JSON.stringify(slow) });
    const squeue = (format) =>
      spawnSync('squeue', ['--all', '--noheader', '--states=PD,R', `--format=${format}`], {
        encoding: 'utf8',
      }).stdout;
    const begin = async (words) => {
      for (const name of ['SQUEUE_PARTITION', 'SCANCEL_PARTITION']) vi.stubEnv(name, 'debug');
      vi.stubEnv('SBATCH_WAIT', '1');
      const child = start(
        'sweep',
        's.json',
        '--slurm',
        '--shards',
        '1',
        '--partition',
        'hidden',
        '--out',
        'o',
      );
      vi.unstubAllEnvs();
      const call = { child, stderr: '', ended: new Promise((done) => child.on('close', done)) };
      child.stderr.on('data', (text) => (call.stderr += text));
      await vi.waitFor(() => expect(call.stderr).toContain(words), 60_000);
      return call;
    };
    const first = await begin('Submitted 1 of 1');
    first.child.kill('SIGKILL');
    await first.ended;
    // As if the call had died before it stored the id.
    rmSync(path('o/shards/job'));
    const second = await begin('which an earlier call submitted');
    expect(squeue('%P')).toBe('hidden\n');
    second.child.kill('SIGINT');
    expect(await second.ended).toBe(130);
    expect(second.stderr).toContain('Cancelled job array');
    expect(squeue('%P')).toBe('');
  },
);

test.skipIf(!hasSlurm)("run --slurm takes the user's own workload, method and flags", () => {
  const { run, path } = workspace({ ...PROJECT, 'queries.txt': 'a\nb\nnot-asked\n' });
  const { status, stderr } = run('run', 'bench.yaml', '--sets', '2', '--slurm', '--out', 'o');
  expect(status, stderr).toBe(0);
  const answers = readRun(path('o')).records.map(({ methods }) => methods[1].counters.answers);
  expect(answers).toEqual([2, 1]);
});
