import { type ChildProcess, fork, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '../../config.js';
import {
  type Failure,
  type LoadRequest,
  type Notice,
  outOfMemory,
  type Reply,
  type Request,
} from '../protocol.js';
import { describeExit } from './exit.js';
import { MARK_VARIABLE, memoryOf, ProcessTree, resetPeak } from './process-tree.js';

const WATCH_EVERY_MS = 50;
/** A host says when its time is up only now and then, and may be waiting for a core. */
const GRACE_MS = 1000;
/** How long what a failed method printed may take to arrive. */
const LAST_WORDS_MS = 5;
const KEPT_CHARACTERS = 2000;
/** What Node and the harness hold in a host, on top of the method's own allowance. */
const HOST_MIB = 96;
/** What keeping the pairs of a doubtful answer may take besides. */
const CHECKING_BYTES = totalmem() / 4;
const OUT_OF_MEMORY =
  /heap out of memory|\bMemoryError\b|bad_alloc|OutOfMemoryError|memory allocation of \d+ bytes failed/;

/** Ends a process group when its standard input closes with no line: when we are killed. */
const UNDERTAKER = 'read line || kill -s KILL -- "-$0"';

/** The process in which a method runs, held to its limits from outside. */
export class HostProcess {
  isAlive = true;
  readonly memoryMiB: number;
  readonly #tooLarge: Failure;
  /** A command or a server runs beside its host, whose memory is then not counted. */
  readonly #runsInHost: boolean;
  readonly #child: ChildProcess;
  readonly #undertaker: ChildProcess;
  readonly #tree: ProcessTree | undefined;
  readonly #ended: Promise<string>;
  #printed = '';
  #listener: ((message: Reply | Notice) => void) | undefined;

  constructor(file: string, method: LoadRequest['method'], config: Config) {
    const mark = randomUUID();
    this.memoryMiB = config.harness.memoryMiB;
    this.#tooLarge = outOfMemory(config);
    this.#runsInHost = typeof method === 'string' || method.module !== undefined;
    const child = fork(file, [], {
      detached: true,
      env: { ...process.env, [MARK_VARIABLE]: mark },
      execArgv: ['--expose-gc', `--max-old-space-size=${Math.ceil(this.memoryMiB) + HOST_MIB}`],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    this.#child = child;
    this.#tree = child.pid ? new ProcessTree(child.pid, mark) : undefined;
    this.#undertaker = spawn('sh', ['-c', UNDERTAKER, String(child.pid)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    for (const emitter of [this.#undertaker, this.#undertaker.stdin])
      emitter?.on('error', () => {});
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.#printed = (this.#printed + text).slice(-4 * KEPT_CHARACTERS);
      });
    }
    child.on('message', (message: Reply | Notice) => this.#listener?.(message));
    this.#ended = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve(`its process failed: ${message}`));
      child.on('exit', (code, signal) => resolve(`its process ${describeExit(code, signal)}`));
    });
    this.#ended.then((message) => {
      this.#listener?.({ outcome: { status: 'crashed', message }, spoilt: true });
      return this.stop();
    });
  }

  /** The outcome of a request, with its peak memory. It is `late` after `seconds` of silence. */
  async ask(
    request: Request,
    seconds: number,
    late: Failure,
    signal?: AbortSignal,
  ): Promise<Reply['outcome']> {
    signal?.throwIfAborted();
    this.#printed = '';
    for (const pid of this.#counted()) resetPeak(pid);
    const { outcome, spoilt, peakBytes } = await this.#watch(request, seconds, late, signal);
    if (spoilt) await this.stop();
    signal?.throwIfAborted();
    if (outcome.status === 'done') return outcome;
    if (outcome.status === 'ok') return { ...outcome, peakBytes };
    await sleep(LAST_WORDS_MS);
    const ranOut = spoilt && outcome.status === 'crashed' && OUT_OF_MEMORY.test(this.#printed);
    const stderr = this.#printed.slice(-KEPT_CHARACTERS).trim() || undefined;
    return { ...outcome, ...(ranOut && { status: 'out-of-memory' }), peakBytes, stderr };
  }

  /** Ends the host and everything that it started. */
  async stop(): Promise<void> {
    if (this.isAlive) {
      this.isAlive = false;
      this.#tree?.kill();
      this.#child.kill('SIGKILL');
      this.#undertaker.stdin?.end('\n');
    }
    await this.#ended;
    await sleep(LAST_WORDS_MS);
    // A process that could not be found may still hold these open.
    for (const stream of [this.#child.stdout, this.#child.stderr]) stream?.destroy();
  }

  #watch(
    request: Request,
    seconds: number,
    late: Failure,
    signal?: AbortSignal,
  ): Promise<Reply & { peakBytes?: number }> {
    const allowed = (this.memoryMiB + (this.#runsInHost ? HOST_MIB : 0)) * 2 ** 20;
    let known: Notice = { seconds };
    let heard = performance.now();
    let peak = 0;
    const measure = (): void => {
      const held = this.#counted().map(memoryOf);
      const together = held.reduce((sum, { now }) => sum + now, 0);
      if (!known.checking) peak = Math.max(peak, together, ...held.map((one) => one.peak));
      else if (together > allowed + CHECKING_BYTES) peak = together;
    };
    return new Promise((resolve) => {
      const end = (reply: Reply): void => {
        clearInterval(watchdog);
        this.#listener = undefined;
        measure();
        peak = Math.max(peak, ('peakBytes' in reply.outcome && reply.outcome.peakBytes) || 0);
        const cutShort = reply.spoilt && known.verdict && { outcome: known.verdict };
        const tooLarge = peak > allowed && { outcome: this.#tooLarge, spoilt: true };
        resolve({ ...reply, ...tooLarge, ...cutShort, peakBytes: peak || undefined });
      };
      const watchdog = setInterval(() => {
        measure();
        const isLate = performance.now() > heard + 1000 * known.seconds + GRACE_MS;
        if (isLate || peak > allowed || signal?.aborted) end({ outcome: late, spoilt: true });
      }, WATCH_EVERY_MS);
      this.#listener = (message) => {
        if ('outcome' in message) return end(message);
        if (message.checking) measure();
        known = { ...known, ...message };
        heard = performance.now();
      };
      this.#child.send(request, () => {});
    });
  }

  #counted(): number[] {
    if (!this.#tree) return [];
    return [...(this.#runsInHost ? [this.#child.pid as number] : []), ...this.#tree.descendants()];
  }
}
