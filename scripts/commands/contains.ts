import type { Command } from 'commander';
import { printWord } from '../../src/automata/words.js';
import { contains } from '../../src/containment/contains.js';
import {
  addConstraintFlags,
  type ConstraintFlags,
  readConstraintFlags,
} from '../cli/constraints.js';
import { addCommonFlags, type CommonFlags, readCommonFlags, readQuery } from '../cli/inputs.js';
import { write } from '../cli/output.js';
import { addExamples, EXIT } from '../cli/run.js';

export function define(command: Command): void {
  command.description('Say whether every answer of one query is an answer of another.');
  command.argument('<q1>', 'a path expression, or @FILE to read one');
  command.argument('<q2>', 'the one that may contain it');
  addConstraintFlags(command);
  addCommonFlags(command);
  addExamples(command, "contains 'a/b' 'a/_*'", "contains 'p+' p --constraints transitive.txt");
  command.action(async (first: string, second: string, flags: CommonFlags & ConstraintFlags) => {
    const options = { ...readCommonFlags(flags), ...readConstraintFlags(flags) };
    const found = contains(readQuery(first), readQuery(second), options);
    if (found.verdict === 'yes') return write('yes\n');
    if (found.verdict === 'no') {
      process.exitCode = EXIT.negativeVerdict;
      return write(`no\ncounterexample: ${printWord(found.counterexample)}\n`);
    }
    process.exitCode = EXIT.limit;
    return write(`unknown\n${found.reason}\n`);
  });
}
