import { createRequire } from 'node:module';
import { format } from 'node:util';

/** Node loads the built code itself, once for all the tests of a worker. */
const load = createRequire(import.meta.url);

/** The events on which a command listens for as long as its process lives. */
const LISTENED_TO = [
  [process, 'uncaughtException'],
  [process, 'warning'],
  [process.stdout, 'error'],
  [process.stderr, 'error'],
];

let running: Promise<unknown> = Promise.resolve();

/** Runs the built command in this process, as if it were started in `folder`. Calls take turns. */
export function callCommand(folder, args) {
  const result = running.then(() => captured(folder, args));
  running = result.catch(() => {});
  return result;
}

async function captured(folder, args) {
  const printed = { stdout: [], stderr: [] };
  const undo = [];
  const replace = (object, key, value) => {
    const before = object[key];
    undo.push(() => Object.assign(object, { [key]: before }));
    object[key] = value;
  };
  for (const [name, chunks] of Object.entries(printed)) {
    replace(process[name], 'write', (chunk, ...rest) => {
      chunks.push(Buffer.from(chunk));
      rest.find((argument) => typeof argument === 'function')?.();
      return true;
    });
    replace(process[name], 'isTTY', false);
  }
  replace(console, 'log', (...parts) => process.stdout.write(`${format(...parts)}\n`));
  replace(console, 'error', (...parts) => process.stderr.write(`${format(...parts)}\n`));
  replace(process, 'argv', [process.execPath, load.resolve('../../dist/scripts/cli.js'), ...args]);
  replace(process, 'exitCode', 0);
  for (const [emitter, event] of LISTENED_TO) {
    const listeners = emitter.listeners(event);
    undo.push(() => {
      emitter.removeAllListeners(event);
      for (const listener of listeners) emitter.on(event, listener);
    });
  }
  const home = process.cwd();
  process.chdir(folder);
  try {
    await load('../../dist/scripts/cli/main.js').main();
    // Node delivers a warning on the next tick.
    await new Promise(setImmediate);
    const [stdout, stderr] = Object.values(printed).map((parts) => `${Buffer.concat(parts)}`);
    return { status: process.exitCode, stdout, stderr };
  } finally {
    process.chdir(home);
    for (const step of undo) step();
  }
}
