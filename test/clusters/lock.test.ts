import { existsSync, symlinkSync, utimesSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { lockFolder, outwaitDeadWriter } from '../../experiments/store/lock.js';
import { workspace } from '../support/cli.js';

const FOREIGN = 'run/writer-7@node12.lock';

afterEach(() => vi.useRealTimers());

function age(file, seconds) {
  const time = new Date(Date.now() - 1000 * seconds);
  utimesSync(file, time, time);
}

test('two paths to one folder share one lock', () => {
  const { path } = workspace({ 'run/file': '' });
  symlinkSync(path('run'), path('link'));
  const unlock = lockFolder(path('run'));
  expect(() => lockFolder(path('link'))).toThrow('already writing');
  unlock();
  lockFolder(path('link'))();
});

test("another host's lock says how it ends, and lapses by the file system's clock", () => {
  const { path } = workspace({ [FOREIGN]: '' });
  age(path(FOREIGN), 20);
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(() => lockFolder(path('run'))).toThrow(
    /process 7 on node12.*lapses in \d+ s.*or remove .*writer-7@node12\.lock/,
  );
  vi.useRealTimers();
  age(path(FOREIGN), 61);
  lockFolder(path('run'))();
  expect(existsSync(path(FOREIGN))).toBe(false);
});

test("a shard waits for a dead host's lock to lapse", async () => {
  const { path } = workspace({ [FOREIGN]: '' });
  await outwaitDeadWriter(path('run'), () => age(path(FOREIGN), 61));
  expect(existsSync(path(FOREIGN))).toBe(false);
});
