import { expect, test } from 'vitest';
import { measureSet } from '../../experiments/measure/measure-set.js';
import { tinyConfig } from '../support/runs.js';

/** The order in which made-up steps ran, and the result of each. */
async function measure(harness, changes = {}) {
  const [order, results] = [[], {}];
  const names = ['generate', 'a', 'b'];
  const steps = Object.fromEntries(
    names.map((name) => [
      name,
      { needs: [], run: () => order.push(name[0]), counters: () => ({}), ...changes[name] },
    ]),
  );
  const port = { postMessage: ({ step, result }) => Object.assign(results, { [step]: result }) };
  const config = tinyConfig({ harness: { samplingSeconds: 1000, ...harness } });
  const deadline = new BigInt64Array(1);
  await measureSet({ config, set: 1, steps: names, failed: [], port, deadline }, steps);
  return { order: order.join(''), results };
}

test('the steps of a set take their samples in turns', async () => {
  const { order, results } = await measure({ samples: 6 });
  expect(order).toBe(['g', 'aaabbb', 'aabb', 'ab', 'ab'].join(''));
  expect(Object.values(results).map(({ samples }) => samples.length)).toEqual([1, 6, 6]);
  expect(results.a.calibration).toHaveLength(6);
});

test('a step is run only once from its own bar on', async () => {
  const bars = { a: { onceFromSeconds: 0 }, b: { onceFromSeconds: 1000 } };
  expect((await measure({ samples: 2 }, bars)).order).toBe('gabbb');
});
