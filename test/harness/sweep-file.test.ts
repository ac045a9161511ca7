import { expect, test } from 'vitest';
import { configsOf, jobsOf } from '../../experiments/plan.js';
import { findSweep, shippedSweeps } from '../../experiments/sweeps/shipped.js';
import { loadSweep } from '../../experiments/sweeps/sweep-file.js';
import { workspace } from '../support/cli.js';

const load = (text) => loadSweep(workspace().write('s.yaml', text));
const pointsOf = (text) =>
  load(text).sweep.points.map(({ settings }) => Object.values(settings).join(' '));

test.each([
  ['axes: {views.count: [2, 3]}\nseeds: [7, x]', ['2 7', '2 x', '3 7', '3 x']],
  ['axes: {views: {count: [2], maxSteps: [4, 5]}}', ['2 4 1', '2 5 1']],
  ['axes: {views.endProbability: {from: 0.1, to: 0.3, step: 0.1}}', ['0.1 1', '0.2 1', '0.3 1']],
  ['axes: {viewgraph.nodes: {from: 10, to: 1000, factor: 10}}', ['10 1', '100 1', '1000 1']],
  ['axes: {views.count: [2, 3], sets: [4, 5]}\nzip: [[views.count, sets]]', ['2 4 1', '3 5 1']],
  ['axes: [{views.count: [2, 3]}, {sets: 4}]', ['2 1', '3 1', '4 1']],
  ['{"axes": {"seed": {"from": 3, "to": 4}}}', ['3', '4']],
])('%j has the points %j', (text, points) => {
  expect(pointsOf(text)).toEqual(points);
});

test.each([
  ['axes: {views.count: [2, 3, 2]}', 2, 'views.count=2 seed=1 is listed twice; each is run once'],
  ['axes: {views.count: [2, 3]}\nseeds: [1, "1"]', 2, 'is listed twice, as is 1 more point'],
])('%j is run once at each point, with a warning', (text, points, warning) => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  expect(loadSweep(workspace().write('s.yaml', text), { onWarning }).sweep.points).toHaveLength(
    points,
  );
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test('files can be an axis, and each file of queries has its own number of sets', () => {
  const { write, path } = workspace({ 'one.txt': 'a', 'two.txt': 'a\nb' });
  const axes = { 'workload.graph': 'g.tsv', 'workload.queries': ['one.txt', 'two.txt'] };
  const config = { workload: { graph: 'g.tsv', queries: 'one.txt' } };
  expect(configsOf(loadSweep(write('s.json', JSON.stringify({ config, axes }))))).toMatchObject([
    { sets: 1, workload: { graph: path('g.tsv'), queries: path('one.txt') } },
    { sets: 2, workload: { graph: path('g.tsv'), queries: path('two.txt') } },
  ]);
});

test('any setting can be an axis', () => {
  const plan = load(
    'axes:\n  dataGuide.B.share: [0.5]\n  harness.skip: [[c], []]\n  harness.cBudget: [null]',
  );
  const configs = configsOf(plan);
  expect(configs.map(({ harness }) => harness.skip)).toEqual([['c'], []]);
  expect(configs[0].dataGuide).toEqual({
    ...plan.config.dataGuide,
    B: { ...plan.config.dataGuide.B, share: 0.5 },
  });
  expect(configs[0].harness.cBudget).toBeNull();
});

test.each([
  ['axis: {}', 's.yaml:1: axis is not a setting; did you mean axes?'],
  [
    'axes:\n  views.cuont: [1]',
    's.yaml:2: axes.views.cuont is not a setting; did you mean views.count?',
  ],
  ['axes:\n  epsilonProbability: [1]', 'did you mean views.epsilonProbability?'],
  [
    'axes: {}\nconfig:\n  harness:\n    sampels: 1',
    's.yaml:4: harness.sampels is not a setting; did you mean samples?',
  ],
  ['axes:\n  sets: [1]\n  views.count: [2, 0]', 's.yaml:3: views.count cannot be 0'],
  [
    'axes:\n  views.count: 2\n  views: {count: [3, 4]}',
    's.yaml:3: axes.views.count is given twice',
  ],
  ['axes: {harness.timeoutSeconds: [.inf]}', 'cannot be Infinity'],
  ['axes:\n  sets: []', 's.yaml:2: axes.sets has no values'],
  ['axes:\n  sets: {from: 1, to: 3, stpe: 1}', 'did you mean step?'],
  ['axes:\n  sets: {from: 1, to: 1e9}', 'more than 10000 values'],
  ['axes: {sets: [1, 2], views.count: [1]}\nzip: [[sets, views.count]]', 'different lengths'],
  ['axes: {sets: [1]}\nzip: [[sets, views.count]]', 'views.count, which is not an axis'],
])('%j is refused', (text, message) => {
  expect(() => load(text)).toThrow(message);
});

const FILES = { 'q.txt': 'a\nb\na/b', 'g.tsv': 'x\ta\ty', 'sets.mjs': '' };
const OF_FILES = '{queries: q.txt, graph: g.tsv}';
const loadOwn = (workload, axes) =>
  loadSweep(workspace(FILES).write('s.yaml', `config: {workload: ${workload}}\naxes: ${axes}`));

test.each([
  [OF_FILES, '{views.count: [1, 2]}'],
  [OF_FILES, '{viewgraph: {nodes: [10, 20]}}'],
  ['{module: sets.mjs}', '{query.maxLength: [10, 20]}'],
  ['{tabakovVardi: {}}', '{views.maxSteps: [4, 5]}'],
])('the workload %s refuses the axis %s, which it would ignore', (workload, axes) => {
  expect(() => loadOwn(workload, axes)).toThrow('would not change this workload');
});

test('a setting of a workload of files can be an axis though the config leaves it out', () => {
  const { points } = loadOwn(OF_FILES, '{workload.lines: [odd, even]}').sweep;
  expect(points.map(({ sets }) => sets)).toEqual([2, 1]);
});

test("generate does not pass off one of the paper's sets as a set of the user's workload", async () => {
  const { call } = workspace({ ...FILES, 'c.yaml': `workload: ${OF_FILES}` });
  expect(await call('generate', '--config', 'c.yaml', '--set', '1', '--out', 'set')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a workload of its own'),
  });
});

test.each(shippedSweeps())('the shipped sweep %s loads', (name) => {
  expect(loadSweep(findSweep(name)).sweep.points.length).toBeGreaterThan(1);
});

test('shards split the sets evenly, with none left out', () => {
  const plan = load('axes: {sets: [3, 4]}\nseeds: [1, 2]');
  const shards = [1, 2, 3].map((index) => jobsOf({ ...plan, shard: { index, count: 3 } }));
  expect(shards.map((jobs) => jobs.length)).toEqual([5, 5, 4]);
  expect(shards.flat()).toEqual(expect.arrayContaining(jobsOf(plan)));
});
