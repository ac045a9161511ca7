import { type Command, Option } from 'commander';
import { printWord } from '../../src/automata/words.js';
import { Budget } from '../../src/budget.js';
import { InputError, LimitError } from '../../src/errors.js';
import {
  AUTOMATON_FORMATS,
  type AutomatonFormat,
} from '../../src/rewriting/printing/print-automaton.js';
import { AUTOMATA, LazyRewriting, type Rewriting } from '../../src/rewriting/rewrite.js';
import {
  addConstraintFlags,
  type ConstraintFlags,
  readConstraintFlags,
} from '../cli/constraints.js';
import { withFlags } from '../cli/flag-names.js';
import {
  addCommonFlags,
  addQueryFlag,
  addViewsFlag,
  type CommonFlags,
  readCommonFlags,
  readQuery,
  readViews,
} from '../cli/inputs.js';
import { warn, write } from '../cli/output.js';
import { addExamples } from '../cli/run.js';
import { warnOfCompleteViews } from '../cli/view-warnings.js';

interface Flags extends CommonFlags, ConstraintFlags {
  readonly views: string;
  readonly query: string;
  readonly json?: boolean;
  readonly partial?: boolean;
  readonly suggestViews?: boolean;
  readonly automaton?: (typeof AUTOMATA)[number];
  readonly format?: AutomatonFormat;
}

const EMPTY = 'The rewriting is empty: no path of views answers the query.';

export function define(command: Command): void {
  command.description('Print the maximal rewriting of a query, and say whether it is exact.');
  addViewsFlag(command);
  addQueryFlag(command);
  command
    .option('--partial', 'use labels where no view fits, which is always exact')
    .option('--suggest-views', 'list the predicates and labels that would make it exact')
    .option('--json', 'print one JSON object')
    .addOption(
      new Option(
        '--automaton <name>',
        "print the query's automaton a, the views' b, or the rewriting's c",
      )
        .choices(AUTOMATA)
        .conflicts(['json', 'suggestViews']),
    )
    .addOption(
      new Option('--format <format>', 'how to print the automaton; dot by default').choices(
        AUTOMATON_FORMATS,
      ),
    );
  addConstraintFlags(command);
  addCommonFlags(command);
  addExamples(
    command,
    "rewrite --views views.txt --query 'AC*/LH?' --suggest-views",
    "rewrite --views views.txt --query 'AC*/LH?' --automaton c | dot -Tsvg > c.svg",
  );
  command.action(async (flags: Flags) => {
    if (flags.format && !flags.automaton) throw new InputError('--format needs --automaton');
    const query = readQuery(flags.query);
    const views = readViews(flags.views);
    const { partial } = flags;
    const options = { ...readCommonFlags(flags), ...readConstraintFlags(flags), partial };
    warnOfCompleteViews(views);
    // One clock for all the parts, where `rewrite` would give each its own.
    const budget = new Budget(options);
    const buildsB = flags.automaton !== 'a';
    const rewriting = new LazyRewriting(views, query, { ...options, buildsB }, () => budget);
    const caveat = rewriting.caveat();
    if (caveat) warn(caveat);
    if (flags.automaton === 'c' && rewriting.stateCount() === 0) console.error(EMPTY);
    if (flags.automaton) await write(rewriting.printAutomaton(flags.automaton, flags.format));
    else if (flags.json) await write(`${JSON.stringify(summarize(rewriting, flags))}\n`);
    else await describe(rewriting, flags);
  });
}

/** Where the expression is too large, the library names its method, and we name our flag. */
function expressionOf(rewriting: Rewriting): string | null {
  try {
    return rewriting.expression();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError(
      error.limit,
      error.message.replace("printAutomaton('c')", '--automaton c'),
    );
  }
}

function summarize(rewriting: Rewriting, flags: Flags): object {
  const expression = expressionOf(rewriting);
  const exactness = rewriting.exactness();
  if (exactness.verdict === 'unknown') warn(`exactness is unknown: ${withFlags(exactness.reason)}`);
  return {
    expression,
    states: rewriting.stateCount(),
    exact: exactness.verdict === 'unknown' ? null : exactness.verdict === 'yes',
    missing: exactness.verdict === 'no' ? exactness.counterexample : null,
    maximal: rewriting.caveat() === null ? true : null,
    suggestions: flags.suggestViews ? rewriting.suggestViews() : undefined,
  };
}

/** The expression is alone on standard output, ready for `eval`, unless suggestions are asked for. */
async function describe(rewriting: Rewriting, flags: Flags): Promise<void> {
  const expression = expressionOf(rewriting);
  if (expression === null) console.error(EMPTY);
  else await write(`${expression}\n`);
  const exactness = rewriting.exactness();
  if (exactness.verdict === 'yes') {
    return console.error(`Exact${flags.suggestViews ? ': no view needs to be added' : ''}.`);
  }
  console.error(
    exactness.verdict === 'no'
      ? `Not exact: it misses ${printWord(exactness.counterexample)}`
      : `Exactness is unknown: ${withFlags(exactness.reason)}`,
  );
  if (!flags.suggestViews) return;
  const suggestions = rewriting.suggestViews();
  const lines = suggestions.map((views) => `  ${views.join(', ')}\n`).join('');
  await write(
    suggestions.length > 0
      ? `Adding the views on any one line makes it exact (best first):\n${lines}`
      : 'No labels or predicates were found to make it exact. For _ or !a, define a predicate with --labels.\n',
  );
}
