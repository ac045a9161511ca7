// The entry of the child process that the watchdog starts.
import { Worker } from 'node:worker_threads';
import { LimitError } from '../../../src/errors.js';
import { main } from '../main.js';
import { checkBeforeWriting } from '../output.js';
import { timeLimitMessage, timeLimitOf } from './watchdog.js';

/** Enough to print what was found before the limit, and less than the watchdog's grace. */
const SECONDS_TO_FINISH_PRINTING = 0.45;

/** A watchdog that is killed outright cannot pass that on, so a thread looks out for it. */
const END_WITH_PARENT = `setInterval(() => {
  if (process.ppid !== ${process.ppid}) process.kill(process.pid, 'SIGKILL');
}, 200)`;

new Worker(END_WITH_PARENT, { eval: true, execArgv: [] }).on('error', () => {}).unref();
const seconds = timeLimitOf(process.argv.slice(2)) ?? Infinity;
// Stopping between two writes leaves whole lines, which being killed may not.
checkBeforeWriting(() => {
  if (process.uptime() <= seconds + SECONDS_TO_FINISH_PRINTING) return;
  throw new LimitError('time', timeLimitMessage('the command', seconds));
});
await main();
