import { tsvCell } from '../../../src/text/cells.js';
import type { LoadRequest } from '../protocol.js';
import { type Contender, MethodFault, textOfQuery } from './contender.js';
import { shown } from './module.js';
import { OutputLines, takeRow } from './output-lines.js';
import { type Program, startProgram } from './program.js';

/** `ready` or `done`, and perhaps the seconds by the server's own clock. */
const LAST_LINE = /^(ready|done)(?: +(\d*\.?\d+(?:e[+-]?\d+)?))? *$/i;
/** How long a server has to exit once its input ends, and its output to arrive once it has. */
const PARTING_MS = 500;

/**
 * A method that is one process for each graph. It prints `ready`. Then, for each line of query,
 * source and target that it reads, it prints the pairs and `done`, or just `unsupported`.
 */
export async function startServer(
  words: readonly string[],
  { input, config }: LoadRequest,
): Promise<Contender> {
  const { answers = 'pairs' } = config.workload ?? {};
  const program = startProgram(words, { graph: input.graphFile, views: input.viewsFile, answers });
  const readUntil = rowReader(program);
  const loadSeconds = await readUntil('ready', (row) => {
    throw new MethodFault(`it printed ${shown(row)} before the line "ready"`, true);
  });
  return {
    loadSeconds,
    async answer(request, tally) {
      const { from = '', to = '' } = request.description;
      const line = `${textOfQuery(request)}\t${tsvCell(from)}\t${tsvCell(to)}\n`;
      tally.start();
      program.child.stdin.write(line);
      let refusal: MethodFault | undefined;
      const ownSeconds = await readUntil('done', (row) => {
        try {
          takeRow(row, request, tally);
        } catch (error) {
          // The rest of this answer is still to come, unless the server has itself given up.
          if (!(error instanceof MethodFault) || error.spoils || row.startsWith('unsupported'))
            throw error;
          refusal = error;
        }
      });
      const seconds = tally.stop();
      if (refusal) throw refusal;
      return { seconds: ownSeconds ?? seconds };
    },
    async close() {
      program.child.stdin.end();
      const timer = setTimeout(() => program.child.kill('SIGKILL'), PARTING_MS);
      await program.ended;
      clearTimeout(timer);
    },
  };
}

type ReadUntil = (word: string, take: (row: string) => void) => Promise<number | undefined>;

function rowReader({ child, ended }: Program): ReadUntil {
  // A process that the server started may hold its output open after it has died.
  ended.then(() => setTimeout(() => child.stdout.destroy(), PARTING_MS));
  const chunks = child.stdout[Symbol.asyncIterator]();
  const lines = new OutputLines();
  let rows: string[] = [];
  let next = 0;
  return async (word, take) => {
    for (;;) {
      while (next < rows.length) {
        const row = rows[next++];
        const [, last, seconds] = LAST_LINE.exec(row) ?? [];
        if (last === word) return seconds === undefined ? undefined : Number(seconds);
        take(row);
      }
      const { value } = await chunks.next().catch(() => ({ value: undefined }));
      if (!value)
        throw new MethodFault((await ended) ?? `it exited before the line "${word}"`, true);
      [rows, next] = [lines.read(value), 0];
    }
  };
}
