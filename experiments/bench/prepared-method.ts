import { evaluate } from '../../src/index.js';
import type { MethodModule } from '../methods/interface.js';

/** The library as a program calls it. Like the peers, it makes each query's automaton only once. */
const load: MethodModule =
  ({ graph }) =>
  ({ query, from, to }) =>
    evaluate(graph, query, { from, to }).count();
export default load;
