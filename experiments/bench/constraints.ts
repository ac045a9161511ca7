import { linearRegression } from 'simple-statistics';
import { between, randomStream } from '../../generators/random.js';
import type { Constraint } from '../../src/constraints/constraints.js';
import { contains } from '../../src/containment/contains.js';
import { rewrite } from '../../src/rewriting/rewrite.js';
import { Disagreement, race, type Suite } from './suite.js';

/** In each family, constraint i says that a stretch of labels equals the label Ri. */
const STRETCHES = {
  'label equalities': (index: number) => `S${index}`,
  'prefix-overlapping shortcuts': (index: number) => `R${index}/via${index % 7}/mobile`,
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
  },
};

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
