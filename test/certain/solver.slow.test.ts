// Each of these starts a solver of its own, or keeps one busy.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { expect, onTestFinished, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { type Solution, solve } from '../../src/certain/solver/solver.js';
import { ROOT, workspace } from '../support/cli.js';

const LIBRARY = JSON.stringify(pathToFileURL(join(ROOT, 'dist/src/index.js')).href);
const ASK = "certainAnswers(Graph.from([['x', 'v', 'y']]), 'v = a/a', 'a', { domain: 'closed' })";

/** `escape` holds in every answer set, but to show that is to refute the pigeonhole principle. */
const PIGEONS = `
{ escape }. 1 { in(P,1..19) } 1 :- P = 1..20, not escape. :- in(P,H), in(Q,H), P < Q.`;

test('a program of several MiB is read whole', async () => {
  const facts = Array.from({ length: 200_000 }, (_, number) => `number(${number}).`).join('\n');
  const program = `${facts} #show count(N) : N = #count { X : number(X) }. #show.`;
  expect(await solve(program, 'cautious', new Budget())).toEqual({ terms: [[200_000]] });
});

test('what was found before the time limit is kept, and the next call works', async () => {
  const program = `${PIGEONS} #heuristic escape. [1,true] #show 1 : escape. #show 2 : not escape. #show.`;
  for (const mode of ['cautious', 'brave']) {
    let found: Solution = {};
    // A busy machine needs longer to find anything.
    for (let timeoutSeconds = 0.5; !found.terms && timeoutSeconds < 30; timeoutSeconds *= 3) {
      // This also starts the solver, so that the limit is not spent on that.
      expect(await solve('a(7).', mode, new Budget())).toEqual({ terms: [[7]] });
      found = await solve(program, mode, new Budget({ timeoutSeconds }));
    }
    expect(found).toMatchObject({ terms: [[1]], limit: { limit: 'time' } });
  }
});

test('the solver keeps to the memory limit', async () => {
  const budget = new Budget({ memoryBytes: 2 ** 25 });
  const { terms, limit } = await solve('{ pair(1..9000,1..9000) }.', 'cautious', budget);
  expect(terms).toBeUndefined();
  expect(limit.message).toBe(
    'the solver needs more than the memory limit of 32 MiB; raise it with `memoryBytes`',
  );
});

test('calls may overlap', async () => {
  const solutions = [1, 2].map((number) => solve(`a(${number}).`, 'cautious', new Budget()));
  expect(await Promise.all(solutions)).toEqual([{ terms: [[1]] }, { terms: [[2]] }]);
});

test('the solver starts only when it is needed, prints nothing and lets the process end', () => {
  const script = `
    process.on('worker', () => console.log('worker'));
    const { certainAnswers, Graph } = await import(${LIBRARY});
    await certainAnswers(Graph.from([['x', 'v', 'y']]), 'v = a', 'a');
    const { cache } = (await import('node:module')).createRequire(${LIBRARY});
    await new Promise(setImmediate);
    console.log(Object.keys(cache).some((file) => file.includes('clingo')));
    console.log((await ${ASK}).answers.count());`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', script],
    { encoding: 'utf8' },
  );
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: 'false\nworker\n1\n',
    stderr: '',
  });
});

test('it runs inside a worker of a pool', async () => {
  const filename = workspace().write(
    'task.mjs',
    `import { certainAnswers, Graph } from ${LIBRARY};
     export default async () => [...(await ${ASK}).answers];`,
  );
  const pool = new Piscina({ filename, minThreads: 1, maxThreads: 1 });
  onTestFinished(() => pool.destroy());
  expect(await pool.run(null)).toEqual([['x', 'y']]);
  expect(await pool.run(null)).toEqual([['x', 'y']]);
});

test('a faulty program is an error, not an empty result', () =>
  expect(solve('a :- b(', 'cautious', new Budget())).rejects.toThrow(/clingo failed: .*error/s));
