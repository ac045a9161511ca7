import { median } from 'simple-statistics';
import type { Config } from '../config.js';
import type { MethodResult, SetRecord, StepResult } from './record.js';
import { secondsAllowed } from './schedule.js';
import { DIGESTS_OF_PAIRS, STEP_NAMES, STEP_TITLES, type StepName } from './step-names.js';

/** What a record holds of one step or one method, in one shape. */
export interface Measurement {
  readonly kind: 'step' | 'method';
  /** A step and a method may share a name, as `auto` does. */
  readonly name: string;
  /** Unique in a record: a step's name, or `method:` and a method's. */
  readonly id: string;
  readonly title: string;
  readonly status: StepResult['status'] | MethodResult['status'];
  /** Why it is not `ok`. */
  readonly message?: string;
  /** The median sample. Only `ok` has a time, samples and calibration. */
  readonly seconds?: number;
  readonly samples: readonly number[];
  readonly calibration: readonly number[];
  /** A step's memory in the kernel, which has no noise, or a method's resident memory, which has. */
  readonly peakBytes?: number;
  readonly digest?: string;
  /** Whether the digest names nodes, and so must not change from one commit to the next. */
  readonly digestIsOfPairs: boolean;
  readonly counters: Readonly<Record<string, number>>;
  readonly timeLimitSeconds: number;
}

/** Everything that was measured on a set: its steps in their order, and then its methods. */
export function measurementsOf(record: SetRecord, config: Config): Measurement[] {
  // A record from another version may hold steps that this one does not know.
  const names = new Set([...STEP_NAMES, ...(Object.keys(record.steps) as StepName[])]);
  const steps = [...names].flatMap((name) => {
    const result = record.steps[name];
    return result ? [ofStep(name, result, config)] : [];
  });
  return [...steps, ...(record.methods ?? []).map((result) => ofMethod(result, config))];
}

function ofStep(name: StepName, result: StepResult, config: Config): Measurement {
  return {
    kind: 'step',
    name,
    id: name,
    title: STEP_TITLES[name] ?? name,
    ...outcomeOf(result),
    peakBytes: result.peakKernelBytes,
    digestIsOfPairs: DIGESTS_OF_PAIRS.includes(name),
    timeLimitSeconds: secondsAllowed(config, name),
  };
}

function ofMethod(result: MethodResult, config: Config): Measurement {
  return {
    kind: 'method',
    name: result.name,
    id: `method:${result.name}`,
    title: `method ${result.name}`,
    ...outcomeOf(result),
    peakBytes: result.peakBytes,
    digestIsOfPairs: true,
    timeLimitSeconds: config.harness.timeoutSeconds,
  };
}

type Outcome = 'status' | 'message' | 'seconds' | 'samples' | 'calibration' | 'digest' | 'counters';

function outcomeOf(result: StepResult | MethodResult): Pick<Measurement, Outcome> {
  if (result.status !== 'ok') {
    const { status, message } = result;
    return { status, message, samples: [], calibration: [], counters: {} };
  }
  const { status, samples, calibration, digest, counters } = result;
  return { status, seconds: median([...samples]), samples, calibration, digest, counters };
}
