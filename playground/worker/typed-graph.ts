import { type Edge, Graph, InputError } from '../../src/browser.js';

/** A name in double quotes, a bare name, or a quote that is never closed. */
const SPACED_NAME = /"([^"]+)"|([^\s,"]+)|"/g;
const TABBED_NAME = /([^\t]*[^\t ][^\t]*)/g;

/** A graph typed as `source label target` on each line, with spaces, commas or tabs between. */
export function parseTypedGraph(text: string): Graph {
  return Graph.from(text.split(/\r?\n/).flatMap((line, index) => edgesOn(line, index + 1)));
}

function edgesOn(line: string, lineNumber: number): Edge[] {
  if (/^\s*(#|$)/.test(line)) return [];
  const fault = (column: number, cause: string): InputError => {
    const shown = `  ${line.replaceAll('\t', ' ')}\n  ${' '.repeat(column)}^`;
    return new InputError(`line ${lineNumber}, column ${column + 1}: ${cause}\n${shown}`);
  };
  const matches = [...line.matchAll(line.trim().includes('\t') ? TABBED_NAME : SPACED_NAME)];
  const names = matches.map((match) => {
    const name = match[1] ?? match[2];
    if (name === undefined)
      throw fault(match.index, 'this quote holds no name, or is never closed');
    return name.trim();
  });
  if (names.length > 3) {
    throw fault(matches[3].index, 'an edge has three names; put a name with spaces in "quotes"');
  }
  if (names.length < 3) throw fault(line.length, 'an edge is a source, a label and a target');
  return [[names[0], names[1], names[2]]];
}
