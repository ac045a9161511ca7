import type { SetRecord } from '../../measure/record.js';
import { REFERENCE } from '../../methods/settings.js';
import type { Sweep } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { type Chart, gallery } from '../chart.js';
import { COLUMNS, type Measure, type MeasureName, medianOrFailure, valuesOf } from '../columns.js';
import { geometricMeanOf } from '../intervals.js';
import {
  bestOf,
  type Contender,
  contendersIn,
  methodsIn,
  timeRatio,
  winnersOf,
} from '../methods/contenders.js';
import { compact, defined, plain } from '../numbers.js';
import { type HeatMap, heatMapChart, type Plane, planeOf, type Shade } from './heat-map-chart.js';
import { gridsOf } from './sweep-groups.js';

type Records = readonly SetRecord[];

const SIZES: Readonly<Partial<Record<MeasureName, string>>> = {
  b_states: 'States of A and B',
  c_states: 'States of the plain C',
  c_live_states: 'Live states of C',
  c_minimal_states: 'Live states of the minimal C',
};

const FAILED: Shade = { text: 'failed' };

/** The headline maps of every grid that has two axes, as one figure. */
export function mapsFigure(run: Run, sweep: Sweep): Chart | undefined {
  const planes = defined(gridsOf(run, sweep).map((grid) => planeOf(run, sweep, grid)));
  const charts = planes.flatMap((plane) => chartsOf(plane, headlineMaps));
  return charts.length > 0 ? gallery(charts, 4) : undefined;
}

export function chartsOf(plane: Plane, maps: (records: Records) => HeatMap[]): Chart[] {
  return maps(plane.cells.flatMap(({ records }) => records)).map((map) => heatMapChart(map, plane));
}

/** The maps that tell where a workload is hard: sizes, failures and winners. */
export function headlineMaps(records: Records): HeatMap[] {
  const contenders = contendersIn(records);
  const others = contenders.filter(({ name }) => name !== REFERENCE);
  const isContest = others.length > 0 && others.length < contenders.length;
  const maps = [
    ...Object.entries(SIZES).map(([name, title]) => medianMap(title, COLUMNS[name as MeasureName])),
    failureMap('Failures of the plain C', COLUMNS.c_states),
    failureMap('Failures of the minimal C', COLUMNS.c_minimal_states),
    ...(contenders.length > 0 ? [unsolvedMap(contenders)] : []),
    ...(contenders.length > 1 ? [winnerMap('The best method', contenders)] : []),
    ...(isContest && others.length > 1
      ? [winnerMap(`The best without ${REFERENCE}`, others, contenders)]
      : []),
    ...(isContest ? [referenceMap(contenders, others)] : []),
  ];
  return maps.filter((map) => map.shadeOf(records));
}

/** Each method's time and failures, and the other figures of results.csv. */
export function furtherMaps(records: Records): HeatMap[] {
  const hasMethods = methodsIn(records).length > 0;
  const ofContenders = contendersIn(records).flatMap(({ name, seconds }) => [
    timeMap(`Time of ${name}${hasMethods ? '' : ' from B'}`, seconds),
    failureMap(`Sets that ${name} did not solve`, seconds),
  ]);
  const ofSteps = [
    timeMap('Time to build B', COLUMNS.b_seconds),
    timeMap('Time to build the plain C', COLUMNS.c_seconds),
    timeMap('Time to build the minimal C', COLUMNS.c_minimal_seconds),
    medianMap('Viewgraph edges', COLUMNS.viewgraph_edges),
    medianMap('Answers', COLUMNS.answers),
    medianMap('Views that the rewriting uses', COLUMNS.views_used),
  ];
  return [...ofContenders, ...ofSteps].filter((map) => map.shadeOf(records));
}

function medianMap(title: string, measure: Measure, scale = 1): HeatMap {
  return {
    title,
    kind: 'amount',
    shadeOf(records) {
      const median = medianOrFailure(records, measure);
      if (median === Infinity) return FAILED;
      return median === undefined
        ? undefined
        : { text: compact(scale * median), value: scale * median };
    },
  };
}

function timeMap(title: string, measure: Measure): HeatMap {
  return medianMap(`${title}, in ms`, measure, 1000);
}

function shareMap(title: string, test: (record: SetRecord) => boolean | undefined): HeatMap {
  return {
    title,
    kind: 'share',
    shadeOf(records) {
      const tried = records.map(test).filter((outcome) => outcome !== undefined);
      const value = tried.filter(Boolean).length / tried.length;
      return tried.length > 0 ? { text: `${Math.round(100 * value)}%`, value } : undefined;
    },
  };
}

function failureMap(title: string, measure: Measure): HeatMap {
  return shareMap(title, (record) =>
    measure(record) === undefined ? measure.hasFailed?.(record) || undefined : false,
  );
}

function unsolvedMap(contenders: readonly Contender[]): HeatMap {
  const best = bestOf(contenders);
  return shareMap('Sets that no method solved', (record) => best(record) === undefined);
}

/** A method has the colour of its place among `all`, and so the same one in every map. */
function winnerMap(title: string, among: readonly Contender[], all = among): HeatMap {
  return {
    title,
    kind: 'name',
    shadeOf(records) {
      const [winner, ...tied] = winnersOf(records, among);
      if (tied.length > 0) return { text: 'tie', value: -1 };
      return winner ? { text: winner.name, value: all.indexOf(winner) } : FAILED;
    },
  };
}

function referenceMap(contenders: readonly Contender[], others: readonly Contender[]): HeatMap {
  const reference = bestOf(contenders.filter((contender) => !others.includes(contender)));
  return {
    title: `${REFERENCE} over the best other`,
    kind: 'ratio',
    shadeOf(records) {
      const ratios = valuesOf(records, timeRatio(reference, bestOf(others)));
      if (ratios.length === 0) return undefined;
      const { value } = geometricMeanOf(ratios);
      return { text: `${plain(value, 2)}×`, value };
    },
  };
}
