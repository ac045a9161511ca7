import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgressBar } from '../../scripts/cli/load-progress.js';
import { loadGraph } from '../../src/graph/load.js';
import { workspace } from '../support/cli.js';

const TEXT = `x\ta\t${'y'.repeat(1000)}\n`.repeat(600);

test.each([
  ['text', Buffer.from(TEXT)],
  ['gzip', gzipSync(TEXT)],
])('progress through %s rises to the size of the file', async (_, bytes) => {
  const file = workspace().write('graph', bytes);
  const reports = [];
  await loadGraph(file, { onProgress: (progress) => reports.push(progress) });
  const read = reports.map(({ bytesRead }) => bytesRead);
  expect(read).toEqual(read.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ file, bytesRead: bytes.length, totalBytes: bytes.length });
});

/** What standard error gets from a load that reports after `milliseconds`, and then warns. */
async function written(isTTY, milliseconds) {
  const { stderr } = process;
  const before = stderr.isTTY;
  onTestFinished(() => {
    stderr.isTTY = before;
    vi.restoreAllMocks();
  });
  stderr.isTTY = isTTY;
  let text = '';
  const write = (chunk) => {
    text += chunk;
    return true;
  };
  vi.spyOn(stderr, 'write').mockImplementation(write);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  await withProgressBar(write, async ({ onProgress, onWarning }) => {
    clock.mockReturnValue(milliseconds);
    onProgress?.({ file: 'g.tsv', bytesRead: 50e6, totalBytes: 200e6 });
    onWarning('a warning');
  });
  return text;
}

test('a long load shows a bar on a terminal, and wipes it before a warning', async () => {
  const [, after] = (await written(true, 5000)).split('50 of 200 MB read from g.tsv');
  expect(after).toContain('\x1b[2K');
  expect(after).toMatch(/a warning$/);
});

test.each([
  ['a short load', true, 100],
  ['a load with no terminal', false, 5000],
])('%s shows no bar', async (_, isTTY, milliseconds) => {
  expect(await written(isTTY, milliseconds)).toBe('a warning');
});
