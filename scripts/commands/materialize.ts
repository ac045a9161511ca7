import type { Command } from 'commander';
import { Budget } from '../../src/budget.js';
import { evaluateViews } from '../../src/evaluation/materialize.js';
import { addEndFlags, type EndFlags, readEndFlags, warnOfUnknownEnds } from '../cli/ends.js';
import {
  addCommonFlags,
  addGraphFlags,
  addViewsFlag,
  type CommonFlags,
  type GraphFlags,
  readCommonFlags,
  readGraph,
  readViews,
} from '../cli/inputs.js';
import { addPrintFlags, type PrintFlags, printViewPairs } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';
import { warnOfUnknownLabels } from '../cli/warnings.js';

interface Flags extends GraphFlags, EndFlags, PrintFlags, CommonFlags {
  readonly views: string;
}

export function define(command: Command): void {
  command.description('Print the viewgraph: every pair of every view.');
  addGraphFlags(command, 'the graph');
  addViewsFlag(command);
  addEndFlags(command);
  addPrintFlags(command);
  addCommonFlags(command);
  addExamples(command, 'materialize --graph flights.tsv --views views.txt > viewgraph.tsv');
  command.action(async (flags: Flags) => {
    const views = readViews(flags.views);
    const options = readCommonFlags(flags);
    const ends = readEndFlags(flags);
    const graph = await readGraph(flags);
    const paths = views.map((view) => view.path);
    warnOfUnknownLabels(graph, paths, options.predicates);
    warnOfUnknownEnds([graph], ends, paths);
    await printViewPairs(evaluateViews(graph, views, options, ends, new Budget(options)), flags);
  });
}
