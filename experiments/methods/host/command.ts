import { secondsSince } from '../../measure/sampling.js';
import { memoryOf } from '../processes/process-tree.js';
import type { AnswerRequest, LoadRequest } from '../protocol.js';
import { refuseStragglers } from './children.js';
import { type Contender, type Effort, MethodFault, textOfQuery } from './contender.js';
import { OutputLines, takeRow } from './output-lines.js';
import { startProgram } from './program.js';
import type { Tally } from './tally.js';

/** Output up to this size is read only after the command has ended, so as not to slow it. */
const BACKLOG_BYTES = 2 ** 26;
/** Its memory is read ever less often: after this share of the time that it has run. */
const MEMORY_INTERVAL_SHARE = 0.1;

/** A method that is a process for each answer, timed from its start to its exit. */
export function commandContender(words: readonly string[], { input }: LoadRequest): Contender {
  return {
    answer(request, tally) {
      const { from, to } = request.description;
      const values = {
        graph: input.graphFile,
        views: input.viewsFile,
        from,
        to,
        query: textOfQuery(request),
      };
      return runCommand(words, values, request, tally);
    },
  };
}

async function runCommand(
  words: readonly string[],
  values: Readonly<Record<string, string | undefined>>,
  request: AnswerRequest,
  tally: Tally,
): Promise<Effort> {
  const { answers = 'pairs' } = request.config.workload ?? {};
  tally.start();
  const start = performance.now();
  const { child, ended } = startProgram(words, { ...values, answers });
  child.stdin.end();
  const lines = new OutputLines();
  const take = (chunk?: Buffer): void => {
    for (const row of lines.read(chunk)) takeRow(row, request, tally);
  };
  const backlog: Buffer[] = [];
  let bytes = 0;
  const drained = new Promise<void>((resolve, reject) => {
    child.stdout.on('close', resolve).on('data', (chunk: Buffer) => {
      backlog.push(chunk);
      bytes += chunk.length;
      try {
        if (bytes > BACKLOG_BYTES) backlog.splice(0).forEach(take);
      } catch (error) {
        reject(error);
      }
    });
  });
  const peakSoFar = watchMemory(child.pid, start);
  const fault = await Promise.race([ended, drained.then(() => ended)]);
  const seconds = secondsSince(start);
  const peakBytes = peakSoFar();
  tally.stop();
  if (fault) throw new MethodFault({ status: 'crashed', message: fault, peakBytes }, true);
  await refuseStragglers();
  await drained;
  [...backlog, undefined].forEach(take);
  return { seconds, peakBytes };
}

/** Gives the function that ends the watch and tells the peak. Node cannot ask for it afterwards. */
function watchMemory(pid: number | undefined, start: number): () => number {
  let peak = 0;
  let timer: NodeJS.Timeout | undefined;
  const look = (): void => {
    peak = Math.max(peak, memoryOf(pid as number).peak);
    timer = setTimeout(look, MEMORY_INTERVAL_SHARE * (performance.now() - start));
  };
  if (pid) look();
  return () => {
    clearTimeout(timer);
    return peak;
  };
}
