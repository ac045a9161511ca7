#!/usr/bin/env node
import { Command } from 'commander';
import { runProgram } from './cli/run.js';

/** Each is a file in commands/. Only the one asked for is loaded, which keeps start-up short. */
const COMMANDS = [
  ...['reproduce', 'generate', 'report', 'sweep', 'merge', 'compare', 'history'],
  ...['eval', 'materialize', 'answer', 'rewrite', 'contains', 'certain'],
];

await runProgram(new Command('lav-rpq'), async (program) => {
  program.description('Regular path queries over graphs and views.');
  const asked = process.argv[2];
  for (const name of COMMANDS.includes(asked) ? [asked] : COMMANDS) {
    const command: { define(command: Command): void } = await import(`./commands/${name}.js`);
    command.define(program.command(name));
  }
});
