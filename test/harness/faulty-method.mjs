// A method of every kind: a module, `command QUERY` or `server`. The right answer to `a|FAULT` is
// the pair (x, y), and FAULT names what it does in place of giving that.
import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const RIGHT = [['x', 'y']];
const remember = (pid) => appendFileSync('pids.txt', `${pid}\n`);

function leaveChild(options) {
  const child = spawn('sleep', ['600'], { stdio: 'ignore', ...options });
  child.unref();
  remember(child.pid);
  return RIGHT;
}

function hoard(more) {
  const held = [];
  while (held.length < 128) held.push(more());
  return RIGHT;
}

const FAULTS = {
  none: () => RIGHT,
  repeats: () => [...RIGHT, ...RIGHT],
  lacks: () => [],
  adds: () => [...RIGHT, ['y', 'x']],
  swaps: () => [['y', 'x']],
  rubbish: () => [['just one name']],
  refuses() {
    throw Object.assign(new Error('not today'), { name: 'UnsupportedError' });
  },
  throws() {
    console.error(`${'noise '.repeat(5000)}last words`);
    throw new RangeError('out of luck');
  },
  exits: () => process.exit(7),
  aborts: () => process.kill(process.pid, 'SIGKILL'),
  spins() {
    leaveChild();
    for (;;);
  },
  waits: () => new Promise(() => setInterval(() => {}, 1000)),
  buffers: () => hoard(() => Buffer.alloc(2 ** 23, 1)),
  objects: () => hoard(() => Array.from({ length: 2 ** 20 }, () => 0.5)),
  child: () => leaveChild(),
  daemon: () => leaveChild({ detached: true }),
};

const answer = (query) => FAULTS[query.split('|')[1]]();

export const usesGraph = false;

export default function load({ settings }) {
  remember(process.pid);
  if (settings.helper) leaveChild();
  if (settings.loading) FAULTS[settings.loading]();
  return ({ query }) => answer(query);
}

async function print(query) {
  try {
    for (const pair of await answer(query)) console.log(pair.join('\t'));
    return true;
  } catch (error) {
    if (error.name !== 'UnsupportedError') throw error;
    console.log(`unsupported ${error.message}`);
    return false;
  }
}

const [kind, query] = process.argv.slice(2);
if (kind) remember(process.pid);
if (kind === 'command') await print(query);
if (kind === 'server') {
  console.log('ready 12.5');
  for await (const line of createInterface(process.stdin)) {
    if (await print(line.split('\t')[0])) console.log('done 0.25');
  }
}
