import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { certainAnswers, Graph } from '../../src/index.js';
import { pigeonholes, setUp } from './command.js';

test('a pair that the time limit leaves open is reported, and not guessed', () => {
  const { run, inputs } = setUp(...pigeonholes());
  const { status, stdout, stderr } = run('certain', ...inputs, '--timeout', '10');
  expect({ status, stdout }).toEqual({ status: 3, stdout: 'p\tq\n' });
  expect(stderr).toMatch(
    /time limit of 10 s; raise it with --timeout\n.*Undecided: 1\n {2}start\tend\n/,
  );
});

test('a run that goes on shows its progress', async () => {
  const { start, inputs } = setUp(...pigeonholes());
  for await (const line of createInterface(start('certain', ...inputs).stderr)) {
    if (/^\d+ s: 1 proved, 1 undecided$/.test(line)) return;
  }
  expect.unreachable('it ended with no line of progress');
});

test('the library gives the same', async () => {
  const [views, viewEdges, query] = pigeonholes();
  const decision = await certainAnswers(Graph.from(viewEdges), views, query, { timeoutSeconds: 5 });
  expect(decision).toMatchObject({ status: 'undecided', limit: { limit: 'time' } });
  expect([[...decision.proved], [...decision.undecided]]).toEqual([
    [['p', 'q']],
    [['start', 'end']],
  ]);
});
