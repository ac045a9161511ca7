import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError, LimitError } from '../../src/errors.js';

const NO_ROOM: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the limit on file size is reached',
};

const REFUSED: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EISDIR: 'it is a folder',
  ENOENT: 'its folder does not exist',
};

/** Runs `write`, turning what the file system refuses into an error that names the cause. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (!(code in NO_ROOM))
      throw new InputError(`cannot write ${path}: ${REFUSED[code] ?? message}`);
    const advice = 'What was written is kept; make room and run this again.';
    throw new LimitError('size', `cannot write ${path}: ${NO_ROOM[code]}. ${advice}`);
  }
}

export function makeFolder(path: string): void {
  writing(path, () => mkdirSync(path, { recursive: true }));
}

/** A reader finds the old content or the new, never a part. */
export function writeWhole(path: string, content: string | Uint8Array | Generator<string>): void {
  const draft = `${path}.${process.pid}.draft`;
  writing(path, () => {
    try {
      const handle = openSync(draft, 'w');
      try {
        const isWhole = typeof content === 'string' || content instanceof Uint8Array;
        for (const part of isWhole ? [content] : content) writeFileSync(handle, part);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Makes a new folder in `parent`, named for the time, and gives its path. */
export function newFolder(parent: string, prefix = ''): string {
  makeFolder(parent);
  const time = new Date().toISOString().slice(0, 19).replace('T', '_').replaceAll(':', '-');
  for (let attempt = 1; ; attempt++) {
    const path = join(parent, `${prefix}${time}${attempt > 1 ? `_${attempt}` : ''}`);
    // A recursive mkdir gives a path only if it made one, so two callers never get the same.
    if (writing(path, () => mkdirSync(path, { recursive: true }))) return path;
  }
}
