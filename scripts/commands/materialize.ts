import type { Command } from 'commander';
import { Budget } from '../../src/budget.js';
import { evaluateViews } from '../../src/evaluation/materialize.js';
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
import { addPairFlags, type PairFlags, printViewPairs } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';
import { warnOfUnknownLabels, warnOfUnknownNodes } from '../cli/warnings.js';

interface Flags extends GraphFlags, PairFlags, CommonFlags {
  readonly views: string;
}

export function define(command: Command): void {
  command.description('Print the viewgraph: every pair of every view.');
  addGraphFlags(command, 'the graph');
  addViewsFlag(command);
  addPairFlags(command);
  addCommonFlags(command);
  addExamples(command, 'materialize --graph flights.tsv --views views.txt > viewgraph.tsv');
  command.action(async (flags: Flags) => {
    const views = readViews(flags.views);
    const options = readCommonFlags(flags);
    const graph = await readGraph(flags);
    const paths = views.map((view) => view.path);
    warnOfUnknownLabels(graph, paths, options.predicates);
    warnOfUnknownNodes(graph, flags);
    await printViewPairs(evaluateViews(graph, views, options, flags, new Budget(options)), flags);
  });
}
