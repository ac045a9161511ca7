import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pigeonholes, setUp } from './command.js';

test('certain and possible pairs, in either domain', async () => {
  const { certain } = setUp('v = a/a', [['x', 'v', 'y']], 'a');
  expect(await certain()).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(await certain('--domain', 'closed')).toMatchObject({
    status: 0,
    stdout: 'x\ty\n',
    stderr: '',
  });
  expect((await certain('--possible', '--count')).stdout).toBe('4\n');
});

test.each([[], ['--possible'], ['--explain', '--from', 'x', '--to', 'y']])(
  'views that no database satisfies end with exit code 1 (%s)',
  async (...flags) => {
    const { certain } = setUp('exact v = a/a', [['x', 'v', 'y']], 'a');
    const { status, stdout, stderr } = await certain('--domain', 'closed', ...flags);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^no database satisfies the views: /);
  },
);

test.each(['open', 'closed'])(
  'materialize and eval bear out a counterexample, %s domain',
  async (domain) => {
    const viewEdges = [
      ['x', 'v', 'y'],
      ['y', 'w', 'the "z"'],
      ['alone', 'u', 'alone'],
    ];
    const query = 'a/b/c|c';
    const { certain, call, write } = setUp('v = a/(b|^d)\nexact w = c\nu = e*', viewEdges, query);
    const pair = ['--from', 'x', '--to', 'the "z"'];
    const { status, stdout, stderr } = await certain('--domain', domain, '--explain', ...pair);
    expect(status).toBe(0);
    expect(stderr).toContain('is not certain');
    write('database.tsv', stdout);
    const { lines } = await call('materialize', '--graph', 'database.tsv', '--views', 'views.txt');
    expect(lines).toEqual(expect.arrayContaining(['x\tv\ty', 'alone\tu\talone']));
    expect(lines.filter((line) => line.includes('\tw\t'))).toEqual(['y\tw\t"the ""z"""']);
    expect(await call('eval', '--graph', 'database.tsv', '--query', query, ...pair)).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(stdout.includes('_:')).toBe(domain === 'open');
  },
);

test('a certain pair has no counterexample', async () => {
  const { certain } = setUp('v = a', [['x', 'v', 'y']], 'a');
  expect(await certain('--explain', '--from', 'x', '--to', 'y')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '(x, y) is certain: there is no counterexample\n',
  });
});

test.each([
  [['--explain', '--from', 'x'], 'give both --from and --to'],
  [['--explain', '--from', 'x', '--to', 'q'], 'the viewgraph has no node q'],
  [['--explain', '--from', 'x', '--from', 'y', '--to', 'y'], 'once each'],
  [['--explain', '--possible'], 'cannot be used with'],
  [['--domain', 'ajar'], 'open, closed'],
  [['--undecided', 'missing/pairs.tsv'], 'missing/pairs.tsv'],
])('%j is bad usage', async (flags, message) => {
  const { status, stderr } = await setUp('v = a', [['x', 'v', 'y']], 'a').certain(...flags);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test('several ends, and a limit on the pairs', async () => {
  const viewEdges = [
    ['x', 'v', 'y'],
    ['y', 'v', 'z'],
  ];
  const { certain, write } = setUp('v = a', viewEdges, 'a+');
  write('ends.txt', 'x\nz\n');
  const { lines } = await certain('--from', 'x', '--from', 'y', '--to-file', 'ends.txt');
  expect(lines).toEqual(['x\tz', 'y\tz']);
  expect(await certain('--limit', '2', '--count')).toMatchObject({ status: 0, stdout: '2\n' });
});

test('constraints are used, or refused by name', async () => {
  const { certain, write } = setUp('v = a\nw = b', [['x', 'v', 'y']], 'b|c');
  write('rules.txt', 'a <= c\n');
  const flags = ['--constraints', 'rules.txt'];
  expect(await certain(...flags)).toMatchObject({ status: 0, stdout: 'x\ty\n', stderr: '' });
  write('rules.txt', 'a <= b|c\n');
  const { status, stderr } = await certain(...flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(/a <= b\|c \(rules.txt:1\) leaves a choice.* With --domain closed/);
  expect((await certain(...flags, '--domain', 'closed')).stdout).toBe('x\ty\n');
});

test('the pairs that the memory limit leaves open are counted and written', async () => {
  const { certain, path } = setUp(...pigeonholes());
  const { status, stderr } = await certain('--memory', '8K', '--undecided', 'left.tsv');
  const left = readFileSync(path('left.tsv'), 'utf8');
  expect(status).toBe(3);
  expect(left).toContain('start\tend\n');
  expect(stderr).toContain(`Undecided: ${left.split('\n').length - 1}\n`);
});
