import { expect, test } from 'vitest';
import { cpuQuota } from '../../experiments/measure/cores.js';
import { workspace } from '../support/cli.js';

const version1 = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: quota,
  [`${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
  ['0::/', { 'cpu.max': '150000 100000\n' }, 1.5],
  ['0::/', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['0::/a/b', { 'a/cpu.max': '200000 100000\n', 'a/b/cpu.max': '400000 100000\n' }, 2],
  ['0::/a', { 'other/cpu.max': '100000 100000\n' }, Infinity],
  ['5:cpuset:/\n4:cpu,cpuacct:/job', version1('cpu,cpuacct/job', '300000\n'), 3],
  ['4:cpu,cpuacct:/docker/abc', version1('cpu', '50000\n'), 0.5],
  ['4:cpu:/', version1('cpu', '-1\n'), Infinity],
  ['', {}, Infinity],
])('in the groups %j with %j, the quota is %d cores', (groups, files, cores) => {
  const { folder, write } = workspace({ 'proc/self/cgroup': `${groups}\n` });
  for (const [name, text] of Object.entries(files)) write(`sys/fs/cgroup/${name}`, text);
  expect(cpuQuota(folder)).toBe(cores);
});
