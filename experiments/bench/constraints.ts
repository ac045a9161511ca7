import { linearRegression } from 'simple-statistics';
import { between, randomStream } from '../../generators/random.js';
import type { Constraint } from '../../src/constraints/constraints.js';
import { contains } from '../../src/containment/contains.js';
import { rewrite } from '../../src/rewriting/rewrite.js';
import { Disagreement, type Finding, race, type Suite } from './suite.js';

/** In each family, constraint i says that a stretch of labels equals the label Ri. */
const STRETCHES = {
  'label equalities': (index: number) => `S${index}`,
  'prefix-overlapping shortcuts': (index: number) => `R${index}/via${index % 7}/mobile`,
};

/** For link i of a chain: a constraint, and the parts of Q1 and Q2 that it relates. */
const EXPRESSIONS = {
  'a regular left side': (i: number) => [`part${i}+ <= in${i}`, `part${i}+`, `in${i}`],
  'a choice on the right': (i: number) => [`a${i} <= b${i}|c${i}`, `a${i}`, `(b${i}|c${i})`],
};

export const suite: Suite = {
  title: 'Containment and rewriting under constraints',
  async *run({ quick }) {
    const size = quick ? 10 : 200;
    // The largest goes first, so that the small ones do not pay for compiling the code.
    const sizes = [3, 2, 1, 1 / 2].map((share) => share * size);
    for (const [family, stretch] of Object.entries(STRETCHES)) {
      for (const task of ['contains', 'rewrite --partial'] as const) {
        const what = `${task} under ${family}`;
        const times: number[] = [];
        for (const count of sizes) {
          const { ours } = await race(what, { ours: workload(task, count, stretch) }, 3);
          times.push(ours);
        }
        const points = sizes.map((count, index) => [Math.log(count), Math.log(times[index])]);
        yield {
          what: `${what}: ${size} constraints and a query of ${size} labels`,
          value: times[sizes.indexOf(size)],
          unit: 's',
          atMost: quick ? undefined : 1,
        };
        yield {
          what: `${what}: time grows as this power of both`,
          value: linearRegression(points).m,
          unit: 'exponent',
          atMost: quick ? undefined : 4,
          seconds: Object.fromEntries(sizes.map((count, index) => [count, times[index]])),
        };
      }
    }
    const what = `contains under ${size} random constraints over 30 labels`;
    const { ours } = await race(what, { ours: denseWorkload(size) }, 3);
    yield { what, value: ours, unit: 's', atMost: quick ? undefined : 1 };
    for (const [family, side] of Object.entries(EXPRESSIONS)) {
      const what = `contains under ${size} constraints with ${family}`;
      const { ours } = await race(what, { ours: expressionWorkload(size, side) }, 3);
      yield { what, value: ours, unit: 's' };
    }
    yield* randomQuestions(quick ? 10 : 300);
  },
};

function expressionWorkload(
  count: number,
  link: (index: number) => readonly string[],
): () => { result: string } {
  const links = Array.from({ length: count }, (_, index) => link(index));
  const [constraints, left, right] = ['\n', '/', '/'].map((joint, part) =>
    links.map((parts) => parts[part]).join(joint),
  );
  return () => {
    const { verdict } = contains(left, right, { constraints, searchSteps: Infinity });
    if (verdict !== 'yes') throw new Disagreement(`a chain of ${count} links gave ${verdict}`);
    return { result: verdict };
  };
}

/** How far the bounded searches get on small questions, of which many are in no decidable class. */
function* randomQuestions(count: number): Generator<Finding> {
  const random = randomStream(1, count, 'questions');
  const step = (): string =>
    'abc'[between(random, 0, 2)] + ['', '', '', '+'][between(random, 0, 3)];
  const word = (): string => Array.from({ length: between(random, 1, 2) }, step).join('/');
  const side = (): string => Array.from({ length: between(random, 1, 2) }, word).join('|');
  const found = Array.from({ length: count }, () => {
    const constraints = `${side()} <= ${side()}\n${side()} <= ${side()}`;
    return contains(side(), `(${side()})+`, { constraints, witness: true });
  });
  const refuted = found.filter((one) => one.verdict === 'no');
  const what = `of ${count} random questions under two constraints over expressions`;
  const counts = {
    'answered yes': found.filter(({ verdict }) => verdict === 'yes'),
    'answered no': refuted,
    'answered no, with a witness': refuted.filter(({ witness }) => witness?.graph),
    unknown: found.filter(({ verdict }) => verdict === 'unknown'),
  };
  for (const [outcome, { length }] of Object.entries(counts)) {
    yield { what: `${what}: ${outcome}`, value: length, unit: 'questions' };
  }
}

/**
 * The last example of Grahne and Thomo, grown: the query is R1/…/Rn, and the two views cover it but
 * for its middle and its end, in words that only the constraints relate to the query's.
 */
function workload(
  task: 'contains' | 'rewrite --partial',
  count: number,
  stretch: (index: number) => string,
): () => { result: string } {
  const indices = Array.from({ length: count }, (_, index) => index + 1);
  const constraints = indices.map((index) => `${stretch(index)} = R${index}`).join('\n');
  const query = indices.map((index) => `R${index}`).join('/');
  const stretched = (start: number, end: number): string =>
    indices.slice(start, end).map(stretch).join('/');
  const half = Math.floor(count / 2);
  const views = `v1 = ${stretched(0, half - 1)}\nv2 = ${stretched(half, count - 1)}`;
  return () => {
    const result =
      task === 'contains'
        ? contains(stretched(0, count), query, { constraints }).verdict
        : (rewrite(views, query, { constraints, partial: true }).expression() ?? '');
    if (!(task === 'contains' ? /^yes$/ : /^v1\/.*\/v2\//).test(result)) {
      throw new Disagreement(`${task} with ${count} constraints gave ${result}`);
    }
    return { result };
  };
}

/** Prefix-overlapping, as ten labels start every side and stand nowhere else. Most rules interact. */
function denseWorkload(count: number): () => { result: string } {
  const random = randomStream(1, count, 'constraints');
  const side = (): string[] => [
    `site${between(random, 1, 10)}`,
    ...Array.from({ length: between(random, 0, 3) }, () => `page${between(random, 1, 20)}`),
  ];
  const constraints = Array.from(
    { length: count },
    (): Constraint => ({ left: side(), relation: random() < 0.5 ? '=' : '<=', right: side() }),
  );
  const left: string[] = [];
  const right: string[] = [];
  for (let index = 0; right.length < count; index++) {
    left.push(...constraints[index].left);
    right.push(...constraints[index].right);
  }
  return () => {
    const { verdict } = contains(left.join('/'), right.join('/'), { constraints });
    if (verdict !== 'yes') throw new Disagreement(`a word's own rewrite gave ${verdict}`);
    return { result: verdict };
  };
}
