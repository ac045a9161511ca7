// The thread that holds clingo. It is a thread because only ending one can stop a running solver.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type MessagePort, parentPort } from 'node:worker_threads';
import clingo from 'clingo-wasm';

export interface SolverRequest {
  readonly program: string;
  /** How many models to find; 0 for all. */
  readonly models: number;
  readonly flags: string[];
  readonly memoryBytes: number;
}

/** Any number of `model` replies, each with the shown terms as clingo prints them, then one other. */
export type SolverReply =
  | { readonly kind: 'model'; readonly terms: string }
  | { readonly kind: 'finished' | 'out-of-memory' }
  | { readonly kind: 'failed'; readonly message: string };

const WASM_PAGE_BYTES = 65_536;

const port = parentPort as MessagePort;
const reply = (message: SolverReply): void => port.postMessage(message);

/** What the current call reads and has written. */
const newCall = (program: string, memoryBytes: number) => ({
  input: Buffer.from(program).values(),
  memoryBytes,
  refusedMemory: false,
  terms: undefined as string | undefined,
  report: [] as string[],
  errors: [] as string[],
});
let call = newCall('', Infinity);

// clingo-wasm greets on standard output. A thread has a console of its own.
console.info = () => {};

/** Emscripten's hook for loading a module. It is the only way to get at the solver's memory. */
function instantiateWasm(
  imports: WebAssembly.Imports,
  done: (instance: WebAssembly.Instance) => void,
): WebAssembly.Exports {
  const file = createRequire(import.meta.url).resolve('clingo-wasm/dist/clingo.wasm');
  const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), imports);
  for (const exported of Object.values(instance.exports)) {
    if (exported instanceof WebAssembly.Memory) keepWithinLimit(exported);
  }
  done(instance);
  return instance.exports;
}

/**
 * The module declares its own memory, with a ceiling of 2 GiB that no setting lowers, and a worker's
 * `resourceLimits` do not count it. So this one object gets a `grow` that can refuse, which clingo
 * sees as a failed allocation.
 */
function keepWithinLimit(memory: WebAssembly.Memory): void {
  const grow = memory.grow.bind(memory);
  memory.grow = (pages: number): number => {
    // A refusal is followed by a more modest request, so only the last one counts.
    call.refusedMemory = true;
    const bytes = memory.buffer.byteLength + pages * WASM_PAGE_BYTES;
    if (bytes > call.memoryBytes) throw new RangeError('past the memory limit');
    const before = grow(pages);
    call.refusedMemory = false;
    return before;
  };
}

/** Passes each model on as clingo prints it, so that what was found outlives a timeout. */
function print(line: string): void {
  if (call.terms === undefined) {
    call.report.push(line);
    if (line.endsWith('"Value": [')) call.terms = '';
  } else if (line.trimStart().startsWith(']')) {
    reply({ kind: 'model', terms: call.terms });
    call.terms = undefined;
    call.report.push(line);
  } else {
    call.terms += line;
  }
}

function verdict(models: number): SolverReply {
  if (call.refusedMemory || call.errors.some((line) => line.includes('bad_alloc'))) {
    return { kind: 'out-of-memory' };
  }
  if (call.errors.length > 0) return { kind: 'failed', message: call.errors.join('\n') };
  const { Result, Models } = JSON.parse(call.report.join(''));
  const finished = Result !== 'UNKNOWN' && (Models.More === 'no' || Models.Number === models);
  return finished ? { kind: 'finished' } : { kind: 'failed', message: 'the search ended early' };
}

const settings = {
  singleThreaded: true,
  print,
  printErr: (line: string) => call.errors.push(line),
  stdin: () => call.input.next().value ?? null,
  instantiateWasm,
};
const run = await clingo.init(settings);

port.on('message', ({ program, models, flags, memoryBytes }: SolverRequest) => {
  call = newCall(program, memoryBytes);
  // A program passed as the argument is copied to a stack of 1 MiB. A file can have any length.
  run('#include "/dev/stdin".', models, ['--warn=none', '--heuristic=Domain', ...flags]);
  reply(verdict(models));
});
