import type { Command } from 'commander';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { addEndFlags, type EndFlags, readEndFlags, warnOfUnknownEnds } from '../cli/ends.js';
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
import { addPathsFlag, addPrintFlags, type PrintFlags, printAnswers } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';
import { warnOfUnknownLabels } from '../cli/warnings.js';

interface Flags extends GraphFlags, EndFlags, PrintFlags, CommonFlags {
  readonly query: string;
}

export function define(command: Command): void {
  command.description('Answer a query on a graph.');
  addGraphFlags(command, 'the graph');
  addQueryFlag(command);
  addEndFlags(command);
  addPathsFlag(command);
  addPrintFlags(command);
  addCommonFlags(command);
  addExamples(
    command,
    "eval --graph flights.tsv --query 'AC+/LH?' --from Victoria",
    "eval --graph flights.tsv --query '_+' --from Victoria --limit 3 --paths",
  );
  command.action(async (flags: Flags) => {
    const query = readQuery(flags.query);
    const options = { ...readCommonFlags(flags), ...readEndFlags(flags) };
    const graph = await readGraph(flags);
    warnOfUnknownLabels(graph, [query], options.predicates);
    warnOfUnknownEnds([graph], options, [query]);
    await printAnswers(evaluate(graph, query, options), flags);
  });
}
