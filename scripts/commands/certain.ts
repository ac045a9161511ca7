import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { DOMAINS, type DomainOptions } from '../../src/certain/answering-problem.js';
import { type Explanation, findCounterexample } from '../../src/certain/counterexample.js';
import {
  certainAnswers,
  type Decision,
  type Inconsistent,
  possibleAnswers,
} from '../../src/certain/decide.js';
import { InputError, LimitError } from '../../src/errors.js';
import type { Pair } from '../../src/evaluation/answers.js';
import { evaluate } from '../../src/evaluation/evaluate.js';
import { Graph } from '../../src/graph/graph.js';
import { label } from '../../src/paths/path.js';
import {
  addConstraintFlags,
  type ConstraintFlags,
  readConstraintFlags,
} from '../cli/constraints.js';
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
import { warn } from '../cli/output.js';
import { withPairProgress } from '../cli/pair-progress.js';
import {
  addPairFlags,
  type PairFlags,
  pairText,
  printPairs,
  printViewPairs,
} from '../cli/pairs.js';
import { addExamples, EXIT } from '../cli/run.js';
import {
  warnOfLabelsOutsideViews,
  warnOfUnknownNodes,
  warnOfUnknownViews,
} from '../cli/warnings.js';

const MOST_UNDECIDED_SHOWN = 10;

interface Flags extends GraphFlags, PairFlags, CommonFlags, ConstraintFlags {
  readonly views: string;
  readonly query: string;
  readonly domain: DomainOptions['domain'];
  readonly possible?: boolean;
  readonly explain?: boolean;
  readonly undecided?: string;
}

export function define(command: Command): void {
  command.description('Print the pairs that hold in every database consistent with the views.');
  addGraphFlags(command, 'the viewgraph: source, view, target');
  addViewsFlag(command);
  addQueryFlag(command);
  const domain = "closed: a database has no nodes but the viewgraph's";
  const explain = 'with --from and --to, print a database in which that pair is no answer';
  command
    .addOption(new Option('--domain <domain>', domain).choices(DOMAINS).default('open'))
    .option('--possible', 'print the pairs that hold in some database')
    .addOption(new Option('--explain', explain).conflicts(['possible', 'count', 'undecided']))
    .option('--undecided <file>', 'write here the pairs that a limit leaves undecided');
  addConstraintFlags(command);
  addPairFlags(command);
  addCommonFlags(command);
  const inputs = "certain --graph viewgraph.tsv --views views.txt --query 'a/c|b/d'";
  addExamples(command, inputs, `${inputs} --explain --from 1 --to 2 > counterexample.tsv`);
  command.action(async (flags: Flags) => {
    const pair = flags.explain ? pairToExplain(flags) : undefined;
    const query = readQuery(flags.query);
    const views = readViews(flags.views);
    const options = {
      ...readCommonFlags(flags),
      ...readConstraintFlags(flags),
      domain: flags.domain,
    };
    const viewgraph = await readGraph(flags);
    warnOfUnknownViews(viewgraph, views);
    warnOfLabelsOutsideViews(query, views, options.predicates);
    if (pair) {
      const search = () => findCounterexample(viewgraph, views, query, pair, options);
      return printExplanation(await withPairProgress(search), flags);
    }
    warnOfUnknownNodes(viewgraph, flags);
    // Emptied first, so that a bad path fails before the long part and no old list stays behind.
    if (flags.undecided !== undefined) await writeFile(flags.undecided, '');
    const decide = flags.possible ? possibleAnswers : certainAnswers;
    const { from, to } = flags;
    const decision = await withPairProgress((onProgress) =>
      decide(viewgraph, views, query, { ...options, from, to, onProgress }),
    );
    return printDecision(decision, flags);
  });
}

function pairToExplain({ from, to, format }: Flags): Pair {
  if (from === undefined || to === undefined) {
    throw new InputError('--explain needs a pair: give both --from and --to');
  }
  if (format === 'jsonl') throw new InputError('--explain prints a graph, as tsv or csv');
  return [from, to];
}

async function printDecision(decision: Decision, flags: Flags): Promise<void> {
  if (decision.status === 'inconsistent') return refuse(decision);
  if (decision.status === 'decided') return printPairs(decision.answers, flags);
  const { proved, undecided, limit } = decision;
  await printPairs(proved, flags);
  const count = undecided.count();
  const lines = [limit.message];
  if (count === 0) lines.push('It is undecided whether any database satisfies the views.');
  else lines.push(`The output has only the proved pairs. Undecided: ${count.toLocaleString('en')}`);
  if (flags.undecided !== undefined) {
    await writeFile(flags.undecided, pairText(undecided, flags));
  } else {
    for (const pair of undecided) {
      if (lines.push(`  ${pair.join('\t')}`) === 2 + MOST_UNDECIDED_SHOWN) break;
    }
    if (count > MOST_UNDECIDED_SHOWN) lines.push('  …; --undecided FILE lists them all');
  }
  throw new LimitError(limit.limit, lines.join('\n'));
}

async function printExplanation(explanation: Explanation, flags: Flags): Promise<void> {
  if (explanation.status === 'inconsistent') return refuse(explanation);
  const pair = `(${flags.from}, ${flags.to})`;
  if (explanation.status === 'certain') {
    console.error(`${pair} is certain: there is no counterexample`);
    return;
  }
  const { database } = explanation;
  console.error(`${pair} is not certain: this database satisfies the views and lacks that answer`);
  const bare = database.nodeCount - Graph.from(database.edges()).nodeCount;
  if (bare > 0) warn(`${bare} of its nodes have no edge, so they are not printed`);
  await printViewPairs(
    database.labels.map((name) => [name, evaluate(database, label(name))] as const),
    flags,
  );
}

function refuse({ reason }: Inconsistent): void {
  console.error(`no database satisfies the views: ${reason}`);
  process.exitCode = EXIT.negativeVerdict;
}
