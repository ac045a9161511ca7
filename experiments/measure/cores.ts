import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/** The cores that this process may keep busy. Node 20 counts them without regard to a quota. */
export function usableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota())));
}

/** The tightest CPU quota of this process's control group and those above it, in cores. */
export function cpuQuota(root = '/'): number {
  const read = (...parts: string[]): string => {
    try {
      return readFileSync(posix.join(root, ...parts), 'utf8').trim();
    } catch {
      return '';
    }
  };
  let cores = Infinity;
  for (const line of read('proc/self/cgroup').split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    const isVersion2 = controllers === '';
    if (!isVersion2 && !controllers?.split(',').includes('cpu')) continue;
    // A container often sees its own group at the top of the mount, under a path that it lacks.
    for (let path = group, below = ''; path !== below; below = path, path = posix.dirname(path)) {
      for (const mount of isVersion2 ? [''] : [controllers, 'cpu']) {
        const setting = (name: string): string => read('sys/fs/cgroup', mount, path, name);
        const [quota, period] = isVersion2
          ? setting('cpu.max').split(' ')
          : [setting('cpu.cfs_quota_us'), setting('cpu.cfs_period_us')];
        const share = Number(quota) / Number(period);
        if (share > 0) cores = Math.min(cores, share);
      }
    }
  }
  return cores;
}
