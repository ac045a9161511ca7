import { setTimeout as sleep } from 'node:timers/promises';
import { MARK_VARIABLE, ProcessTree } from '../processes/process-tree.js';
import { MethodFault } from './contender.js';

/** A helper that ends with its parent, as Python's do, is given this long. */
const STRAGGLER_MS = 300;
const LOOK_EVERY_MS = 10;

/** The processes that the method has started. */
export const CHILDREN = new ProcessTree(process.pid, process.env[MARK_VARIABLE] ?? '');

/** Fails an answer that leaves a process behind, which would take a core from the next one. */
export async function refuseStragglers(startedByLoading: readonly number[] = []): Promise<void> {
  const giveUp = performance.now() + STRAGGLER_MS;
  while (CHILDREN.descendants().some((pid) => !startedByLoading.includes(pid))) {
    if (performance.now() > giveUp) {
      throw new MethodFault('it left processes running after an answer, and they were ended', true);
    }
    await sleep(LOOK_EVERY_MS);
  }
}
