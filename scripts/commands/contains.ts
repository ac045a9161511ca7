import { statSync, writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import { printWord } from '../../src/automata/words.js';
import { contains } from '../../src/containment/contains.js';
import type { Witness } from '../../src/containment/witness.js';
import { InputError } from '../../src/errors.js';
import { csvCell, tsvCell } from '../../src/text/cells.js';
import { nameOfFile } from '../../src/text/read-text.js';
import {
  addConstraintFlags,
  type ConstraintFlags,
  readConstraintFlags,
} from '../cli/constraints.js';
import { withFlags } from '../cli/flag-names.js';
import { addCommonFlags, type CommonFlags, readCommonFlags, readQuery } from '../cli/inputs.js';
import { warn, write } from '../cli/output.js';
import { addExamples, EXIT } from '../cli/run.js';

interface Flags extends CommonFlags, ConstraintFlags {
  readonly witness?: string;
}

/** A file with such a name would be read back as something other than a table. */
const OTHER_FORMAT = /\.(nt|nq|ttl|trig|n3|rdf|owl|xml|graphml|jsonl?|gz)$/i;

export function define(command: Command): void {
  command.description('Say whether every answer of one query is an answer of another.');
  command.argument('<q1>', 'a path expression, or @FILE to read one');
  command.argument('<q2>', 'the one that may contain it');
  command.option('--witness <file>', 'on no, write a graph that shows it, as TSV or .csv');
  addConstraintFlags(command);
  addCommonFlags(command);
  addExamples(
    command,
    "contains 'a/b' 'a/_*'",
    "contains 'p+' p --constraints transitive.txt",
    "contains 'a/d' 'b/d' --constraints choice.txt --witness graph.tsv",
  );
  command.action(async (first: string, second: string, flags: Flags) => {
    const file = flags.witness;
    const queryFiles = [first, second].flatMap((text) => (text[0] === '@' ? text.slice(1) : []));
    if (file !== undefined) checkTarget(file, [flags.constraints, flags.labels, ...queryFiles]);
    const witness = file !== undefined;
    const options = { ...readCommonFlags(flags), ...readConstraintFlags(flags), witness };
    const found = contains(readQuery(first), readQuery(second), options);
    if (found.verdict === 'yes') return write('yes\n');
    if (found.verdict === 'unknown') {
      process.exitCode = EXIT.limit;
      return write(`unknown\n${withFlags(found.reason)}\n`);
    }
    process.exitCode = EXIT.negativeVerdict;
    await write(`no\ncounterexample: ${printWord(found.counterexample)}\n`);
    if (witness && found.witness) await writeWitness(found.witness, file);
  });
}

function checkTarget(file: string, inputs: readonly (string | undefined)[]): void {
  if (OTHER_FORMAT.test(nameOfFile(file))) {
    throw new InputError(
      `a witness is a table, so give --witness a .tsv or .csv file, not ${file}`,
    );
  }
  const target = file === '-' ? undefined : statSync(file, { throwIfNoEntry: false });
  const isTarget = (input: string | undefined): boolean => {
    const stats = input ? statSync(input, { throwIfNoEntry: false }) : undefined;
    return stats?.ino === target?.ino && stats?.dev === target?.dev;
  };
  if (target?.isFile() && inputs.some(isTarget)) {
    throw new InputError(`--witness would overwrite ${file}, which this command reads`);
  }
}

async function writeWitness(witness: Witness, file: string): Promise<void> {
  if (!witness.graph) {
    return warn(
      `the verdict stands, but no finite witness was written: ${withFlags(witness.reason)}`,
    );
  }
  const [cell, delimiter] = /\.csv$/i.test(file) ? [csvCell, ','] : [tsvCell, '\t'];
  const lines = Array.from(witness.graph.edges(), (edge) => `${edge.map(cell).join(delimiter)}\n`);
  if (file === '-') await write(lines.join(''));
  else writeFileSync(file, lines.join(''));
  await write(`pair: ${witness.pair.join('\t')}\n`);
}
