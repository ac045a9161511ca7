import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { packageFile } from '../../src/package-file.js';
import { tsvCell } from '../../src/text/cells.js';
import { EXIT } from '../cli/run.js';

/** The command runs in a folder that holds the files, and prints the pairs. */
export const FILE_CASE = z.object({
  name: z.string(),
  files: z.record(z.string().regex(/^(?!\.\.?$)[^/\\]+$/, 'a name with no folder'), z.string()),
  args: z.array(z.string()),
  pairs: z.array(z.tuple([z.string(), z.string()])),
  /** A refusal whose message holds this text is right too. */
  orRefusalNaming: z.string().nullish(),
});

export function faultsInFileCase({
  files,
  args,
  pairs,
  orRefusalNaming,
}: z.infer<typeof FILE_CASE>): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'lav-rpq-case-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const command = [packageFile('dist/scripts/cli.js'), ...args];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, {
      cwd,
      encoding: 'utf8',
    });
    if (status === EXIT.badInput && orRefusalNaming && stderr.includes(orRefusalNaming)) return [];
    if (status !== EXIT.done) return [`exit ${status}: ${stderr.trim()}`];
    const linesOf = (text: string): string[] => text.split('\n').slice(0, -1);
    const missing = linesOf(pairs.map((pair) => `${pair.map(tsvCell).join('\t')}\n`).join(''));
    const extra: string[] = [];
    for (const line of linesOf(stdout)) {
      if (missing.includes(line)) missing.splice(missing.indexOf(line), 1);
      else extra.push(line);
    }
    return [...extra.map((line) => `extra: ${line}`), ...missing.map((line) => `missing: ${line}`)];
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
