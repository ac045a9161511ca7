import { generateQuestion, type Question } from '../../generators/test-set.js';
import type { Budget } from '../../src/budget.js';
import { InputError } from '../../src/errors.js';
import { parsePath } from '../../src/paths/parse.js';
import { parseViews, type View } from '../../src/paths/views.js';
import type { Config } from '../config.js';
import { type Channel, failureOfStep, startClock } from './clock.js';
import { coverageOf } from './coverage.js';
import type { SetRecord, StepResult } from './record.js';
import { type StartedStep, startStep } from './sample-step.js';
import { hasPaperSteps } from './schedule.js';
import type { Inputs, Results, Step, Steps } from './step.js';
import type { StepName } from './step-names.js';

/** What the pool sends a worker. `compare --against` sends it to other commits' workers too. */
export interface SetTask extends Channel {
  readonly config: Config;
  readonly set: number;
  /** The steps to measure, in order. */
  readonly steps: readonly StepName[];
  /** The steps that have failed in an earlier worker. */
  readonly failed: readonly StepName[];
  /** As text, if it does not come from a shipped generator. */
  readonly question?: { readonly query: string; readonly views: string };
}

/** A step with no result has its turn now, so the worker's death would be its fault. */
export type WorkerMessage =
  { readonly step: StepName; readonly result?: StepResult } | Pick<SetRecord, 'rewriting'>;

/** The sets of a file of queries all have the same views. */
let lastViews: { readonly text: string; readonly views: readonly View[] } | undefined;

/** Measures the steps of one test set, inside a worker. */
export async function measureSet(task: SetTask, steps: Steps): Promise<void> {
  try {
    const measurement = new Measurement(task, steps);
    const turns = [...task.steps];
    for (const step of turns) {
      task.port.postMessage({ step });
      const result = await measurement.takeTurn(step);
      if (result) task.port.postMessage({ step, result });
      else turns.push(step);
    }
    if (!hasPaperSteps(task.config)) task.port.postMessage(await measurement.coverage());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    task.port.postMessage({ badSettings: error.message });
  }
}

class Measurement {
  readonly #task: SetTask;
  readonly #steps: Steps;
  readonly #failed: Set<StepName>;
  readonly #inputs: Record<string, unknown>;
  readonly #underWay = new Map<StepName, { peak: Budget['peak']; started?: StartedStep }>();

  constructor(task: SetTask, steps: Steps) {
    const { config, set } = task;
    this.#task = task;
    this.#steps = steps;
    this.#failed = new Set([...task.failed, ...config.harness.skip]);
    this.#inputs = { config, set, question: questionOf(task) };
  }

  /** Gives nothing if the step needs another turn. */
  async takeTurn(name: StepName): Promise<StepResult | undefined> {
    const step = this.#steps[name];
    const lacking = step.needs.find((need) => this.#failed.has(need));
    const result = lacking
      ? ({ status: 'skipped', message: `it needs the step ${lacking}` } as const)
      : await this.#attempt(name, step);
    if (result && result.status !== 'ok') this.#failed.add(name);
    return result;
  }

  async coverage(): Promise<Pick<SetRecord, 'rewriting'>> {
    if (this.#failed.has('cMinimal')) return {};
    const rewriting = coverageOf(
      await this.#inputsWith(['a', 'cMinimal']),
      this.#startClock('cMinimal'),
    );
    return rewriting ? { rewriting } : {};
  }

  async #attempt(name: StepName, step: Step): Promise<StepResult | undefined> {
    const state = this.#underWay.get(name) ?? { peak: { kernelBytes: 0 } };
    this.#underWay.set(name, state);
    const { peak } = state;
    try {
      const inputs = await this.#inputsWith(step.needs);
      const newBudget = (): Budget => Object.assign(this.#startClock(name), { peak });
      const timeOnce = inputs.config.harness.timeOnce.includes(name);
      state.started ??= await startStep(step, timeOnce, inputs, newBudget);
      this.#inputs[name] = state.started.result;
      const measured = await state.started.visit();
      return measured && { ...measured, peakKernelBytes: peak.kernelBytes };
    } catch (error) {
      if (error instanceof InputError) throw error;
      return {
        ...failureOfStep(error, this.#task.config, name),
        peakKernelBytes: peak.kernelBytes,
      };
    }
  }

  /** Results that were lost with an earlier worker are made again, untimed. */
  async #inputsWith(needs: readonly (keyof Results)[]): Promise<Inputs> {
    for (const need of needs) {
      if (need in this.#inputs) continue;
      const step = this.#steps[need];
      this.#inputs[need] = await step.run(
        await this.#inputsWith(step.needs),
        this.#startClock(need),
      );
    }
    return this.#inputs as unknown as Inputs;
  }

  #startClock(step: StepName): Budget {
    return startClock(this.#task, this.#task.config, step);
  }
}

function questionOf({ config, set, question }: SetTask): Question {
  if (!question) return generateQuestion(config, set);
  if (lastViews?.text !== question.views)
    lastViews = { text: question.views, views: parseViews(question.views) };
  return { query: parsePath(question.query), views: lastViews.views };
}
