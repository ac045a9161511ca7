import { option } from '../../../errors.js';
import type { GraphFormat } from '../detect.js';
import { BLANKS } from '../rows.js';
import { isNumber } from './cell-shapes.js';

export interface FoundDelimiter {
  readonly delimiter: string;
  readonly why: string;
  /** A warning, unless a dialect bears the choice out. */
  readonly doubt?: string;
}

const DELIMITERS = ['\t', ',', ';', '|'];
const COMMENT_OR_QUOTED = /^ *(?:#(?:[ \t].*)?|% .*)$|"(?<=(?:^|[\t,;|]) *")(?:[^"]|"")*"/gm;
const SAMPLE_LINES = 100;

/** The delimiter that cuts the most lines into one same number of cells: three or more, or else two. */
export function detectDelimiter(head: string, format: GraphFormat | undefined): FoundDelimiter {
  const lines = sampleLines(head);
  const declared = /^sep=(.)$/i.exec(lines[0] ?? '')?.[1];
  if (declared) return { delimiter: declared, why: 'its sep= line' };
  const why = 'it splits the first rows evenly';
  const usual = format === 'csv' ? ',' : '\t';
  const present = DELIMITERS.filter((one) => lines.some((line) => line.includes(one)));
  if (present.length === 0) return spacesIn(lines) ?? { delimiter: usual, why: 'no other fits' };
  // Names seldom hold tabs, and often hold the others.
  const tabbed = lines.filter((line) => line.includes('\t')).length;
  const hasTabbedTriples = linesCut(lines, '\t', 3) > 0;
  if (!hasTabbedTriples && lines.every(areNumbers) && lines.some((line) => /\S +\S/.test(line)))
    return { delimiter: BLANKS, why };
  if (2 * tabbed > lines.length && (usual === '\t' || hasTabbedTriples))
    return { delimiter: '\t', why };
  const mostCut = (fewest: number): number =>
    Math.max(...present.map((one) => linesCut(lines, one, fewest)));
  const fewest = 2 * mostCut(3) < mostCut(2) ? 2 : 3;
  const most = mostCut(fewest);
  const fitting = present.filter((one) => linesCut(lines, one, fewest) === most);
  if (fewest === 2 && fitting.includes(usual)) return { delimiter: usual, why };
  const [delimiter, rival] = fitting;
  if (rival === undefined || delimiter === '\t') return { delimiter, why };
  const doubt = `cells are split at '${delimiter}', but '${rival}' fits too; choose with ${option('delimiter')}`;
  return { delimiter, why, doubt };
}

/** The first lines that are neither blank nor comments, with nothing left between quotes. */
function sampleLines(head: string): string[] {
  const bare = head.replace(COMMENT_OR_QUOTED, (text) => (text[0] === '"' ? '""' : ''));
  const lines = bare.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  return lines.slice(0, SAMPLE_LINES);
}

function spacesIn(lines: readonly string[]): FoundDelimiter | undefined {
  const why = 'the first rows have no other';
  const arePairs = lines.length > 0 && lines.every((line) => /^ *\d+ +\d+ *$/.test(line));
  if (arePairs) return { delimiter: ' ', why };
  const widths = lines.map((line) => line.trim().split(/ +/).length);
  const isEven = (width: number): boolean =>
    2 * widths.filter((other) => other === width).length > widths.length;
  if (!widths.some((width) => width > 1 && isEven(width))) return undefined;
  // More than three words may be names with spaces, unless the further ones are numbers.
  if (!lines.some((line) => line.trim().split(/ +/).slice(3).every(isNumber))) {
    return undefined;
  }
  return {
    delimiter: ' ',
    why,
    doubt: `cells are split at spaces; if that is right, say ${option('delimiter', ' ')}`,
  };
}

function areNumbers(line: string): boolean {
  return line
    .trim()
    .split(/[ \t]+/)
    .every(isNumber);
}

function linesCut(lines: readonly string[], delimiter: string, fewest: number): number {
  const linesWith = new Map<number, number>();
  for (const line of lines) {
    const cells = line.split(delimiter).length;
    if (cells >= fewest) linesWith.set(cells, (linesWith.get(cells) ?? 0) + 1);
  }
  return Math.max(0, ...linesWith.values());
}
