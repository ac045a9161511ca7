import { InputError, PathSyntaxError } from '../errors.js';
import { placed, withoutComment } from './definition-lines.js';
import { parsePath } from './parse.js';
import type { Path } from './path.js';

/** Parses a file of one expression, which may run over several lines and have comments. */
export function parseQueryFile(text: string, file: string): Path {
  const lines = text.split(/\r\n|\r|\n/).map(withoutComment);
  const expression = lines.join('\n').trimEnd();
  if (expression === '') throw new InputError(`${file}: there is no expression`);
  try {
    return parsePath(expression);
  } catch (error) {
    if (!(error instanceof PathSyntaxError)) throw placed(error, file);
    throw placed(error, `${file}:${expression.slice(0, error.offset).split('\n').length}`);
  }
}
