import { failed, madeUpRun, ok } from '../support/runs.js';

/** The steps of one set. Without `cStates`, building C timed out. */
export function steps({ bStates = 20, cStates, c, evalC, evalB, product = 50_000, speedUp = 7 }) {
  return {
    generate: ok(1, { viewgraphNodes: 10_000 }),
    b: ok(1, { states: bStates }),
    bByProducts: ok(speedUp),
    bBySharedProduct: ok(1),
    c: cStates ? ok(c, { states: cStates }) : failed('timeout'),
    evalC: cStates ? ok(evalC) : failed('skipped'),
    evalB: ok(evalB, { productNodes: product }),
  };
}

/** A sweep that crosses some axes. `recordAt` gives a set's record from its point's settings. */
export function madeUpSweep(axes, sets, recordAt, config = {}) {
  const crossed = Object.entries({ ...axes, seed: axes.seed ?? [1] }).reduce(
    (points, [name, values]) =>
      points.flatMap((at) => values.map((one) => ({ ...at, [name]: one }))),
    [{}],
  );
  const sweep = { title: 'Made up', points: crossed.map((settings) => ({ grid: 0, settings })) };
  const records = crossed.flatMap((settings, point) =>
    Array.from({ length: sets }, (_, at) => ({
      point,
      set: at + 1,
      ...recordAt(settings, at + 1),
    })),
  );
  return { ...madeUpRun([], { sweep, config: { sets, ...config } }), records };
}

/** A right answer of a method. */
export function method(name, seconds, costs = {}) {
  const { peakKernelBytes, ...result } = ok(seconds, { answers: 3 });
  return { name, ...result, ...costs };
}

/** A run on a user's workload, with a list of methods' results for each set. */
export function runOfMethods(sets, description = { query: 'a' }) {
  const { manifest, records } = madeUpRun(sets.map(() => ({})));
  const workload = { graph: 'graph.tsv', queries: 'queries.txt' };
  return {
    manifest: { ...manifest, formatVersion: 2, config: { ...manifest.config, workload } },
    records: records.map((record, at) => ({ ...record, ...description, methods: sets[at] })),
  };
}
