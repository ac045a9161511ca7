import type { Facts } from '../../measure/record.js';
import type { AnswerRequest, Failure } from '../protocol.js';
import type { Tally } from './tally.js';

/** A method of any kind, with its graph loaded. */
export interface Contender {
  /** If it times its own loading. */
  readonly loadSeconds?: number;
  /** Answers once, into the tally, whose clock it starts and stops. */
  answer(request: AnswerRequest, tally: Tally): Promise<Effort>;
  /** The digest of an answer that was only counted. It is not timed. */
  digest?(request: AnswerRequest): string;
  close?(): void | Promise<void>;
}

export interface Effort {
  readonly seconds: number;
  readonly counters?: Facts['counters'];
  /** Of a process too brief for the pool to see. */
  readonly peakBytes?: number;
}

/** A failure whose status is known. After one that `spoils`, the method is started again. */
export class MethodFault extends Error {
  readonly failure: Failure;
  readonly spoils: boolean;

  constructor(failure: Failure | string, spoils = false) {
    super(typeof failure === 'string' ? failure : failure.message);
    this.failure = typeof failure === 'string' ? { status: 'crashed', message: failure } : failure;
    this.spoils = spoils;
  }
}

export function unsupported(message: string): MethodFault {
  return new MethodFault({ status: 'unsupported', message });
}

export function textOfQuery({ description }: AnswerRequest): string {
  if (description.query !== undefined) return description.query;
  throw unsupported('the query is too large to write as an expression');
}

export function wantsCount({ config }: AnswerRequest): boolean {
  return config.workload?.answers === 'count';
}
