import { createRequire } from 'node:module';
import type * as CliProgress from 'cli-progress';
import type { LoadProgress } from '../../src/graph/input/input.js';

/** A load that ends sooner than this shows nothing. */
const QUIET_MILLISECONDS = 700;

/** What a load is given, so that its warnings do not land in the middle of the bar. */
export interface Watchers {
  readonly onProgress?: (progress: LoadProgress) => void;
  readonly onWarning: (message: string) => void;
}

/** Runs a load. If it is long and standard error is a terminal, a bar shows there until it ends. */
export async function withProgressBar<T>(
  warn: (message: string) => void,
  load: (watchers: Watchers) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return load({ onWarning: warn });
  const start = performance.now();
  let shown: { readonly file: string; readonly bar: CliProgress.SingleBar } | undefined;
  const hide = (): void => {
    shown?.bar.stop();
    shown = undefined;
  };
  const onProgress = ({ file, bytesRead, totalBytes }: LoadProgress): void => {
    if (performance.now() - start < QUIET_MILLISECONDS) return;
    if (shown?.file !== file) {
      hide();
      shown = { file, bar: newBar(totalBytes) };
      shown.bar.start(totalBytes ?? 0, bytesRead, { file, read: megabytes(bytesRead) });
    }
    shown.bar.update(bytesRead, { read: megabytes(bytesRead) });
    // The edges are sorted next, and the bar's timer cannot run meanwhile.
    if (bytesRead === totalBytes) shown.bar.render();
  };
  const onWarning = (message: string): void => {
    hide();
    warn(message);
  };
  try {
    return await load({ onProgress, onWarning });
  } finally {
    hide();
  }
}

function newBar(totalBytes: number | undefined): CliProgress.SingleBar {
  const { SingleBar, Presets } = createRequire(import.meta.url)(
    'cli-progress',
  ) as typeof CliProgress;
  const amount = totalBytes ? `{bar} {read} of ${megabytes(totalBytes)} MB` : '{read} MB';
  const options = {
    format: `${amount} read from {file}`,
    barsize: 30,
    linewrap: true,
    clearOnComplete: true,
  };
  return new SingleBar(options, Presets.shades_classic);
}

function megabytes(bytes: number): string {
  return Math.round(bytes / 1e6).toLocaleString('en');
}
