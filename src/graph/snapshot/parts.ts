import type { FileHandle } from 'node:fs/promises';
import { readError } from '../../text/system-error.js';
import type { Input } from '../input/input.js';

/** Fills `target` with the next bytes, and gives how many there were. Calls may overlap. */
export type Fill = (target: Uint8Array) => Promise<number>;

/**
 * Reads a snapshot straight into its arrays. Most of the time goes on first touching their memory,
 * so the parts of a regular file are read at once, on Node's own threads.
 */
export function fillFrom(input: Input): Fill {
  const { handle, isPacked } = input.stored;
  const fill = handle && !isPacked ? fromFile(handle, input) : inTurn(fromChunks(input.bytes()));
  return input.options.threads === 1 ? inTurn(fill) : fill;
}

function fromFile(handle: FileHandle, { file, stored }: Input): Fill {
  let next = 0;
  let done = 0;
  return async (target) => {
    const start = next;
    next += target.length;
    let filled = 0;
    while (filled < target.length) {
      const { bytesRead } = await handle
        .read(target, filled, target.length - filled, start + filled)
        .catch((error) => Promise.reject(readError(file, error)));
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    done += filled;
    stored.report(done);
    return filled;
  };
}

function fromChunks(chunks: AsyncGenerator<Uint8Array>): Fill {
  let held: Uint8Array = new Uint8Array();
  return async (target) => {
    let filled = 0;
    while (filled < target.length) {
      if (held.length === 0) {
        const next = await chunks.next();
        if (next.done) break;
        held = next.value;
      }
      const piece = held.subarray(0, target.length - filled);
      target.set(piece, filled);
      filled += piece.length;
      held = held.subarray(piece.length);
    }
    return filled;
  };
}

function inTurn(fill: Fill): Fill {
  let last = Promise.resolve(0);
  return (target) => {
    last = last.then(() => fill(target));
    return last;
  };
}
