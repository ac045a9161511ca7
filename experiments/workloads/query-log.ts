import { InputError, LimitError, PathSyntaxError } from '../../src/errors.js';
import { withoutComment } from '../../src/paths/definition-lines.js';
import { parsePath } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { readText } from '../../src/text/read-text.js';
import type { Lines } from './settings.js';

/** A line of a file of queries. Its ends are terms as the line writes them, such as `<iri>`. */
export interface LoggedQuery {
  readonly name?: string;
  readonly path: Path;
  readonly from?: string;
  readonly to?: string;
  readonly sameEnds?: true;
}

const MOST_FAULTS_SHOWN = 5;

const NAME = /^(\d+)\s*,\s*/;
const VARIABLE = /^[?$][\p{L}\p{N}_]+$/u;
const TERM = String.raw`<[^<>]*>|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^\S+)?|[^\s<>"|/()]+`;
const PATTERN = new RegExp(String.raw`^(${TERM})\s+(\S.*)\s(${TERM})$`, 'su');
/** The logs of Arroyuelo, Hogan, Navarro and Rojas-Ledesma write `^<iri>` as `<%iri>`. */
const MARKED_INVERSE = /<%(?=[a-z][a-z0-9+.-]*:)/gi;

/** The queries of a file, or half of them. An error names the lines that do not parse. */
export function readQueryLog(file: string, lines?: Lines): LoggedQuery[] {
  const all = parseQueryLog(readText(file), file);
  const queries = all.filter((_, at) => !lines || at % 2 === (lines === 'odd' ? 0 : 1));
  if (queries.length > 0) return queries;
  throw new InputError(`${file}: there is no query${lines ? ` on its ${lines} lines` : ''}`);
}

export function parseQueryLog(text: string, file: string): LoggedQuery[] {
  const faults: string[] = [];
  const queries = text.split(/\r\n|\r|\n/).flatMap((raw, index) => {
    const line = withoutComment(raw).trim();
    try {
      return line === '' ? [] : [parseLine(line)];
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LimitError)) throw error;
      faults.push(`${file}:${index + 1}: ${error.message}`);
      return [];
    }
  });
  if (faults.length === 0) return queries;
  const hidden = faults.splice(MOST_FAULTS_SHOWN).length;
  throw new InputError([...faults, ...(hidden > 0 ? [`and ${hidden} more`] : [])].join('\n'));
}

function parseLine(line: string): LoggedQuery {
  const [prefix = '', name] = NAME.exec(line) ?? [];
  const text = line.slice(prefix.length).replace(MARKED_INVERSE, '^<');
  const [, subject, path, object] = PATTERN.exec(text.replace(/(?:\s+|(?<=[>"]))\.$/, '')) ?? [];
  if (path === undefined) return { name, path: parsePath(text) };
  const [from, to] = [subject, object].map((term) => (VARIABLE.test(term) ? undefined : term));
  if (from === undefined || to === undefined) {
    return { name, path: parsePath(path), from, to, sameEnds: subject === object || undefined };
  }
  // With no variable, `<a> / <b>` is an expression and `<a> <p> <b>` a pattern.
  try {
    return { name, path: parsePath(text) };
  } catch (error) {
    const isPattern = [from, to].every((term) => /^[<"]|:/.test(term));
    if (!(error instanceof PathSyntaxError) || !isPattern) throw error;
    return { name, path: parsePath(path), from, to };
  }
}
