import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { linearRegression } from 'simple-statistics';
import { exponentialFamily } from '../../generators/exponential.js';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { Budget } from '../../src/budget.js';
import { parsePath } from '../../src/paths/parse.js';
import { printPath } from '../../src/paths/print.js';
import { Disagreement, type Finding, race, type Suite } from './suite.js';

const CLI = fileURLToPath(new URL('../../scripts/cli.js', import.meta.url));

/** The step that is n + 1 from the end is `a`, so a DFA has 2^(n + 1) states. */
const remembering = (n: number): string => `(a|b)*/a/(a|b){${n}}`;

const FAMILY = printPath(exponentialFamily(40).query);
const rewrite = (views: string, query: string, ...flags: string[]): string[] => [
  ...['rewrite', '--views', views, '--query', query],
  ...flags,
];
const answer = (views: string, query: string, ...flags: string[]): string[] => [
  ...['answer', '--graph', 'ring.tsv'],
  ...rewrite(views, query, ...flags).slice(1),
];

const BLOW_UPS = {
  'rewrite, where A is too large': rewrite('ab.txt', remembering(30), '--automaton', 'a'),
  'rewrite, where B is too large': rewrite('ab.txt', remembering(22)),
  'rewrite, where C is too large': rewrite('family.txt', FAMILY),
  'rewrite, where the words are too long': rewrite('ab.txt', '(a{9999}){800}'),
  'rewrite with inverse steps': rewrite('ab.txt', `${remembering(30)}/^b/b`),
  'rewrite under constraints': rewrite('ab.txt', remembering(30), '--constraints', 'rule.txt'),
  'rewrite --partial': rewrite('long.txt', '(a|b)*', '--partial'),
  'answer --method dfa': answer('family.txt', FAMILY, '--method', 'dfa'),
  'answer --method minimal': answer('family.txt', FAMILY, '--method', 'minimal'),
};

/** None of these can finish. Standard input stays open, so reading it never ends. */
const ENDLESS = {
  'eval, printing': ['eval', '--graph', 'ring.tsv', '--query', 'v1+'],
  'eval, waiting for input': ['eval', '--graph', '-', '--query', 'v1'],
  materialize: ['materialize', '--graph', 'ring.tsv', '--views', 'closure.txt'],
  answer: answer('family.txt', '(a|c)+'),
  rewrite: rewrite('family.txt', printPath(exponentialFamily(24).query)),
  contains: [
    ...['contains', '(a/b)*', 'a*/b*'],
    ...['--constraints', 'commuting.txt', '--search-steps', '1000000000000'],
  ],
};

export const suite: Suite = {
  title: 'How promptly limits are met',
  async *run({ quick, scratch }) {
    writeInputs(scratch);
    const some = <T>(cases: Record<string, T>): [string, T][] =>
      Object.entries(cases).slice(0, quick ? 1 : undefined);
    const atMost = (most: number): number | undefined => (quick ? undefined : most);
    for (const [name, args] of some(BLOW_UPS)) {
      const value = await secondsToRefuse(args, /with at least .* states/, scratch, quick);
      yield { what: `time to refuse: ${name}`, value, unit: 's', atMost: atMost(2) };
    }
    if (!quick) {
      const tangled = rewrite('abc.txt', `${remembering(9)}/c/(a|b){9}/b/(a|b)*`);
      const value = await secondsToRefuse(tangled, /fixed limit/, scratch, quick);
      yield { what: 'time to refuse: rewrite, where the expression is too long', value, unit: 's' };
    }
    const limit = quick ? 0.1 : 1;
    for (const [name, args] of some(ENDLESS)) {
      const limited = [...args, '--timeout', `${limit}`];
      const value = (await secondsToRefuse(limited, /time limit/, scratch, quick)) - limit;
      yield { what: `time past --timeout: ${name}`, value, unit: 's', atMost: atMost(1) };
    }
    yield* chains('two labels in turn', (index) => 'ab'[index % 2], quick);
    yield* chains('different labels', (index) => `l${index}`, quick);
  },
};

function writeInputs(folder: string): void {
  const nodes = 100_000;
  const ring = Array.from({ length: nodes }, (_, at) => `${at}\tv1\t${(at + 1) % nodes}\n`);
  const files = {
    'ab.txt': 'v1 = a\nv2 = b',
    'abc.txt': 'v1 = a\nv2 = b\nv3 = c',
    'family.txt': 'v1 = a|c\nv2 = b',
    'long.txt': 'v = a/(a|b){30}/b',
    'closure.txt': 'all = v1+',
    'rule.txt': 'c <= a',
    'commuting.txt': 'a/b = b/a',
    'ring.tsv': ring.join(''),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

/** The longest that the whole process takes in a few runs. Each must end at the limit named. */
async function secondsToRefuse(
  args: readonly string[],
  cause: RegExp,
  cwd: string,
  quick: boolean,
): Promise<number> {
  let longest = 0;
  for (let round = 0; round < (quick ? 1 : 3); round++) {
    const start = performance.now();
    const child = spawn(process.execPath, [CLI, ...args], { cwd });
    let last = '';
    child.stdout.on('data', (chunk: Buffer) => {
      last = `${chunk.subarray(-1000)}`;
    });
    const [[status], errors] = await Promise.all([once(child, 'close'), text(child.stderr)]);
    longest = Math.max(longest, (performance.now() - start) / 1000);
    if (status !== 3 || !cause.test(errors + last)) {
      throw new Disagreement(`lav-rpq ${args.join(' ')} exited with ${status}: ${errors}`);
    }
  }
  return longest;
}

async function* chains(
  kind: string,
  labelAt: (index: number) => string,
  quick: boolean,
): AsyncGenerator<Finding> {
  const longest = quick ? 256 : 32_000;
  const points: number[][] = [];
  const what = `compiling a?/b?/… of ${kind}`;
  for (const length of [longest, longest / 2, longest / 4, longest / 8]) {
    const path = parsePath(Array.from({ length }, (_, at) => `${labelAt(at)}?`).join('/'));
    const ours = () => ({ result: compile(path, new Alphabet([path]), new Budget()).stateCount });
    points.push([length, (await race(what, { ours }, 3)).ours]);
  }
  yield {
    what: `${what}: ${longest.toLocaleString('en-US')} steps`,
    value: points[0][1],
    unit: 's',
  };
  yield {
    what: `${what}: time grows as this power of the length`,
    value: linearRegression(points.map((point) => point.map(Math.log))).m,
    unit: 'exponent',
    atMost: quick ? undefined : 1.4,
    seconds: Object.fromEntries(points),
  };
}
