import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { colouringInstance } from './instances.js';

function setUp(views, viewEdges, query) {
  const table = viewEdges.map((edge) => `${edge.join('\t')}\n`).join('');
  const space = workspace({ 'views.txt': views, 'viewgraph.tsv': table });
  const inputs = ['--graph', 'viewgraph.tsv', '--views', 'views.txt', '--query', query];
  return { ...space, certain: (...flags) => space.run('certain', ...inputs, ...flags) };
}

test('certain and possible pairs, in either domain', () => {
  const { certain } = setUp('v = a/a', [['x', 'v', 'y']], 'a');
  expect(certain()).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(certain('--domain', 'closed')).toMatchObject({ status: 0, stdout: 'x\ty\n', stderr: '' });
  expect(certain('--possible', '--count').stdout).toBe('4\n');
});

test.each([[], ['--possible'], ['--explain', '--from', 'x', '--to', 'y']])(
  'views that no database satisfies end with exit code 1 (%s)',
  (...flags) => {
    const { certain } = setUp('exact v = a/a', [['x', 'v', 'y']], 'a');
    const { status, stdout, stderr } = certain('--domain', 'closed', ...flags);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^no database satisfies the views: /);
  },
);

test.each(['open', 'closed'])(
  'materialize and eval bear out a counterexample, %s domain',
  (domain) => {
    const viewEdges = [
      ['x', 'v', 'y'],
      ['y', 'w', 'the "z"'],
      ['alone', 'u', 'alone'],
    ];
    const query = 'a/b/c|c';
    const { certain, run, write } = setUp('v = a/(b|^d)\nexact w = c\nu = e*', viewEdges, query);
    const pair = ['--from', 'x', '--to', 'the "z"'];
    const { status, stdout, stderr } = certain('--domain', domain, '--explain', ...pair);
    expect(status).toBe(0);
    expect(stderr).toContain('is not certain');
    write('database.tsv', stdout);
    const { lines } = run('materialize', '--graph', 'database.tsv', '--views', 'views.txt');
    expect(lines).toEqual(expect.arrayContaining(['x\tv\ty', 'alone\tu\talone']));
    expect(lines.filter((line) => line.includes('\tw\t'))).toEqual(['y\tw\t"the ""z"""']);
    expect(run('eval', '--graph', 'database.tsv', '--query', query, ...pair)).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(stdout.includes('_:')).toBe(domain === 'open');
  },
);

test('a certain pair has no counterexample', () => {
  const { certain } = setUp('v = a', [['x', 'v', 'y']], 'a');
  expect(certain('--explain', '--from', 'x', '--to', 'y')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '(x, y) is certain: there is no counterexample\n',
  });
});

test.each([
  [['--explain', '--from', 'x'], 'give both --from and --to'],
  [['--explain', '--from', 'x', '--to', 'q'], 'the viewgraph has no node q'],
  [['--explain', '--possible'], 'cannot be used with'],
  [['--domain', 'ajar'], 'open, closed'],
  [['--undecided', 'missing/pairs.tsv'], 'missing/pairs.tsv'],
])('%j is bad usage', (flags, message) => {
  const { status, stderr } = setUp('v = a', [['x', 'v', 'y']], 'a').certain(...flags);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test('a pair that the time limit leaves open is reported, and not guessed', () => {
  // To colour the complete graph on 16 vertices with 15 colours is the pigeonhole problem.
  const vertices = [...Array(16).keys()];
  const colours = vertices.slice(1).map((number) => `c${number}`);
  const edges = vertices.flatMap((x) => vertices.slice(0, x).map((y) => [x, y]));
  const { views, viewEdges, query } = colouringInstance(edges, colours);
  const { certain, path } = setUp(
    `${views}\nsure = z`,
    [...viewEdges, ['p', 'sure', 'q']],
    `${query}|z`,
  );
  const { status, stdout, stderr } = certain('--timeout', '3');
  expect({ status, stdout }).toEqual({ status: 3, stdout: 'p\tq\n' });
  expect(stderr).toMatch(
    /time limit of 3 s; raise it with --timeout\n.*Undecided: 1\n {2}start\tend\n$/,
  );
  expect(certain('--memory', '8K', '--undecided', 'left.tsv').status).toBe(3);
  expect(readFileSync(path('left.tsv'), 'utf8')).toContain('start\tend\n');
});
