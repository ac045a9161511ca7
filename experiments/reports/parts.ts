import { type Chart, toSvg } from './chart.js';
import { type Content, Html, html } from './html.js';

/** On a narrow screen a figure shrinks to this share of its width, and then scrolls. */
const LEAST_SCALE = 0.7;
/** Charts shrink to this share of their width to let one more into a row. */
const COLUMN_SCALE = 0.85;

/** Small print, such as how to read a table. */
export function note(content: Content): Html {
  return html`<p class="note">${content}</p>`;
}

/** What a reader must know before trusting the page. */
export function alert(content: Content, lines: readonly Content[] = []): Html {
  return html`<div class="alert"><p>${content}</p>${lines.length > 0 && list(lines)}</div>`;
}

export function list(items: readonly Content[]): Html {
  return html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** Folded away until it is asked for. */
export function details(summary: Content, content: Content): Html {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

/** A verdict or a status. */
export function badge(tone: 'good' | 'bad' | 'neutral', text: string): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** A figure that `toSvg` drew. */
export function figure(svg: string, caption?: Content): Html {
  const least = Math.round(LEAST_SCALE * widthOf(svg));
  return html`<figure><div class="scroll" style="--least: ${least}px">${new Html(svg)}</div>
${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
}

/** Charts side by side where there is room. */
export async function chartGrid(charts: readonly Chart[]): Promise<Html> {
  const drawn = await Promise.all(charts.map(toSvg));
  const column = Math.round(COLUMN_SCALE * Math.max(1, ...drawn.map(widthOf)));
  return html`<div class="charts" style="--column: ${column}px">${drawn.map((svg) => figure(svg))}</div>`;
}

function widthOf(svg: string): number {
  return Number(/ width="(\d+)/.exec(svg)?.[1] ?? 0);
}
