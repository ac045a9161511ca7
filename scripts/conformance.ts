// Runs a file of property-path cases, such as the W3C's SPARQL 1.1 tests, through the library.
import { Readable } from 'node:stream';
import { Command } from 'commander';
import { z } from 'zod';
import { check, readSettingsFile } from '../experiments/settings-file.js';
import { evaluate, InputError, loadGraph } from '../src/index.js';
import { EXIT, runProgram } from './cli/run.js';

/** Terms are in N-Triples syntax, and a null end is free. */
const caseSchema = z.object({
  name: z.string(),
  path: z.string(),
  subject: z.string().nullable(),
  object: z.string().nullable(),
  /** One variable stands at both ends, so only pairs (x, x) count. */
  sameVariable: z.boolean().default(false),
  triples: z.array(z.tuple([z.string(), z.string(), z.string()])),
  expected: z.array(z.tuple([z.string(), z.string()])),
});
type Case = z.infer<typeof caseSchema>;

await runProgram(new Command('conformance'), (program) => {
  program
    .description('Run property-path cases, and exit with 1 if any fails.')
    .argument('<file>', 'a JSON list of { name, path, subject, object, triples, expected }')
    .addHelpText('after', '\nExample:\n  npm run conformance -- w3c-property-paths.json')
    .action(async (file: string) => {
      const origin = readSettingsFile(file);
      const cases = check(z.array(caseSchema).min(1), origin.value, origin);
      let passed = 0;
      for (const one of cases) {
        const faults = await faultsIn(one);
        if (faults.length === 0) passed++;
        else console.log([`FAIL ${one.name}: ${one.path}`, ...faults].join('\n  '));
      }
      console.log(`${passed} of ${cases.length} cases pass`);
      if (passed < cases.length) process.exitCode = EXIT.negativeVerdict;
    });
});

async function faultsIn(one: Case): Promise<string[]> {
  try {
    const text = Readable.from(one.triples.map((triple) => `${triple.join(' ')} .\n`));
    const graph = await loadGraph(text, { format: 'ntriples', onWarning() {} });
    const ends = { from: one.subject ?? undefined, to: one.object ?? undefined };
    const answers = evaluate(graph, one.path, ends);
    const pairs = [...answers];
    const wanted = new Set(one.expected.map((pair) => pair.join(' ')));
    const faults = pairs
      .filter(([source, target]) => !one.sameVariable || source === target)
      .map((pair) => pair.map(term).join(' '))
      .filter((pair) => !wanted.delete(pair))
      .map((pair) => `extra: ${pair}`);
    if (answers.count() !== pairs.length) faults.push('the count differs from the list');
    return [...faults, ...[...wanted].map((pair) => `missing: ${pair}`)];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function term(node: string): string {
  return /^("|_:)/.test(node) ? node : `<${node}>`;
}
