import { type Command, Option } from 'commander';
import { InputError, LimitError } from '../../src/errors.js';
import type { PathAnswers } from '../../src/evaluation/answers.js';
import { answer, type ViewAnswers } from '../../src/rewriting/answer-from-views.js';
import {
  answerWithDatabase,
  type DatabaseAnswers,
} from '../../src/rewriting/answer-with-database.js';
import { METHODS, type Method } from '../../src/rewriting/methods.js';
import type { GapOptions } from '../../src/rewriting/view-gaps.js';
import {
  addConstraintFlags,
  type ConstraintFlags,
  readConstraintFlags,
} from '../cli/constraints.js';
import {
  addDatabaseFlags,
  checkDatabaseReading,
  type DatabaseFlags,
  readDatabase,
} from '../cli/database.js';
import { addEndFlags, type EndFlags, readEndFlags, warnOfUnknownEnds } from '../cli/ends.js';
import { withFlags } from '../cli/flag-names.js';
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
import { addPathsFlag, addPrintFlags, type PrintFlags, printAnswers } from '../cli/pairs.js';
import { addExamples } from '../cli/run.js';
import { addGapFlag, warnOfGaps } from '../cli/view-gaps.js';
import { warnOfCompleteViews } from '../cli/view-warnings.js';
import {
  warnOfLabelsOutsideViews,
  warnOfUnknownLabels,
  warnOfUnknownViews,
} from '../cli/warnings.js';

interface Flags
  extends GraphFlags,
    DatabaseFlags,
    EndFlags,
    PrintFlags,
    CommonFlags,
    ConstraintFlags,
    GapOptions {
  readonly views: string;
  readonly query: string;
  readonly method: Method;
}

export function define(command: Command): void {
  command.description('Answer a query from views, by its maximal rewriting.');
  addGraphFlags(command, 'the viewgraph: source, view, target');
  addViewsFlag(command);
  addQueryFlag(command);
  const methods =
    "bit-nfa and dfa are the paper's two methods; minimal runs the minimal automaton; auto chooses as it goes";
  command.addOption(new Option('--method <method>', methods).choices(METHODS).default('auto'));
  addDatabaseFlags(command);
  addGapFlag(command);
  addEndFlags(command);
  addPathsFlag(command);
  addPrintFlags(command);
  addConstraintFlags(command);
  addCommonFlags(command);
  addExamples(
    command,
    "answer --graph viewgraph.tsv --views views.txt --query 'AC*/LH?'",
    "answer --graph viewgraph.tsv --views views.txt --query 'AC*/LH?' --database flights.tsv",
  );
  command.action(async (flags: Flags) => {
    checkDatabaseFlags(flags);
    const query = readQuery(flags.query);
    const views = readViews(flags.views);
    const { method, fillGaps } = flags;
    const options = {
      ...readCommonFlags(flags),
      ...readConstraintFlags(flags),
      ...readEndFlags(flags),
      method,
      fillGaps,
    };
    const viewgraph = await readGraph(flags);
    const paths = [...views.map((view) => view.path), query];
    warnOfCompleteViews(views);
    warnOfUnknownViews(viewgraph, views);
    if (flags.database === undefined) {
      // A constraint can lead from the views' labels to others.
      if (options.constraints.length === 0)
        warnOfLabelsOutsideViews(viewgraph, query, views, options.predicates);
      warnOfUnknownEnds([viewgraph], options, paths);
      return print(answer(viewgraph, views, query, options), flags);
    }
    const database = await readDatabase(flags);
    warnOfUnknownLabels(database, [query], options.predicates);
    warnOfUnknownEnds([database, viewgraph], options, paths);
    const answers = answerWithDatabase(viewgraph, database, views, query, options);
    await print(answers, flags);
    warnOfGaps(answers, flags);
    reportEdgesRead(answers);
  });
}

function checkDatabaseFlags(flags: Flags): void {
  const { graph, database, method, fillGaps } = flags;
  checkDatabaseReading(flags);
  if (database === undefined) {
    if (fillGaps) throw new InputError('--fill-gaps needs --database');
  } else if (database.includes('-') && [graph].flat().includes('-')) {
    throw new InputError('--graph and --database cannot both be standard input');
  } else if (method !== 'auto') {
    warn('--method has no effect with --database: the partial rewriting is always built whole');
  }
}

function print(answers: ViewAnswers & PathAnswers, flags: Flags): Promise<void> {
  if (answers.caveat) warn(answers.caveat);
  return printAnswers(answers, flags);
}

function reportEdgesRead(answers: DatabaseAnswers): void {
  try {
    const { database, viewgraph, withoutViews } = answers.edgesRead();
    const [few, views, all] = [database, viewgraph, withoutViews].map((count) =>
      count.toLocaleString('en-US'),
    );
    console.error(
      `Database edges read: ${few} (plain evaluation: ${all}). View edges read: ${views}.`,
    );
  } catch (error) {
    // The answers are out, and they stand.
    if (!(error instanceof LimitError)) throw error;
    warn(`the edges read could not be compared with plain evaluation: ${withFlags(error.message)}`);
  }
}
