import { readFileSync } from 'node:fs';
import { InputError } from '../errors.js';
import { Decoder, emitWarning, type Warn } from './decoder.js';
import { readError } from './system-error.js';

/** What messages call a file. */
export function nameOfFile(file: string): string {
  if (file === '') throw new InputError('the name of a file is empty');
  return file === '-' ? 'standard input' : file;
}

/** The whole text of a small file, such as a views or config file. `-` is standard input. */
export function readText(file: string, warn: Warn = emitWarning): string {
  const name = nameOfFile(file);
  try {
    return new Decoder(name, warn).decode(readFileSync(file === '-' ? 0 : file), true);
  } catch (error) {
    throw readError(name, error);
  }
}
