import { type Chart, toSvg } from './chart.js';
import { type Content, Html, html } from './html.js';

/** On a narrow screen a figure shrinks to this share of its width, and then scrolls. */
const LEAST_SCALE = 0.7;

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
  const least = Math.round(LEAST_SCALE * Number(/ width="(\d+)/.exec(svg)?.[1] ?? 0));
  return html`<figure><div class="scroll" style="--least: ${least}px">${new Html(svg)}</div>
${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
}

/** Charts up to about 480 pixels wide, side by side where there is room. */
export async function chartGrid(charts: readonly Chart[]): Promise<Html> {
  const drawn = await Promise.all(charts.map(toSvg));
  return html`<div class="charts">${drawn.map((svg) => figure(svg))}</div>`;
}
