import type { TopLevelSpec } from 'vega-lite';
import { packageFile } from '../../src/package-file.js';

export type Chart = TopLevelSpec;

/** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
];

const CONFIG: Chart['config'] = {
  font: 'Helvetica, Arial, "DejaVu Sans", sans-serif',
  background: 'white',
  // A label on each of thousands of points would be most of a page.
  mark: { aria: false },
  view: { stroke: null },
  range: { category: COLOURS },
  title: { fontSize: 13, anchor: 'start' },
  axis: { gridColor: '#e6e9ee', labelFontSize: 11, titleFontSize: 12, titleFontWeight: 'normal' },
  legend: { labelFontSize: 11, labelLimit: 320, orient: 'bottom', title: null },
};

/** Charts in rows of `columns`, as one figure. Each keeps its own scales. */
export function gallery(charts: readonly Chart[], columns: number): Chart {
  const scale = { color: 'independent', shape: 'independent' } as const;
  return { concat: charts, columns, spacing: 30, resolve: { scale } } as Chart;
}

/** Text cut to some characters. Vega's own `limit` cuts too early, as it has no font to measure. */
export function clipped(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** Short labels for a legend. Vega merges equal ones, and loses one that is named like `toString`. */
export function legendLabels(names: readonly string[]): string[] {
  const labels: string[] = [];
  for (const name of names) {
    let label = clipped(name, 24);
    while (label in {} || labels.includes(label)) label += ' ';
    labels.push(label);
  }
  return labels;
}

/** A logarithmic axis of times, with up to six ticks at powers of ten. */
export function timeAxis(title: string, [least, most]: readonly [number, number]): object {
  const [first, last] = [Math.floor(Math.log10(least)), Math.floor(Math.log10(most)) + 1];
  const values = Array.from({ length: last - first + 1 }, (_, at) => Number(`1e${first + at}`));
  const stride = Math.ceil(values.length / 6);
  const labelExpr = `datum.value >= 1 ? format(datum.value, ',') + ' s' : format(datum.value, '~s') + 's'`;
  return {
    type: 'quantitative',
    title,
    scale: { type: 'log', domain: [values[0], values.at(-1)], nice: false },
    axis: { values: values.filter((_, at) => (last - first - at) % stride === 0), labelExpr },
  };
}

/** Vega is slow to import, so it is loaded when the first chart is drawn, or when a core is free. */
export function loadVega(): Promise<typeof import('#vega')> {
  return import('#vega');
}

export async function toSvg(chart: Chart): Promise<string> {
  const { View, parse, compile } = await loadVega();
  const view = new View(parse(compile(chart, { config: CONFIG }).spec), {
    renderer: 'none',
  });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** At twice the size, in a font that ships with the package: a server may have none. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const fontFiles = ['DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
    packageFile(`dist/plotting/${name}.ttf`),
  );
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: 'DejaVu Sans' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: 2 } }).render().asPng();
}
