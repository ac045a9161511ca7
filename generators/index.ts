export type { GeneratorSettings, TabakovVardiSettings } from './settings.js';
export { generateQuestion, generateSet, type Question, type TestSet } from './test-set.js';
