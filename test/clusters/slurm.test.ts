// Stand-ins for Slurm's programs, for what a single node cannot show.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { loadSweep } from '../../experiments/index.js';
import { jobsOf } from '../../experiments/plan.js';
import { currentEnvironment } from '../../experiments/store/environment.js';
import { RunWriter } from '../../experiments/store/run-writer.js';
import { readStoredPlan, runOnSlurm } from '../../experiments/sweeps/on-slurm.js';
import { PROJECT } from '../regression/engine.js';
import { workspace } from '../support/cli.js';
import { ok } from '../support/runs.js';

const USUAL = {
  scontrol: 'echo "MaxArraySize = 1001"',
  sbatch: 'echo "Welcome to site 7"; echo "41;far"',
  squeue: 'echo "CLUSTER: far"; echo "41 COMPLETED /elsewhere"',
  scancel: '',
};

afterEach(() => vi.unstubAllEnvs());

function cluster(programs = {}) {
  const space = workspace({ 's.json': '{"config": {"sets": 2}, "axes": {"seed": [1]}}' });
  const { path, write } = space;
  const install = (changes) => {
    for (const [name, body] of Object.entries({ ...USUAL, ...changes })) {
      const log = `echo "${name} $* [$SQUEUE_STATES$SCANCEL_STATE$SLURM_CLUSTERS]" >>'${path('calls')}'`;
      chmodSync(write(`bin/${name}`, `#!/bin/sh\n${log}\n${body}\n`), 0o755);
    }
  };
  install(programs);
  vi.stubEnv('PATH', `${path('bin')}:${process.env.PATH}`);
  const plan = loadSweep(path('s.json'));
  const said = [];
  /** What the one task would write. */
  const finishShard = () => {
    const shard = { ...plan, shard: { index: 1, count: 1 } };
    const writer = RunWriter.open(path('out/shards/1-of-1'), shard, currentEnvironment(1));
    writer.append(...jobsOf(shard).map(({ point, set }) => ({ point, set, steps: { a: ok(1) } })));
    writer.close();
  };
  const sweep = (reactions = {}, options = {}) => {
    const hear = (message) => {
      said.push(message);
      for (const [words, react] of Object.entries(reactions)) if (message.includes(words)) react();
    };
    const usual = { out: path('out'), cpus: 1, shards: 1, fileWait: 0.01 };
    return runOnSlurm(plan, { ...usual, onNotice: hear, onWarning: hear, ...options });
  };
  const calls = (name) =>
    readFileSync(path('calls'), 'utf8')
      .split('\n')
      .filter((line) => line.startsWith(name));
  return { ...space, install, finishShard, sweep, calls, said };
}

test('a job is looked for on its own cluster, in every partition and state', async () => {
  const { sweep, calls, finishShard, install } = cluster({ squeue: 'echo "41 SUSPENDED /x"' });
  vi.stubEnv('SQUEUE_STATES', 'PD');
  vi.stubEnv('SLURM_CLUSTERS', 'near,far');
  let polls = 0;
  const onProgress = () => {
    if (++polls !== 2) return;
    finishShard();
    install({});
  };
  expect((await sweep({}, { onProgress })).records).toHaveLength(2);
  expect(calls('sbatch')).toEqual([expect.stringContaining('[PDnear,far]')]);
  expect(calls('scontrol')).toHaveLength(2);
  expect(calls('squeue')).toEqual(
    Array(2).fill(expect.stringMatching(/--all --states=all --clusters=far .*\[\]$/)),
  );
});

test('a refused sbatch leaves --out as it found it', async () => {
  const { sweep, path } = cluster({ sbatch: 'echo "invalid partition" >&2; exit 1' });
  await expect(sweep()).rejects.toThrow('sbatch failed: invalid partition');
  expect(readdirSync(path('out'))).toEqual([]);
});

test('after an sbatch that timed out, the job is found by its folder', async () => {
  const { sweep, calls, install, path, finishShard } = cluster({
    sbatch: 'echo "Socket timed out on send/recv operation" >&2; exit 1',
  });
  await expect(sweep()).rejects.toThrow('Slurm may have taken the job');
  install({
    squeue: `echo "40 RUNNING /other"; echo "41 PENDING $(cd '${path('out/shards')}'; pwd -P)"`,
  });
  const onFound = () => {
    finishShard();
    install({});
  };
  expect((await sweep({ 'Waiting for job array 41': onFound })).records).toHaveLength(2);
  expect(calls('sbatch')).toHaveLength(1);
});

test('a failed scancel is told, with the command to type, and the job is remembered', async () => {
  const { sweep, said, path } = cluster({
    squeue: 'echo "41 RUNNING /x"',
    scancel: 'echo "scancel: error: Access/permission denied" >&2',
  });
  const stop = new AbortController();
  await expect(sweep({ Submitted: () => stop.abort() }, { signal: stop.signal })).rejects.toThrow();
  expect(said.at(-1)).toMatch(/not cancelled.*permission denied\n.*scancel --clusters=far 41$/);
  expect(readFileSync(path('out/shards/job'), 'utf8')).toBe('41;far');
});

test('files that show late, and at first in part, are waited for', async () => {
  const { sweep, calls, finishShard, write, path } = cluster();
  const reactions = {
    Submitted: () => write('out/shards/1-of-1/manifest.json', '\0\0\0'),
    'for its files to show': () =>
      setTimeout(() => {
        rmSync(path('out/shards/1-of-1/manifest.json'));
        finishShard();
      }, 50),
  };
  expect((await sweep(reactions, { fileWait: 60 })).records).toHaveLength(2);
  expect(calls('sbatch')).toHaveLength(1);
});

test('a task that Slurm stopped is named at once, and the folder is kept', async () => {
  const { sweep, path } = cluster({ squeue: 'echo "41 TIMEOUT /x"' });
  await expect(sweep({}, { fileWait: 1000 })).rejects.toThrow(
    'did not finish (Slurm says TIMEOUT)',
  );
  expect(existsSync(path('out/manifest.json'))).toBe(true);
});

test('a task refuses a file that changed while it was queued', async () => {
  const { path, write, call } = cluster({ squeue: 'echo "41 CANCELLED /x"' });
  for (const [name, text] of Object.entries(PROJECT)) write(name, text);
  expect((await call('run', 'bench.yaml', '--slurm', '--out', 'out')).status).toBe(3);
  expect(readStoredPlan(path('out/shards/plan.json')).config.sets).toBe(2);
  write('queries.txt', 'b\na\n');
  expect(() => readStoredPlan(path('out/shards/plan.json'))).toThrow(/submitted:\n.*queries\.txt/);
});
