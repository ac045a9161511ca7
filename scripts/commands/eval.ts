import type { Command } from 'commander';
import { evaluate } from '../../src/evaluation/evaluate.js';
import {
  addCommonFlags,
  addGraphFlags,
  addQueryFlag,
  type CommonFlags,
  type GraphFlags,
  readCommonFlags,
  readGraph,
  readQuery,
} from '../cli/inputs.js';
import { addPairFlags, type PairFlags, printPairs } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';
import { warnOfUnknownLabels, warnOfUnknownNodes } from '../cli/warnings.js';

interface Flags extends GraphFlags, PairFlags, CommonFlags {
  readonly query: string;
}

export function define(command: Command): void {
  command.description('Answer a query on a graph.');
  addGraphFlags(command, 'the graph');
  addQueryFlag(command);
  addPairFlags(command);
  addCommonFlags(command);
  addExamples(command, "eval --graph flights.tsv --query 'AC+/LH?' --from Victoria");
  command.action(async (flags: Flags) => {
    const query = readQuery(flags.query);
    const options = { ...readCommonFlags(flags), from: flags.from, to: flags.to };
    const graph = await readGraph(flags);
    warnOfUnknownLabels(graph, [query], options.predicates);
    warnOfUnknownNodes(graph, flags);
    await printPairs(evaluate(graph, query, options), flags);
  });
}
