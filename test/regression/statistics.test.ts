import { expect, test } from 'vitest';
import { changesIn } from '../../experiments/regression/statistics/change-points.js';
import { binomialTail } from '../../experiments/regression/statistics/few-sets.js';
import { LineFits } from '../../experiments/regression/statistics/line-fits.js';
import { loadOf } from '../../experiments/regression/statistics/noise.js';
import { criticalValue, trimmedMean, upperTail } from '../../experiments/statistics/student.js';
import { randomStream } from '../../generators/random.js';
import { normalStream } from './simulated.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([
  [0.95, 1, 12.706],
  [0.95, 2, 4.303],
  [0.99, 5, 4.032],
  [0.99, 30, 2.75],
])("Student's t at %f with %i degrees of freedom is %f", (confidence, freedom, tabled) => {
  expect(criticalValue(confidence, freedom)).toBeCloseTo(tabled, 3);
  expect(upperTail(tabled, freedom)).toBeCloseTo((1 - confidence) / 2, 4);
});

test('the interval of the trimmed mean covers the truth as often as it says, outliers or not', () => {
  const random = randomStream(1, 1, 'coverage');
  const draw = () => (random() + random() + random() - 1.5) * (random() < 0.1 ? 30 : 1);
  const covered = range(2000)
    .map(() => trimmedMean(range(30).map(draw)))
    .filter(({ centre, error, freedom }) => Math.abs(centre) < criticalValue(0.9, freedom) * error);
  expect(covered.length / 2000).toBeCloseTo(0.9, 1);
});

test('the binomial tail is the share of all outcomes', () => {
  const hitsOf = (bits) => sum(range(8).map((at) => (bits >> at) & 1));
  const chances = range(256)
    .map(hitsOf)
    .filter((hits) => hits >= 3)
    .map((hits) => 0.2 ** hits * 0.8 ** (8 - hits));
  expect(binomialTail(8, 0.2, 3)).toBeCloseTo(sum(chances), 12);
  expect(binomialTail(100_000, 0.5, 50_001)).toBeCloseTo(0.5, 2);
});

test('the load is the time that passed over the time spent running', () => {
  expect(loadOf([1, 1, 1, 1])).toBe(1);
  expect(loadOf([...Array(9).fill(1), 11])).toBe(2);
});

test('the fits by running sums are those by the definitions', () => {
  const normal = normalStream('fits');
  const levels = range(9).map((at) => ({
    value: at / 2 + normal(),
    deviation: 0.5 + normal() ** 2,
  }));
  const fits = new LineFits(levels);
  const meanOf = (part, of) =>
    sum(part.map((at) => of(at) / levels[at].deviation ** 2)) /
    sum(part.map((at) => 1 / levels[at].deviation ** 2));
  const y = (at) => levels[at].value;

  const u = (at) => Math.max(0, Math.min(1, (at - 2) / 4));
  const places = range(8).slice(1);
  const covariance = (f, g) =>
    meanOf(places, (at) => f(at) * g(at)) - meanOf(places, f) * meanOf(places, g);
  expect(fits.rampAt({ start: 1, end: 8 }, 2, 6).rise).toBeCloseTo(
    covariance(u, y) / covariance(u, u),
  );

  const costOf = (ends) =>
    sum(
      ends.map((end, at) => {
        const part = range(end).slice(ends[at - 1] ?? 0);
        return 2 + sum(part.map((x) => ((y(x) - meanOf(part, y)) / levels[x].deviation) ** 2));
      }),
    );
  const everyCut = range(256).map((bits) => [
    ...range(8)
      .filter((at) => (bits >> at) & 1)
      .map((at) => at + 1),
    9,
  ]);
  expect(costOf(fits.plateaus(2).map(({ end }) => end))).toBeCloseTo(
    Math.min(...everyCut.map(costOf)),
  );
});

test.each([
  ['a level line', [1, 1, 1.02, 1, 0.99], []],
  ['a step', [1, 1, 1, 1.3, 1.3], [[2, 3]]],
  ['a step below the threshold', [1, 1, 1, 1.08, 1.08], []],
  [
    'a slowdown that is undone',
    [1, 1, 2, 1, 1],
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    'two steps running',
    [1, 1, 1.5, 2.25, 2.25],
    [
      [1, 2],
      [2, 3],
    ],
  ],
  ['drift between level parts', [1, 1, 1, 1.07, 1.145, 1.225, 1.31, 1.31], [[2, 6]]],
  ['drift with a small setback', [1, 1.07, 1.145, 1.11, 1.19, 1.27], [[0, 5]]],
  [
    'drift up and back down',
    [1, 1.07, 1.145, 1.225, 1.145, 1.07, 1],
    [
      [0, 3],
      [3, 6],
    ],
  ],
  [
    'drift and then a step',
    [1, 1.07, 1.145, 1.225, 0.5, 0.5],
    [
      [0, 3],
      [3, 4],
    ],
  ],
  ['1% a commit', range(40).map((at) => 1.01 ** at), [[0, 39]]],
])('the changes in %s', (_, times, ranges) => {
  const levels = times.map((time) => ({ value: Math.log(time), deviation: 0.01 }));
  expect(changesIn(levels, Math.log(1.1), 4).map(({ from, to }) => [from, to])).toEqual(ranges);
});

test('a long series is judged by its own noise where its runs claim less', () => {
  const normal = normalStream('jumpy');
  const levels = range(60).map((at) => ({
    value: 0.08 * normal() + (at < 30 ? 0 : 0.5),
    deviation: 0.01,
  }));
  expect(changesIn(levels, Math.log(1.1), 4.5)).toMatchObject([{ from: 29, to: 30 }]);
});
