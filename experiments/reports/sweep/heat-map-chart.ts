import { extent } from 'simple-statistics';
import type { SetRecord } from '../../measure/record.js';
import type { Sweep } from '../../plan.js';
import type { Run } from '../../store/read-run.js';
import { type Chart, COLOURS, clipped } from '../chart.js';
import { defined } from '../numbers.js';
import { dimensionsOfGrid, groupsOf, shortName, titleOf } from './sweep-groups.js';

/** What a cell says, and the value that colours it. A failure has none, and is grey. */
export interface Shade {
  readonly text: string;
  readonly value?: number;
}

export interface HeatMap {
  readonly title: string;
  readonly kind: 'amount' | 'share' | 'ratio' | 'name';
  /** Undefined leaves the cell blank. */
  shadeOf(records: readonly SetRecord[]): Shade | undefined;
}

/** A grid's sets by its first two axes. A third gives panels, and any more are pooled. */
export interface Plane {
  readonly titles: readonly string[];
  readonly cells: readonly { readonly at: string[]; readonly records: readonly SetRecord[] }[];
}

/** Undefined if the grid has fewer than two axes that move apart. */
export function planeOf(run: Run, sweep: Sweep, grid: number): Plane | undefined {
  const dimensions = dimensionsOfGrid(sweep, grid).slice(0, 3);
  if (dimensions.length < 2) return undefined;
  const names = dimensions.flat();
  return {
    titles: dimensions.map((axes) => axes.map(shortName).join(', ')),
    cells: groupsOf(run, names, (point) => point.grid === grid).map(({ values, records }) => ({
      at: dimensions.map((axes) => titleOf(axes.map((axis) => values[names.indexOf(axis)]))),
      records,
    })),
  };
}

const CELL = { width: 52, height: 28 };
const FAILURE_GREY = '#b4bac4';

/** Every cell holds its figure, so the colours need no legend. */
export function heatMapChart(map: HeatMap, { titles, cells }: Plane): Chart {
  const shaded = cells.flatMap(({ at, records }) => {
    const shade = map.shadeOf(records);
    return shade ? [{ at, ...shade }] : [];
  });
  const fillOf = palette(map.kind, defined(shaded.map(({ value }) => value)));
  const values = shaded.map(({ at: [x, y, third], text, value }) => ({
    x,
    y,
    panel: `${titles[2]} = ${third}`,
    text: clipped(text, 8),
    fill: value === undefined ? FAILURE_GREY : fillOf(value),
  }));
  const [xs, ys, thirds] = [0, 1, 2].map((axis) => [...new Set(cells.map(({ at }) => at[axis]))]);
  const axis = { domain: false, ticks: false, labelAngle: 0, labelPadding: 4 };
  const spec = {
    width: { step: CELL.width },
    height: { step: CELL.height },
    encoding: {
      x: {
        field: 'x',
        title: titles[0],
        scale: { domain: xs },
        axis: { ...axis, labelAngle: xs.some(({ length }) => length > 7) ? -30 : 0 },
      },
      y: { field: 'y', title: titles[1], scale: { domain: ys.toReversed() }, axis },
    },
    layer: [
      {
        mark: { type: 'rect', stroke: 'white', strokeWidth: 2 },
        encoding: { fill: { field: 'fill', scale: null } },
      },
      {
        mark: { type: 'text', fontSize: 11, aria: true },
        encoding: { text: { field: 'text' } },
      },
    ],
  };
  const sort = thirds.map((third) => `${titles[2]} = ${third}`);
  const facet = {
    field: 'panel',
    sort,
    title: null,
    header: { labelFontSize: 11, labelPadding: 2 },
  };
  const layout = titles.length > 2 ? { facet, columns: 1, spacing: 10, spec } : spec;
  return { title: clipped(map.title, 44), data: { values }, ...layout } as Chart;
}

/** Tints of the palette, all light enough for black text. */
function palette(kind: HeatMap['kind'], values: number[]): (value: number) => string {
  if (kind === 'name') {
    return (place) => (place < 0 ? '#f3f5f8' : tint(COLOURS[place % COLOURS.length], 0.6));
  }
  if (kind === 'share') return (share) => tint(COLOURS[1], share);
  if (kind === 'ratio') {
    return (ratio) => tint(COLOURS[ratio > 1 ? 1 : 2], Math.min(1, Math.abs(Math.log10(ratio))));
  }
  const logs = values.filter((value) => value > 0).map(Math.log);
  const [least, most] = logs.length > 0 ? extent(logs) : [0, 0];
  // A range under a factor of e is not stretched, so that noise does not look like a pattern.
  return (value) =>
    tint(COLOURS[0], Math.max(0, Math.log(value) - least) / Math.max(1, most - least));
}

function tint(colour: string, strength: number): string {
  const share = 0.06 + 0.6 * strength;
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return `rgb(${channels.map((channel) => Math.round(255 + share * (channel - 255))).join(',')})`;
}
