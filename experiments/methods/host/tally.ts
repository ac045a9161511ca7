import { LimitError } from '../../../src/errors.js';
import { NamedPairDigest } from '../../measure/digest.js';
import { secondsSince } from '../../measure/sampling.js';
import type { Signature } from '../protocol.js';
import { PairSet } from './pair-set.js';

/** Pairs are held this many at a time, and then hashed while the clock stands still. */
const HELD_PAIRS = 2 ** 13;

export interface TallyOptions {
  readonly sameEnds: boolean;
  readonly timeoutSeconds: number;
  /** Keep every distinct pair. */
  readonly keep: boolean;
  /** Told now and then how many seconds the method has left. */
  onProgress(secondsLeft: number): void;
}

/** Takes the pairs of one run, in constant memory unless it keeps them, and times the run. */
export class Tally {
  /** Set by a method that gives the number of pairs in place of them. */
  claimed: number | undefined;
  readonly #options: TallyOptions;
  readonly #digest = new NamedPairDigest();
  readonly #kept: PairSet | undefined;
  #held: string[] = [];
  #hashed = 0;
  /** Moves on by the time that hashing takes. */
  #start = 0;
  #stopped: number | undefined;

  constructor(options: TallyOptions) {
    this.#options = options;
    this.#kept = options.keep ? new PairSet() : undefined;
  }

  start(): void {
    this.#options.onProgress(this.#options.timeoutSeconds);
    this.#start = performance.now();
  }

  add(source: string, target: string): void {
    if (this.#options.sameEnds && source !== target) return;
    if (this.#held.push(source, target) === 2 * HELD_PAIRS) this.#hashHeld();
  }

  /** The seconds since `start`, less those that the tally took. */
  stop(): number {
    this.#stopped = this.#secondsInTime();
    return this.#stopped;
  }

  /** Of the pairs as they came, repeats included. Call it once, at the end. */
  signature(): Signature {
    if (this.claimed !== undefined) return { answers: this.claimed };
    this.#digest.addAll(this.#held);
    return { answers: this.#hashed + this.#held.length / 2, digest: this.#digest.toString() };
  }

  /** The distinct pairs, if they were kept or are few. */
  distinct(): PairSet | undefined {
    const pairs = this.#kept ?? (this.#hashed === 0 ? new PairSet() : undefined);
    pairs?.addAll(this.#held);
    return pairs;
  }

  #hashHeld(): void {
    const pause = performance.now();
    const secondsLeft = this.#options.timeoutSeconds - (this.#stopped ?? this.#secondsInTime());
    this.#digest.addAll(this.#held);
    this.#kept?.addAll(this.#held);
    this.#hashed += HELD_PAIRS;
    this.#held = [];
    this.#options.onProgress(secondsLeft);
    this.#start += performance.now() - pause;
  }

  #secondsInTime(): number {
    const seconds = secondsSince(this.#start);
    if (seconds > this.#options.timeoutSeconds) throw new LimitError('time', 'its time is up');
    return seconds;
  }
}
