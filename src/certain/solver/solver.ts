import { Worker } from 'node:worker_threads';
import { type Budget, formatBytes } from '../../budget.js';
import { LimitError } from '../../errors.js';
import { packageFile } from '../../package-file.js';
import type { SolverReply, SolverRequest } from './solver-worker.js';

const TASK = 'the solver';
/** A solver that has had no work for this long is ended, which frees its memory. */
const IDLE_MILLISECONDS = 2000;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** clingo-wasm is built with this ceiling. */
const MOST_SOLVER_BYTES = 2 ** 31;
/** A ground rule takes several times as much. This is low, so that what is refused could not fit. */
const LEAST_BYTES_PER_RULE = 32;

const MODES = {
  /** The terms that every answer set shows. */
  cautious: { models: 0, flags: ['--enum-mode=cautious'] },
  /** The terms that some answer set shows. */
  brave: { models: 0, flags: ['--enum-mode=brave'] },
  /** The terms of one answer set, such that no other shows only some of them. */
  minimal: { models: 1, flags: ['--dom-mod=false,show'] },
};

export interface Solution {
  /** The numbers in each shown term. Absent if no answer set was found. */
  readonly terms?: readonly (readonly number[])[];
  /** What cut the search short. Cautious terms are then too many, and brave terms too few. */
  readonly limit?: LimitError;
}

/** Runs an answer-set program through clingo, in a worker thread that is started on first use. */
export async function solve(
  program: string,
  mode: keyof typeof MODES,
  budget: Budget,
): Promise<Solution> {
  budget.checkTime(TASK);
  const worker = acquire();
  let model: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let limit: LimitError | undefined;
  let reusable = false;
  try {
    await new Promise<void>((resolve, reject) => {
      const watchClock = (): void => {
        try {
          budget.checkTime(TASK);
          const wait = Math.min(1000 * budget.secondsLeft + 1, LONGEST_TIMER_MILLISECONDS);
          timer = setTimeout(watchClock, wait);
        } catch (error) {
          reject(error);
        }
      };
      watchClock();
      worker.on('error', reject).on('message', (reply: SolverReply) => {
        if (reply.kind === 'model') model = reply.terms;
        else if (reply.kind === 'failed') reject(new Error(`clingo failed: ${reply.message}`));
        else if (reply.kind === 'out-of-memory') reject(memoryError(budget));
        else resolve();
      });
      const request: SolverRequest = { program, ...MODES[mode], memoryBytes: budget.memoryBytes };
      worker.postMessage(request);
    });
    reusable = true;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    limit = error;
  } finally {
    clearTimeout(timer);
    if (reusable) release(worker);
    // A thread can take a while to end, and a caller at its time limit has none to spare.
    else void worker.terminate();
  }
  return { terms: model === undefined ? undefined : numbersIn(model), limit };
}

/** Refuses a program of so many ground rules that it cannot fit, before any time is spent on it. */
export function checkProgramSize(rules: number, budget: Budget): void {
  if (LEAST_BYTES_PER_RULE * rules <= Math.min(budget.memoryBytes, MOST_SOLVER_BYTES)) return;
  const task = `${TASK}, with some ${rules.toLocaleString('en')} rules,`;
  throw memoryError(budget, task, LEAST_BYTES_PER_RULE * rules);
}

function memoryError(budget: Budget, task = TASK, needed = 0): LimitError {
  if (Math.max(budget.memoryBytes, needed) < MOST_SOLVER_BYTES) return budget.memoryError(task);
  const most = formatBytes(MOST_SOLVER_BYTES);
  return new LimitError('memory', `${task} needs more than ${most}, the most that it can use`);
}

function numbersIn(terms: string): number[][] {
  return (terms.match(/"[^"]*"/g) ?? []).map((term) => (term.match(/\d+/g) ?? []).map(Number));
}

/** Starting a solver costs as much as a hundred small programs, so the last one is kept a while. */
let idle: { readonly worker: Worker; readonly timer: NodeJS.Timeout } | undefined;

function acquire(): Worker {
  if (!idle)
    return new Worker(packageFile('dist/src/certain/solver/solver-worker.js'), { execArgv: [] });
  const { worker, timer } = idle;
  idle = undefined;
  clearTimeout(timer);
  worker.ref();
  return worker;
}

function release(worker: Worker): void {
  endIdleSolver();
  worker.removeAllListeners('message').removeAllListeners('error').unref();
  idle = { worker, timer: setTimeout(endIdleSolver, IDLE_MILLISECONDS).unref() };
}

function endIdleSolver(): void {
  if (idle) void acquire().terminate();
}
