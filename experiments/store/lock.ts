import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src/errors.js';
import { writing } from './files.js';

const LOCK_NAME = /^writer-(\d+)@(.*)\.lock$/;
const TOUCH_EVERY_MS = 10_000;
/** A writer on another host is taken for dead once its file has gone untouched for this long. */
const STALE_AFTER_MS = 60_000;

const held = new Set<string>();

/** The folder has a writer on another host, which may be dead. */
class LockedElsewhere extends InputError {}

/**
 * Makes this process the folder's only writer, and gives the function that ends that.
 *
 * Each writer makes a file of its own and then looks for others, so two can never both go on, and
 * a dead writer's file can be removed without a race.
 */
export function lockFolder(folder: string): () => void {
  const host = encodeURIComponent(hostname());
  const ownName = `writer-${process.pid}@${host}.lock`;
  const own = join(realpathSync(folder), ownName);
  if (held.has(own)) throw new InputError(`this process is already writing to ${folder}`);
  writing(folder, () => writeFileSync(own, '\n'));
  held.add(own);
  const heartbeat = setInterval(() => touch(own), TOUCH_EVERY_MS).unref();
  const unlock = (): void => {
    clearInterval(heartbeat);
    held.delete(own);
    rmSync(own, { force: true });
  };
  for (const name of readdirSync(folder)) {
    const [, pid, itsHost] = LOCK_NAME.exec(name) ?? [];
    if (pid === undefined || name === ownName) continue;
    const file = join(folder, name);
    // Both times are the file server's, so the hosts' clocks need not agree.
    const age = Math.max(0, touchedAt(own) - touchedAt(file));
    if (itsHost === host ? isRunning(Number(pid)) : age < STALE_AFTER_MS) {
      unlock();
      const who = `another writer, process ${pid} on ${itsHost}, is using ${folder}`;
      if (itsHost === host) throw new InputError(`${who}; if it is not, remove ${file}`);
      const left = Math.ceil((STALE_AFTER_MS - age) / 1000);
      throw new LockedElsewhere(
        `${who}. If it has died, its lock lapses in ${left} s: run this again then, or remove ${file}`,
      );
    }
    rmSync(file, { force: true });
  }
  return unlock;
}

/**
 * Waits for as long as a dead writer on another host can hold the folder. A job that Slurm has
 * moved from a failed node has nobody to run it again. A live writer's lock is left for
 * `lockFolder` to report.
 */
export async function outwaitDeadWriter(
  folder: string,
  onNotice?: (message: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const end = Date.now() + STALE_AFTER_MS + TOUCH_EVERY_MS;
  for (let isFirst = true; existsSync(folder) && Date.now() < end; isFirst = false) {
    try {
      return lockFolder(folder)();
    } catch (error) {
      if (!(error instanceof LockedElsewhere)) return;
    }
    if (isFirst) onNotice?.(`Another host has locked ${folder}. Waiting a minute for it to lapse…`);
    await sleep(500, undefined, { signal });
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process takes signals until its parent collects it, which in a container may be never.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Opening the file makes NFS ask its server, where `stat` alone may answer from a minute ago. */
function touchedAt(file: string): number {
  try {
    readFileSync(file);
  } catch {
    // Another user's file may be unreadable, and still has a time.
  }
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** A write gets the file server's time, where `utimes` would set this host's. */
function touch(file: string): void {
  try {
    writeFileSync(file, '\n', { flag: 'r+' });
  } catch {
    // If the folder is gone or unwritable, the next record's write says so.
  }
}
