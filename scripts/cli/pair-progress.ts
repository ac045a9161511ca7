import type { ProgressOptions } from '../../src/certain/bounds.js';

type OnProgress = NonNullable<ProgressOptions['onProgress']>;

/** A terminal has one line that is written over. Elsewhere each report is a line of its own. */
const MILLISECONDS = {
  terminal: { first: 1000, between: 250 },
  log: { first: 5000, between: 5000 },
};
const CLEAR_LINE = '\r\x1b[K';

/** Runs some work and, once it has gone on for a while, shows its numbers on standard error. */
export async function withPairProgress<Result>(
  work: (onProgress: OnProgress) => Promise<Result>,
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
): Promise<Result> {
  const { first, between } = MILLISECONDS[stream.isTTY ? 'terminal' : 'log'];
  const start = performance.now();
  let due = first;
  let state = 'still searching';
  const show = (): void => {
    const elapsed = performance.now() - start;
    if (elapsed < due) return;
    due = elapsed + between;
    const line = `${Math.floor(elapsed / 1000)} s: ${state}`;
    stream.write(stream.isTTY ? CLEAR_LINE + line : `${line}\n`);
  };
  // The timer runs while the solver does. Between its runs the work holds the thread, and calls in.
  const timer = setInterval(show, MILLISECONDS.terminal.between);
  try {
    return await work((counts) => {
      const [proved, undecided] = [counts.proved, counts.undecided].map((count) =>
        count.toLocaleString('en'),
      );
      state = `${proved} proved, ${undecided} undecided`;
      show();
    });
  } finally {
    clearInterval(timer);
    if (stream.isTTY && due > first) stream.write(CLEAR_LINE);
  }
}
