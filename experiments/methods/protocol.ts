// What passes between the pool and the process that hosts a method.
import type { Method } from '../../src/rewriting/methods.js';
import type { Config } from '../config.js';
import type { MethodFailure, MethodSuccess, SetDescription } from '../measure/record.js';
import type { SharedInput } from '../workloads/prepare.js';
import type { OwnMethod } from './settings.js';

export interface LoadRequest {
  readonly kind: 'load';
  readonly method: Method | OwnMethod;
  readonly config: Config;
  readonly input: SharedInput & { readonly graphFile: string };
  readonly scratchFolder: string;
}

/** A set of pairs, as far as it is compared. */
export interface Signature {
  readonly answers: number;
  readonly digest?: string;
}

export interface AnswerRequest {
  readonly kind: 'answer';
  readonly config: Config;
  readonly set: number;
  readonly description: SetDescription;
  /** The right answer, and which of our methods gave it. */
  readonly expected?: Signature & { readonly method: Method };
}

export type Request = LoadRequest | AnswerRequest | { readonly kind: 'close' };

export type Failure = Omit<MethodFailure, 'name'>;
export type Outcome = Omit<MethodSuccess, 'name'> | Failure;

/** The last message for a request. A request to load or to close that succeeds has `done`. */
export interface Reply {
  readonly outcome: Outcome | { readonly status: 'done'; readonly seconds: number };
  /** The host cannot be asked again. */
  readonly spoilt?: boolean;
}

/** Sent on the way to a reply. */
export interface Notice {
  /** The host is to be stopped if nothing more is heard for this long. */
  readonly seconds: number;
  /** From here on its memory holds the checking of an answer, which is not the method's. */
  readonly checking?: boolean;
  /** What is known already, should it be stopped. */
  readonly verdict?: Failure;
}

export function timedOut({ harness }: Config): Failure {
  return {
    status: 'timeout',
    message: `it passed harness.timeoutSeconds, ${harness.timeoutSeconds} s`,
  };
}

export function outOfMemory({ harness }: Config): Failure {
  return {
    status: 'out-of-memory',
    message: `it passed harness.memoryMiB, ${harness.memoryMiB} MiB`,
  };
}
