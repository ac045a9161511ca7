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
import { InputError } from '../../src/errors.js';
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
  addEndFlags,
  type ChosenPairs,
  type EndFlags,
  readEndFlags,
  warnOfUnknownEnds,
} from '../cli/ends.js';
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
import { addPrintFlags, printPairs, printViewPairs } from '../cli/pairs.js';
import { addExamples, EXIT } from '../cli/run.js';
import { reportUndecided, secondsToSearch, type UndecidedFlags } from '../cli/undecided.js';
import { warnOfLabelsOutsideViews, warnOfUnknownViews } from '../cli/warnings.js';

interface Flags extends GraphFlags, EndFlags, UndecidedFlags, CommonFlags, ConstraintFlags {
  readonly views: string;
  readonly query: string;
  readonly domain: DomainOptions['domain'];
  readonly possible?: boolean;
  readonly explain?: boolean;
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
    .addOption(
      new Option('--explain', explain).conflicts(['possible', 'count', 'undecided', 'limit']),
    )
    .option('--undecided <file>', 'write here the pairs that a limit leaves undecided');
  addConstraintFlags(command);
  addEndFlags(command);
  for (const option of command.options) {
    if (option.long === '--limit') option.description = 'stop once this many pairs are proved';
  }
  addPrintFlags(command);
  addCommonFlags(command);
  const inputs = "certain --graph viewgraph.tsv --views views.txt --query 'a/c|b/d'";
  addExamples(command, inputs, `${inputs} --explain --from 1 --to 2 > counterexample.tsv`);
  command.action(async (flags: Flags) => {
    const ends = readEndFlags(flags);
    const pair = flags.explain ? pairToExplain(ends, flags) : undefined;
    const query = readQuery(flags.query);
    const views = readViews(flags.views);
    const options = {
      ...readCommonFlags(flags),
      ...readConstraintFlags(flags),
      domain: flags.domain,
    };
    const viewgraph = await readGraph(flags);
    warnOfUnknownViews(viewgraph, views);
    // A constraint can give the query a label that no view mentions.
    if (options.constraints.length === 0)
      warnOfLabelsOutsideViews(viewgraph, query, views, options.predicates);
    if (pair) {
      const search = () => findCounterexample(viewgraph, views, query, pair, options);
      return printExplanation(await withPairProgress(search), pair, flags);
    }
    warnOfUnknownEnds([viewgraph], ends, [...views.map((view) => view.path), query]);
    // Emptied first, so that a bad path fails before the long part and no old list stays behind.
    if (flags.undecided !== undefined) await writeFile(flags.undecided, '');
    const decide = flags.possible ? possibleAnswers : certainAnswers;
    const [sources, targets] = [ends.sources, ends.targets].map(
      (names) => names?.length ?? viewgraph.nodeCount,
    );
    const timeoutSeconds = secondsToSearch(sources * targets, flags);
    const decision = await withPairProgress((onProgress) =>
      decide(viewgraph, views, query, { ...options, ...ends, timeoutSeconds, onProgress }),
    );
    return printDecision(decision, flags);
  });
}

function pairToExplain({ sources = [], targets = [] }: ChosenPairs, { format }: Flags): Pair {
  if (sources.length !== 1 || targets.length !== 1) {
    throw new InputError('--explain needs a pair: give both --from and --to, once each');
  }
  if (format === 'jsonl') throw new InputError('--explain prints a graph, as tsv or csv');
  return [sources[0], targets[0]];
}

async function printDecision(decision: Decision, flags: Flags): Promise<void> {
  if (decision.status === 'inconsistent') return refuse(decision);
  if (decision.status === 'decided') return printPairs(decision.answers, flags);
  throw await reportUndecided(decision, flags);
}

async function printExplanation(
  explanation: Explanation,
  [from, to]: Pair,
  flags: Flags,
): Promise<void> {
  if (explanation.status === 'inconsistent') return refuse(explanation);
  const pair = `(${from}, ${to})`;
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
