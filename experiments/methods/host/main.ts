// The process in which one method is loaded, timed and checked. `HostProcess` is its other end.
import { inspect } from 'node:util';
import type { Config } from '../../config.js';
import { secondsSince } from '../../measure/sampling.js';
import {
  type AnswerRequest,
  type Failure,
  type LoadRequest,
  type Notice,
  outOfMemory,
  type Reply,
  type Request,
  timedOut,
} from '../protocol.js';
import { CHILDREN, refuseStragglers } from './children.js';
import { commandContender } from './command.js';
import { type Contender, MethodFault } from './contender.js';
import { type Court, Judge } from './judge.js';
import { loadModule } from './module.js';
import { loadOurs, type OurContender } from './ours.js';
import { PairSet } from './pair-set.js';
import { limitsOf } from './plain-input.js';
import { startServer } from './server.js';

/** Garbage past this much is collected between sets, so that it is not charged to the next. */
const GARBAGE_BYTES = 2 ** 25;
const LONGEST_MESSAGE = 500;

const send: (message: Reply | Notice) => void = (
  process.send as NonNullable<typeof process.send>
).bind(process);
// A library that finds this takes it for a channel to its own parent.
process.send = undefined;

interface Loaded {
  readonly request: LoadRequest;
  readonly contender: Contender;
  /** The processes that it started while loading, which may go on running. */
  readonly helpers: readonly number[];
}

let loaded: Loaded | undefined;
/** Our methods, loaded beside another only to show how its answer is wrong. */
const references = new Map<string, Promise<OurContender>>();
let restingBytes = process.memoryUsage.rss();

const court: Court = {
  get isOurs() {
    return typeof loaded?.request.method === 'string';
  },
  notify: send,
  async rightPairs(request: AnswerRequest) {
    const { method } = request.expected as NonNullable<AnswerRequest['expected']>;
    const loading = references.get(method) ?? loadOurs(method, loaded?.request as LoadRequest);
    references.set(method, loading);
    const { memoryBytes } = limitsOf(request.config);
    const pairs = new PairSet();
    for (const [source, target] of (await loading).evaluate(request, { memoryBytes })) {
      if (!request.description.sameEnds || source === target) pairs.add(source, target);
    }
    return pairs;
  },
};

process.on('disconnect', () => CHILDREN.kill());
process.on('message', async (request: Request) => {
  const reply = await serve(request).then(
    (outcome): Reply => ({ outcome }),
    (error) => replyTo(error, request),
  );
  if (process.memoryUsage.rss() > restingBytes + GARBAGE_BYTES) {
    send({ seconds: 60 });
    globalThis.gc?.();
    restingBytes = process.memoryUsage.rss();
  }
  send(reply);
});

async function serve(request: Request): Promise<Reply['outcome']> {
  if (request.kind === 'answer') {
    const { contender, helpers } = loaded as Loaded;
    const outcome = await new Judge(contender, request, court).measure();
    if (!court.isOurs) await refuseStragglers(helpers);
    return outcome;
  }
  const earlier = loaded;
  loaded = undefined;
  references.clear();
  await earlier?.contender.close?.();
  if (request.kind === 'close') return { status: 'done', seconds: 0 };
  const start = performance.now();
  const contender = await load(request);
  const seconds = contender.loadSeconds ?? secondsSince(start);
  loaded = { request, contender, helpers: CHILDREN.descendants() };
  return { status: 'done', seconds };
}

async function load(request: LoadRequest): Promise<Contender> {
  const { method } = request;
  if (typeof method === 'string') return loadOurs(method, request);
  if (method.folder) process.chdir(method.folder);
  if (method.command) return commandContender(method.command, request);
  return method.server ? startServer(method.server, request) : loadModule(method, request);
}

function replyTo(error: unknown, request: Request): Reply {
  const leftProcesses = CHILDREN.descendants().some((pid) => !loaded?.helpers.includes(pid));
  if (error instanceof MethodFault) {
    return { outcome: error.failure, spoilt: error.spoils || leftProcesses };
  }
  const outcome = failureOf(error, 'config' in request ? request.config : undefined);
  if (outcome.status === 'crashed') process.stderr.write(`${inspect(error)}\n`);
  // Loading the graph again is spared where the method stopped itself and left nothing behind.
  const isSound =
    outcome.status === 'unsupported'
      ? !leftProcesses
      : outcome.status !== 'out-of-memory' && CHILDREN.descendants().length === 0;
  return { outcome, spoilt: !isSound };
}

/** Errors are told by name, as a module may import another copy of this library. */
function failureOf(error: unknown, config?: Config): Failure {
  const { name, limit, message: text } = Object(error) as Record<string, unknown>;
  const message = String(text ?? inspect(error)).slice(0, LONGEST_MESSAGE);
  if (name === 'UnsupportedError') return { status: 'unsupported', message };
  if (name === 'LimitError' && config) {
    if (limit === 'size') return { status: 'unsupported', message };
    return limit === 'time' ? timedOut(config) : outOfMemory(config);
  }
  const isFull = /allocation failed|could not allocate|maximum size exceeded|out of memory/i.test(
    message,
  );
  const thrown = `it threw ${typeof name === 'string' ? `${name}: ` : ''}${message}`;
  return { status: isFull ? 'out-of-memory' : 'crashed', message: thrown };
}
