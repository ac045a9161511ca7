import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '../../src/errors.js';
import { writing } from './files.js';

const LOCK_NAME = /^writer-(\d+)@(.*)\.lock$/;
const TOUCH_EVERY_MS = 10_000;
/** A writer on another host is taken for dead once its file has gone untouched for this long. */
const STALE_AFTER_MS = 60_000;

const held = new Set<string>();

/**
 * Makes this process the folder's only writer, and gives the function that ends that.
 *
 * Each writer makes a file of its own and then looks for others, so two can never both go on, and
 * a dead writer's file can be removed without a race.
 */
export function lockFolder(folder: string): () => void {
  const host = encodeURIComponent(hostname());
  const own = resolve(folder, `writer-${process.pid}@${host}.lock`);
  if (held.has(own)) throw new InputError(`this process is already writing to ${folder}`);
  writing(folder, () => writeFileSync(own, ''));
  held.add(own);
  const heartbeat = setInterval(() => touch(own), TOUCH_EVERY_MS).unref();
  const unlock = (): void => {
    clearInterval(heartbeat);
    held.delete(own);
    rmSync(own, { force: true });
  };
  for (const name of readdirSync(folder)) {
    const [, pid, itsHost] = LOCK_NAME.exec(name) ?? [];
    const file = join(folder, name);
    if (pid === undefined || resolve(file) === own) continue;
    if (itsHost === host ? isRunning(Number(pid)) : isFresh(file)) {
      unlock();
      throw new InputError(
        `another writer, process ${pid} on ${itsHost}, is using ${folder}; if it is not, remove ${file}`,
      );
    }
    rmSync(file, { force: true });
  }
  return unlock;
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

function isFresh(file: string): boolean {
  return Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < STALE_AFTER_MS;
}

function touch(file: string): void {
  try {
    utimesSync(file, new Date(), new Date());
  } catch {
    // If the folder is gone or unwritable, the next record's write says so.
  }
}
