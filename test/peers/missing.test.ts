import { existsSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PEERS } from '../../experiments/methods/peers.js';
import { runExperiment } from '../../experiments/run.js';
import { workspace } from '../support/cli.js';
import { tinyConfig } from '../support/runs.js';

test('a peer that is not installed is named with its install command before anything runs', async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  for (const peer of PEERS.values()) vi.spyOn(peer, 'isInstalled').mockReturnValue(false);
  const out = workspace().path('run');
  const config = tinyConfig({ methods: ['auto', 'duckdb', 'graphblas'] });
  await expect(runExperiment({ config }, { out })).rejects.toThrow(
    /^duckdb .*npm install @duckdb\/node-api\ngraphblas .*apt install gcc libgraphblas-dev$/,
  );
  expect(existsSync(out)).toBe(false);
});
