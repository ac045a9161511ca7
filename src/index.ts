export * from './browser.js';
export { type Explanation, findCounterexample } from './certain/counterexample.js';
export {
  type CertainOptions,
  certainAnswers,
  type Decision,
  possibleAnswers,
} from './certain/decide.js';
export type { LoadProgress } from './graph/input/input.js';
export { type LoadOptions, loadGraph } from './graph/load.js';
export { saveGraph } from './graph/snapshot/save.js';
