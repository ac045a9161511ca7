import { failed, ok } from '../support/runs.js';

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
