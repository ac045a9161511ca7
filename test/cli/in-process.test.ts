import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test.for([
  ['an answer with a warning', ['eval', '--graph', 'g.tsv', '--query', 'a|typo']],
  ['bad usage', ['eval', '--graph', 'g.tsv']],
])('a command called in this process ends as a process of its own does: %s', async ([, args]) => {
  const { call, run } = workspace({ 'g.tsv': 'x\ta\ty\n' });
  const called = await call(...args);
  expect(called.stderr).not.toBe('');
  expect(called).toEqual(run(...args));
});
