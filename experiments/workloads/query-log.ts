import { InputError, LimitError, PathSyntaxError } from '../../src/errors.js';
import { inFull } from '../../src/graph/rdf/in-full.js';
import { withoutComment } from '../../src/paths/definition-lines.js';
import { parsePathFrom } from '../../src/paths/parse.js';
import type { Path } from '../../src/paths/path.js';
import { expandPrefixed, type Prefixes, readDeclarations } from '../../src/paths/prefixed-names.js';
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

const NAME = /^\s*(\d+)\s*,/;
const VARIABLE = /^[?$][\p{L}\p{N}_]+$/u;
const TERM = String.raw`<[^<>]*>|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^\S+)?|[^\s<>"|/()]+`;
const PATTERN = new RegExp(String.raw`^(${TERM})\s+(\S.*)\s(${TERM})$`, 'su');
/** It may end a pattern, as in SPARQL. A bare name may end in one of its own. */
const FULL_STOP = /(?:\s+|(?<=[>"]|\s[?$][\p{L}\p{N}_]+))\.$/u;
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
  const prefixes = new Map<string, string>();
  const queries = text.split(/\r\n|\r|\n/).flatMap((raw, index) => {
    const [numbering = '', name] = NAME.exec(raw) ?? [];
    const line = withoutComment(raw.slice(numbering.length)).trim();
    const rest = line.slice(readDeclarations(line, prefixes));
    try {
      return rest === '' && !name ? [] : [{ name, ...parseLine(rest, prefixes) }];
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

function parseLine(line: string, prefixes: Prefixes): LoggedQuery {
  const text = line.replace(MARKED_INVERSE, '^<');
  const parse = (expression: string): Path =>
    inFull({}, [parsePathFrom(expression, 0, prefixes)], [], {}).queries[0];
  const [, subject, path, object] = PATTERN.exec(text.replace(FULL_STOP, '')) ?? [];
  if (path === undefined) return { path: parse(text) };
  const [from, to] = [subject, object].map((term) => nodeOf(term, prefixes));
  if (from === undefined || to === undefined) {
    const sameEnds = from === to && subject.slice(1) === object.slice(1);
    return { path: parse(path), from, to, sameEnds: sameEnds || undefined };
  }
  // With no variable, `<a> / <b>` is an expression and `<a> <p> <b>` a pattern.
  try {
    return { path: parse(text) };
  } catch (error) {
    const isPattern = [from, to].every((term) => /^[<"]|:/.test(term));
    if (!(error instanceof PathSyntaxError) || !isPattern) throw error;
    return { path: parse(path), from, to };
  }
}

/** Undefined for a variable. One that is misspelt must not pass for a node, which has no answers. */
function nodeOf(term: string, prefixes: Prefixes): string | undefined {
  if (VARIABLE.test(term)) return undefined;
  if (/^(?![<"]).*\?[\p{L}\p{N}_]/u.test(term)) {
    throw new InputError(`${term} is not a variable; write <${term}> for a node of that name`);
  }
  const [iri] = expandPrefixed(term, prefixes);
  return iri === undefined ? term : `<${iri}>`;
}
