export { type Config, type ConfigChanges, loadConfig } from './config.js';
export { type Measurement, measurementsOf } from './measure/measurements.js';
export type { MethodResult, SetRecord, StepResult } from './measure/record.js';
export type { StepName } from './measure/step-names.js';
export {
  type Answerer,
  type MethodAnswer,
  type MethodInput,
  type MethodModule,
  type MethodQuestion,
  UnsupportedError,
} from './methods/interface.js';
export type { MethodSetting, OwnMethod } from './methods/settings.js';
export type { Plan } from './plan.js';
export { type CompareOptions, type Comparison, compareRuns } from './regression/compare.js';
export { writeReports } from './reports/write-reports.js';
export { type Progress, type RunOptions, runExperiment } from './run.js';
export { type Run, readRun } from './store/read-run.js';
export { loadSweep } from './sweeps/sweep-file.js';
export type { GeneratedSet, SetGenerator } from './workloads/own-generator.js';
export type { Workload } from './workloads/settings.js';
