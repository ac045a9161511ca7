import { counterOf, type Facts, type SetRecord, secondsOf, success } from '../measure/record.js';
import { ANSWERING_STEPS, type StepName } from '../measure/step-names.js';
import { defined, plain } from './numbers.js';

/** A figure of a set. One that a step failed to give is undefined. */
export interface Measure {
  (record: SetRecord): number | undefined;
  /** Whether the figure is lacking because something failed, and not because it was left out. */
  readonly hasFailed?: (record: SetRecord) => boolean;
}

function fromSteps(steps: readonly StepName[], figure: Measure): Measure {
  const hasFailed = (record: SetRecord): boolean =>
    figure(record) === undefined &&
    steps.some((step) => record.steps[step] && !success(record, step));
  return Object.assign(figure, { hasFailed });
}

function counter(step: StepName, name: string): Measure {
  return fromSteps([step], (record) => counterOf(record, step, name));
}

/** From whichever evaluation finished. They all give the same pairs. */
function answerCounter(name: string): Measure {
  return (record) => defined(rightAnswers(record).map(({ counters }) => counters[name]))[0];
}

function rightAnswers(record: SetRecord): Facts[] {
  const methods = (record.methods ?? []).filter((result) => result.status === 'ok');
  return [...defined(ANSWERING_STEPS.map((step) => success(record, step))), ...methods];
}

function seconds(...steps: StepName[]): Measure {
  return fromSteps(steps, (record) => {
    const times = defined(steps.map((step) => secondsOf(record, step)));
    if (times.length < steps.length) return undefined;
    return Number(plain(times.reduce((sum, time) => sum + time)));
  });
}

function status(step: StepName): (record: SetRecord) => string | undefined {
  return (record) => record.steps[step]?.status;
}

/** The columns of results.csv, in order. docs/reproduction.md describes each. */
export const COLUMNS = {
  viewgraph_nodes: counter('generate', 'viewgraphNodes'),
  viewgraph_edges: counter('generate', 'viewgraphEdges'),
  b_states: counter('b', 'states'),
  c_status: status('c'),
  c_states: counter('c', 'states'),
  c_seconds: seconds('c'),
  c_live_states: counter('cMinimal', 'liveStates'),
  c_minimal_states: counter('cMinimal', 'minimalStates'),
  product_size: counter('evalB', 'productNodes'),
  answers: answerCounter('answers'),
  answers_digest: (record) => defined(rightAnswers(record).map(({ digest }) => digest))[0],
  product_edges: counter('evalB', 'productEdges'),
  product_subsets: counter('evalB', 'subsets'),
  auto_product_size: counter('auto', 'productNodes'),
  database_nodes: counter('generate', 'databaseNodes'),
  database_edges: counter('generate', 'databaseEdges'),
  peak_kernel_bytes(record) {
    const peaks = defined(Object.values(record.steps).map((step) => step.peakKernelBytes));
    return peaks.length > 0 ? Math.max(...peaks) : undefined;
  },
  generate_status: status('generate'),
  generate_seconds: seconds('generate'),
  a_status: status('a'),
  a_seconds: seconds('a'),
  b_status: status('b'),
  b_seconds: seconds('b'),
  b_by_pairs_status: status('bByPairs'),
  b_by_pairs_seconds: seconds('bByPairs'),
  c_minimal_status: status('cMinimal'),
  c_minimal_seconds: seconds('cMinimal'),
  eval_c_status: status('evalC'),
  eval_c_seconds: seconds('evalC'),
  c_total_seconds: seconds('c', 'evalC'),
  eval_b_status: status('evalB'),
  eval_b_seconds: seconds('evalB'),
  auto_status: status('auto'),
  auto_seconds: seconds('auto'),
  certain_status: status('certain'),
  certain_seconds: seconds('certain'),
  rewriting_answers: counter('certain', 'rewriting'),
  certain_answers: counter('certain', 'certain'),
  hidden_answers: counter('certain', 'hidden'),
  withheld_rewriting_answers: counter('certain', 'withheldRewriting'),
  withheld_certain_answers: counter('certain', 'withheldCertain'),
  answers_nontrivial: answerCounter('nontrivialAnswers'),
  views_used: counter('cMinimal', 'viewsUsed'),
  b_by_products_status: status('bByProducts'),
  b_by_products_seconds: seconds('bByProducts'),
  b_by_shared_product_status: status('bBySharedProduct'),
  b_by_shared_product_seconds: seconds('bBySharedProduct'),
  eval_trimmed_c_status: status('evalTrimmedC'),
  eval_trimmed_c_seconds: seconds('evalTrimmedC'),
  trimmed_c_total_seconds: seconds('cMinimal', 'evalTrimmedC'),
} satisfies Record<string, (record: SetRecord) => number | string | undefined>;

/** The names of the columns that hold numbers. */
export type MeasureName = {
  [Name in keyof typeof COLUMNS]: (typeof COLUMNS)[Name] extends Measure ? Name : never;
}[keyof typeof COLUMNS];

/** One measure over another, where both are known. */
export function ratio(above: Measure, below: Measure): Measure {
  return (record) => {
    const [top, bottom] = [above(record), below(record)];
    return top === undefined || bottom === undefined ? undefined : top / bottom;
  };
}

export function valuesOf(records: readonly SetRecord[], measure: Measure): number[] {
  return defined(records.map(measure));
}

/** The values, with a set that failed to give one counted as infinite. */
export function valuesOrFailures(records: readonly SetRecord[], measure: Measure): number[] {
  return valuesOf(records, (record) => (measure.hasFailed?.(record) ? Infinity : measure(record)));
}

/** The median of those. Leaving failures out would make the hardest points look easy. */
export function medianOrFailure(
  records: readonly SetRecord[],
  measure: Measure,
): number | undefined {
  const values = valuesOrFailures(records, measure).sort((left, right) => left - right);
  if (values.length === 0) return undefined;
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}
