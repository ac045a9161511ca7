export { type Config, type ConfigChanges, loadConfig } from './config.js';
export type { SetRecord, StepResult } from './measure/record.js';
export type { StepName } from './measure/step-names.js';
export type { Plan } from './plan.js';
export { type CompareOptions, type Comparison, compareRuns } from './regression/compare.js';
export { writeReports } from './reports/write-reports.js';
export { type Progress, type RunOptions, runExperiment } from './run.js';
export { type Run, readRun } from './store/read-run.js';
export { loadSweep } from './sweeps/sweep-file.js';
