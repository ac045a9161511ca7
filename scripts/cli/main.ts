import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packageFile } from '../../src/package-file.js';
import { addExamples, runProgram } from './run.js';

/** Each is a file in commands/. Only the one asked for is loaded, which keeps start-up short. */
const GROUPS = {
  'Experiments:': [
    'reproduce',
    'run',
    'generate',
    'report',
    'sweep',
    'merge',
    'compare',
    'history',
  ],
  'Queries:': ['eval', 'materialize', 'answer', 'rewrite', 'contains', 'certain', 'playground'],
  'Graphs:': ['inspect', 'index'],
};

/** Runs the command that this process's arguments name. */
export function main(): Promise<void> {
  return runProgram(new Command('lav-rpq'), async (program) => {
    const asked = process.argv[2];
    const isCommand = Object.values(GROUPS).flat().includes(asked);
    if (!isCommand) describe(program);
    if (asked === '--version' || asked === '-V') return;
    for (const [heading, names] of Object.entries(GROUPS)) {
      for (const name of isCommand ? names.filter((name) => name === asked) : names) {
        const command: { define(command: Command): void } = await import(`../commands/${name}.js`);
        command.define(program.command(name).helpGroup(heading));
      }
    }
  });
}

function describe(program: Command): void {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  program.description('Regular path queries over graphs and views.').version(version);
  addExamples(
    program,
    'reproduce',
    "eval --graph flights.tsv --query 'AC+/LH?' --from Victoria",
    'answer --help',
  );
}
