// What a config measures on each set, and for how long it may.
import type { Config } from '../config.js';
import { type MethodSetting, nameOfMethod, REFERENCE } from '../methods/settings.js';
import { type StepName, stepsWithout, timeLimitOf } from './step-names.js';

const AUTOMATON_STEPS: readonly StepName[] = ['a', 'b', 'c', 'cMinimal'];

/** Whether a config runs all the paper's steps: on its generator, or on ours with no methods. */
export function hasPaperSteps({ workload, methods }: Config): boolean {
  return !workload || (workload.tabakovVardi !== undefined && !methods);
}

/** The steps of a set that has views. One without has none. */
export function stepsOf(config: Config): StepName[] {
  const ofWorkload: readonly StepName[] = config.workload?.tabakovVardi
    ? ['generate', ...AUTOMATON_STEPS]
    : AUTOMATON_STEPS;
  return stepsWithout(config.harness.skip).filter(
    (name) => hasPaperSteps(config) || ofWorkload.includes(name),
  );
}

/** The methods of a set that has a graph. The reference is among them even if it is not listed. */
export function methodsOf(config: Config): MethodSetting[] {
  const { workload, methods = [] } = config;
  if (methods.length === 0 && hasPaperSteps(config)) return [];
  if (workload?.queries && !workload.graph && !workload.viewgraph) return [];
  return methods.includes(REFERENCE) ? [...methods] : [REFERENCE, ...methods];
}

export function methodNamesOf(config: Config): string[] {
  return methodsOf(config).map(nameOfMethod);
}

/** The setting that caps one run of a step. Beside methods, the automata get what a method gets. */
export function limitOfStep(config: Config, step: StepName): ReturnType<typeof timeLimitOf> {
  return hasPaperSteps(config) || step === 'generate' ? timeLimitOf(step) : 'timeoutSeconds';
}

export function secondsAllowed(config: Config, step: StepName): number {
  return config.harness[limitOfStep(config, step)];
}

/** How long a method may take to start and load one graph. */
export function loadSecondsAllowed({ harness }: Config): number {
  return harness.loadTimeoutSeconds ?? 10 * Math.max(1, harness.timeoutSeconds);
}
