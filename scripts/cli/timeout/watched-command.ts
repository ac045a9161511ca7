// The entry of the child process that the watchdog starts.
import { Worker } from 'node:worker_threads';
import { endBudgetsAt } from '../../../src/budget.js';
import { LimitError } from '../../../src/errors.js';
import { main } from '../main.js';
import { checkBeforeWriting } from '../output.js';
import { GRACE_SECONDS, timeLimitMessage, type Watch } from './watchdog.js';

const { seconds, start, watchdogPid }: Watch = JSON.parse(process.argv.splice(2, 1)[0]);
const limit = start - performance.timeOrigin + 1000 * seconds;

/** A watchdog that is killed outright cannot pass that on, so a thread looks out for it. */
const END_WITH_WATCHDOG = `setInterval(() => {
  if (process.ppid !== ${watchdogPid}) process.kill(process.pid, 'SIGKILL');
}, 200)`;

new Worker(END_WITH_WATCHDOG, { eval: true, execArgv: [] }).on('error', () => {}).unref();
endBudgetsAt(limit + 1000 * GRACE_SECONDS.work);
// Stopping between two writes leaves whole lines, which being killed may not.
checkBeforeWriting(() => {
  if (performance.now() <= limit + 1000 * GRACE_SECONDS.printing) return;
  throw new LimitError('time', timeLimitMessage(seconds));
});
await main();
