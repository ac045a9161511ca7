import { secondsSince, takeSamples } from '../../measure/sampling.js';
import type { AnswerRequest, Failure, Notice, Outcome, Signature } from '../protocol.js';
import { type Contender, type Effort, MethodFault } from './contender.js';
import type { PairSet } from './pair-set.js';
import { Tally } from './tally.js';

/** Beyond this, an answer that is asked for as a count is not listed for its digest. */
const MOST_PAIRS_DIGESTED = 2 ** 25;
/** The pool is told only when the deadline has moved this far, as it takes a core to listen. */
const NOTICE_AFTER_MS = 200;

/** What a host lends to the judging of one set. */
export interface Court {
  readonly isOurs: boolean;
  notify(notice: Notice): void;
  /** The right answer in full. */
  rightPairs(request: AnswerRequest): Promise<PairSet>;
}

interface Attempt extends Effort {
  readonly tally: Tally;
  readonly given: Signature;
}

/**
 * Times a method on one set, and checks the answer of every run. The pairs are hashed as they pass.
 * Only if that differs from the right answer are they kept, to tell repeats from a wrong answer.
 */
export class Judge {
  readonly #contender: Contender;
  readonly #request: AnswerRequest;
  readonly #court: Court;
  #right: Signature | undefined;
  /** Digests of the right answer with repeats. */
  readonly #accepted = new Set<string | undefined>();
  /** As the pool knows it. */
  #deadline: number;

  constructor(contender: Contender, request: AnswerRequest, court: Court) {
    this.#contender = contender;
    this.#request = request;
    this.#court = court;
    this.#right = request.expected;
    this.#deadline = performance.now() + 1000 * request.config.harness.timeoutSeconds;
  }

  async measure(): Promise<Outcome> {
    const { config, expected } = this.#request;
    const start = performance.now();
    const attempt = await this.#run();
    const costSeconds = secondsSince(start);
    const first = { seconds: attempt.seconds };
    const { answers, digest } = await this.#check(this.#withDigest(attempt));
    let { peakBytes } = attempt;
    const again = async (): Promise<number> => {
      const later = await this.#run();
      await this.#check(later);
      if (later.peakBytes) peakBytes = Math.max(peakBytes ?? 0, later.peakBytes);
      return later.seconds;
    };
    return {
      status: 'ok',
      ...(await takeSamples({ code: this.#court, first, costSeconds, again }, config.harness)),
      counters: { answers, ...attempt.counters },
      digest,
      peakBytes,
      unchecked: expected || this.#court.isOurs ? undefined : true,
    };
  }

  async #run(keep = false): Promise<Attempt> {
    const { config, description } = this.#request;
    const tally = new Tally({
      keep,
      sameEnds: description.sameEnds ?? false,
      timeoutSeconds: config.harness.timeoutSeconds,
      onProgress: (seconds) => {
        const deadline = performance.now() + 1000 * seconds;
        if (Math.abs(deadline - this.#deadline) < NOTICE_AFTER_MS) return;
        this.#deadline = deadline;
        this.#court.notify({ seconds });
      },
    });
    const effort = await this.#contender.answer(this.#request, tally);
    return { ...effort, tally, given: tally.signature() };
  }

  #withDigest(attempt: Attempt): Attempt {
    const { answers, digest } = attempt.given;
    if (digest || !this.#contender.digest || answers > MOST_PAIRS_DIGESTED) return attempt;
    this.#takeTime();
    return { ...attempt, given: { answers, digest: this.#contender.digest(this.#request) } };
  }

  /** The signature of the distinct pairs, if they are right. */
  async #check({ given, tally }: Attempt): Promise<Signature> {
    // Ours repeat no pair, and a count is taken at its word.
    if (this.#court.isOurs || !given.digest) this.#right ??= given;
    if (this.#right && agree(given, this.#right)) return given;
    if (this.#right && this.#accepted.has(given.digest)) return this.#right;
    if (tally.claimed !== undefined) throw await this.#wrong(given);
    const { pairs, listed } = await this.#distinctPairs(tally, given);
    const distinct = pairs.signature();
    this.#right ??= distinct;
    if (!agree(distinct, this.#right)) throw await this.#wrong(distinct, pairs);
    // If the second run was right with no repeats, those do not explain the first.
    const isExplained = listed.answers > distinct.answers && given.answers >= distinct.answers;
    if (!agree(given, listed) && !isExplained) throw await this.#wrong(given);
    this.#accepted.add(given.digest);
    return distinct;
  }

  async #distinctPairs(
    tally: Tally,
    given: Signature,
  ): Promise<{ pairs: PairSet; listed: Signature }> {
    const pairs = tally.distinct();
    if (pairs) return { pairs, listed: given };
    this.#takeTime({ checking: true });
    const second = await this.#run(true);
    this.#takeTime();
    return { pairs: second.tally.distinct() as PairSet, listed: second.given };
  }

  async #wrong(given: Signature, pairs?: PairSet): Promise<MethodFault> {
    const { expected } = this.#request;
    const right = this.#right as Signature;
    const message = `it gave ${given.answers} ${given.answers === 1 ? 'pair' : 'pairs'} and ${expected?.method ?? 'its first run'} ${right.answers}`;
    const verdict: Failure = { status: 'wrong', message, ...given };
    if (!pairs || !expected) return new MethodFault(verdict);
    this.#takeTime({ checking: true, verdict });
    const rightPairs = await this.#court.rightPairs(this.#request).catch(() => undefined);
    const missing = rightPairs?.firstOutside(pairs);
    const extra = rightPairs && pairs.firstOutside(rightPairs);
    const examples = [
      missing && `(${missing.join(', ')}) is missing`,
      extra && `(${extra.join(', ')}) is extra`,
    ];
    return new MethodFault({
      ...verdict,
      missing,
      extra,
      message: [message, ...examples].filter(Boolean).join('; '),
    });
  }

  /** Asks the pool for time in which to check. The next run gives its own deadline again. */
  #takeTime(notice: Omit<Notice, 'seconds'> = {}): void {
    this.#court.notify({ ...notice, seconds: this.#request.config.harness.otherTimeoutSeconds });
    this.#deadline = -Infinity;
  }
}

function agree(one: Signature, other: Signature): boolean {
  return (
    one.answers === other.answers && (!one.digest || !other.digest || one.digest === other.digest)
  );
}
