import { readFileSync } from 'node:fs';
import { InputError } from '../errors.js';

/** The whole text of a small file, such as a views or config file. */
export function readText(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${(error as Error).message}`);
  }
}
