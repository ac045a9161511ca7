// Runs a file of cases: property paths, such as the W3C's SPARQL 1.1 tests, or commands on files.
import { Command } from 'commander';
import { z } from 'zod';
import { check, isMapping, readSettingsFile } from '../experiments/settings-file.js';
import { EXIT, runProgram } from './cli/run.js';
import { FILE_CASE, faultsInFileCase } from './conformance/file-cases.js';
import { faultsInPathCase, PATH_CASE } from './conformance/path-cases.js';

await runProgram(new Command('conformance'), (program) => {
  program
    .description('Run cases of property paths or of graph files, and exit with 1 if any fails.')
    .argument(
      '<files...>',
      'JSON lists of { name, path, subject, object, triples, expected } or of { name, files, args, pairs }',
    )
    .addHelpText('after', '\nExample:\n  npm run conformance -- w3c-property-paths.json')
    .action(async (files: string[]) => {
      const cases = files.flatMap(readCases);
      let passed = 0;
      for (const { title, run } of cases) {
        const faults = await run();
        if (faults.length === 0) passed++;
        else console.log([`FAIL ${title}`, ...faults].join('\n  '));
      }
      console.log(`${passed} of ${cases.length} cases pass`);
      if (passed < cases.length) process.exitCode = EXIT.negativeVerdict;
    });
});

function readCases(file: string): { title: string; run(): Promise<string[]> }[] {
  const origin = readSettingsFile(file);
  const [first] = [origin.value].flat();
  if (isMapping(first) && 'files' in first) {
    return check(z.array(FILE_CASE), origin.value, origin).map((one) => ({
      title: `${one.name}: ${one.args.join(' ')}`,
      run: async () => faultsInFileCase(one),
    }));
  }
  return check(z.array(PATH_CASE).min(1), origin.value, origin).map((one) => ({
    title: `${one.name}: ${one.path}`,
    run: () => faultsInPathCase(one),
  }));
}
