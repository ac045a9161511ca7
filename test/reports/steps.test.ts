import { expect, test } from 'vitest';
import { stepsWithout } from '../../experiments/measure/step-names.js';
import { STEPS } from '../../experiments/measure/steps.js';
import { generateQuestion } from '../../generators/index.js';
import { Budget } from '../../src/budget.js';
import { answer, parsePath, parseViews } from '../../src/index.js';
import { tinyConfig } from '../support/runs.js';

/** Runs the named steps in order, and gives each one's counters and digest. */
function factsOf(inputs, names) {
  return Object.fromEntries(
    names.map((name) => {
      const step = STEPS[name];
      inputs[name] = step.run(inputs, new Budget());
      const { counters, digest } = step.inspect?.(inputs[name], inputs, new Budget()) ?? {};
      return [name, { ...step.counters(inputs[name]), ...counters, digest }];
    }),
  );
}

test.each([
  ['default', {}],
  ['inverse', { views: { inverseProbability: 0.2 } }],
  ['Tabakov–Vardi', { workload: { tabakovVardi: { states: 7 } } }],
])('on %s sets, every way to B gives one B and the trimmed C gives its pairs', (_, changes) => {
  const config = tinyConfig(changes);
  const ways = ['b', 'bByPairs', 'bByProducts', 'bBySharedProduct'];
  for (const set of [1, 2, 3]) {
    const inputs = { config, set, question: generateQuestion(config, set) };
    const facts = factsOf(inputs, ['generate', 'a', ...ways, 'cMinimal', 'evalTrimmedC', 'evalB']);
    expect(new Set(ways.map((way) => facts[way].digest)).size).toBe(1);
    expect(facts.evalTrimmedC.digest).toBe(facts.evalB.digest);
    const { viewgraph, views, query } = inputs.generate;
    const apart = [...answer(viewgraph, views, query)].filter(([x, y]) => x !== y);
    expect(facts.evalB.nontrivialAnswers).toBe(apart.length);
  }
});

test.each([
  ['AC*/LH?', 'v1 = AC/AC\nv2 = LH\nv3 = BA\nv4 = LH/AC', 2],
  ['a/^a/a', 'v = a\nw = b', 1],
  ['a', 'v = a|b', 0],
])('the rewriting of %s counts the views that it uses', (query, views, used) => {
  const question = { query: parsePath(query), views: parseViews(views) };
  expect(factsOf({ question }, ['a', 'b', 'cMinimal']).cMinimal.viewsUsed).toBe(used);
});

test('skipping a step skips its variants', () => {
  expect(stepsWithout(['bByPairs', 'cMinimal', 'certain']).join(' ')).toBe(
    'generate a b c evalC evalB auto',
  );
});
