import type { Command } from 'commander';
import { forEachEdge } from '../../src/graph/edges/compress.js';
import type { Choice } from '../../src/graph/formats/reading.js';
import type { Graph } from '../../src/graph/graph.js';
import { shortName } from '../../src/graph/rdf/prefixes.js';
import { printLabel } from '../../src/paths/print.js';
import { shortened } from '../../src/text/shown.js';
import { withFlags } from '../cli/flag-names.js';
import { addGraphFlags, type GraphFlags, readGraphWithChoices } from '../cli/inputs.js';
import { write } from '../cli/output.js';
import { addExamples } from '../cli/run.js';

const LABELS_SHOWN = 10;
const EDGES_SHOWN = 5;
const LONGEST_NAME = 100;

export function define(command: Command): void {
  command.description('Show how a graph is read, and what it holds.');
  addGraphFlags(command, 'the graph');
  addExamples(command, 'inspect --graph flights.tsv', 'inspect --graph routes.csv --columns 3,1,5');
  command.action(async (flags: GraphFlags) => {
    const { graph, files } = await readGraphWithChoices(flags);
    const sizes = Object.entries({
      Nodes: graph.nodeCount,
      Edges: graph.edgeCount,
      Labels: graph.labels.length,
    });
    const sections = [
      ...files.map(({ name, choices }) => section(name, choices.map(choiceRow))),
      section(
        flags.undirected ? 'The graph, with every edge both ways' : 'The graph',
        sizes.map(([what, count]) => [what, counted(count)]),
      ),
      section('Commonest labels, as a query writes them', labelRows(graph)),
      section('Some edges: source, label, target', edgeRows(graph)),
    ];
    await write(sections.filter(Boolean).join('\n'));
  });
}

function choiceRow({ what, value, why }: Choice): string[] {
  return [what, printable(value), `(${withFlags(why)})`];
}

function labelRows(graph: Graph): string[][] {
  const counts = new Float64Array(graph.labels.length);
  forEachEdge(graph.forward, (_, label) => counts[label]++);
  const commonest = [...counts.keys()]
    .sort((one, other) => counts[other] - counts[one])
    .slice(0, LABELS_SHOWN);
  const width = counted(counts[commonest[0]] ?? 0).length;
  return commonest.map((label) => [
    counted(counts[label]).padStart(width),
    labelOf(graph, graph.labels[label]),
  ]);
}

function edgeRows(graph: Graph): string[][] {
  const rows: string[][] = [];
  const node = (name: string): string => printable(shortName(name, graph.prefixes));
  for (const [source, label, target] of graph.edges()) {
    if (rows.push([node(source), labelOf(graph, label), node(target)]) === EDGES_SHOWN) break;
  }
  return rows;
}

function labelOf({ prefixes }: Graph, label: string): string {
  return printable(printLabel(shortName(label, prefixes)));
}

/** A heading over aligned columns, or nothing if there are no rows. */
function section(heading: string, rows: readonly string[][]): string {
  if (rows.length === 0) return '';
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd();
  return `${[heading, ...rows.map(line)].join('\n')}\n`;
}

function printable(name: string): string {
  return shortened(/\p{Cc}|^\s|\s$/u.test(name) ? JSON.stringify(name) : name, LONGEST_NAME);
}

function counted(count: number): string {
  return count.toLocaleString('en');
}
