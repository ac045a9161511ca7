import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import { addExamples } from '../cli/run.js';

const NAME = 'playground.html';
const TITLE = '<title>lav-rpq playground</title>';

export function define(command: Command): void {
  command.description('Write a page on which to try views and queries. It works offline.');
  command.option('--out <file>', 'where to write the page', NAME);
  addExamples(command, 'playground');
  command.action(({ out }: { out: string }) => {
    const isFolder = out.endsWith('/') || statSync(out, { throwIfNoEntry: false })?.isDirectory();
    const file = isFolder ? join(out, NAME) : out;
    if (existsSync(file) && statSync(file).size > 0 && !readFileSync(file).includes(TITLE)) {
      throw new InputError(
        `${file} exists and is not a playground; choose another name with --out`,
      );
    }
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, readFileSync(packageFile(`dist/${NAME}`)));
    console.log(`Open ${pathToFileURL(resolve(file))}`);
  });
}
