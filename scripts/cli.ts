#!/usr/bin/env node
import { runWatched, timeLimitOf } from './cli/timeout/watchdog.js';

const seconds = timeLimitOf(process.argv.slice(2));
if (seconds === undefined) await (await import('#command')).main();
else await runWatched(seconds);
