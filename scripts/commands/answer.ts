import { type Command, Option } from 'commander';
import { answer } from '../../src/rewriting/answer.js';
import { METHODS, type Method } from '../../src/rewriting/methods.js';
import {
  addCommonFlags,
  addGraphFlags,
  addQueryFlag,
  addViewsFlag,
  type CommonFlags,
  type GraphFlags,
  readCommonFlags,
  readGraph,
  readQuery,
  readViews,
} from '../cli/inputs.js';
import { addPairFlags, type PairFlags, printPairs } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';

interface Flags extends GraphFlags, PairFlags, CommonFlags {
  readonly views: string;
  readonly query: string;
  readonly method: Method;
}

export function define(command: Command): void {
  command.description('Answer a query from the views alone, by its maximal rewriting.');
  addGraphFlags(command, 'the viewgraph: source, view, target');
  addViewsFlag(command);
  addQueryFlag(command);
  const methods = "bit-nfa and dfa are the paper's two methods; auto is the fastest";
  command.addOption(new Option('--method <method>', methods).choices(METHODS).default('auto'));
  addPairFlags(command);
  addCommonFlags(command);
  addExamples(command, "answer --graph viewgraph.tsv --views views.txt --query 'AC*/LH?'");
  command.action(async (flags: Flags) => {
    const query = readQuery(flags.query);
    const views = readViews(flags.views);
    const { from, to, method } = flags;
    const options = { ...readCommonFlags(flags), from, to, method };
    await printPairs(answer(await readGraph(flags), views, query, options), flags);
  });
}
