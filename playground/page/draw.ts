import type { Answer, Drawing, DrawnEdge, DrawnNode } from '../messages.js';
import { shape } from './dom.js';

const COLOURS = { plain: '#1c2430', dead: '#8a93a0', chosen: '#b34700' } as const;
const FILLS = { plain: '#ffffff', dead: '#e6e9ee', chosen: '#ffe9d6' } as const;
type Tone = keyof typeof COLOURS;

/** A drawing shrinks to fit its box, but to no less than this, and then the box scrolls. */
const LEAST_SCALE = 0.7;

/** A drawing as SVG that needs no style sheet. `id` must be unique in the page. */
export function draw(drawing: Drawing, id: string, title: string, chosen?: Answer): SVGElement {
  const { width, height, nodes, edges } = drawing;
  const onPath = chosen ? [chosen.source, ...chosen.path.map(({ node }) => node)] : [];
  const dead = new Set(nodes.filter((node) => node.dead).map(({ name }) => name));
  const isTaken = ({ from, label, to }: DrawnEdge): boolean =>
    chosen?.path.some((step, index) => {
      const [tail, head] = step.inverse ? [to, from] : [from, to];
      return step.label === label && tail === onPath[index] && head === step.node;
    }) ?? false;
  const toneOf = (isChosen: boolean, name: string): Tone =>
    isChosen ? 'chosen' : dead.has(name) ? 'dead' : 'plain';
  const toned = edges.map((edge) => ({ edge, tone: toneOf(isTaken(edge), edge.to) }));
  const description = edges.map(({ from, label, to }) => `${from} to ${to} on ${label}`).join('; ');
  return shape(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      style: `min-width: ${LEAST_SCALE * width}px`,
      role: 'img',
      'aria-label': `${title}: ${description}`,
      'font-family': 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace',
      'font-size': 12,
      'text-anchor': 'middle',
    },
    shape('defs', {}, ...Object.entries(COLOURS).map(([tone, fill]) => tip(`${id}-${tone}`, fill))),
    ...toned.map(({ edge, tone }) => arrow(edge.line, id, tone)),
    ...toned.map(({ edge, tone }) => edgeLabel(edge, tone)),
    ...nodes.map((node) => drawNode(node, id, toneOf(onPath.includes(node.name), node.name))),
  );
}

function tip(id: string, fill: string): SVGElement {
  const size = { markerWidth: 9, markerHeight: 8, markerUnits: 'userSpaceOnUse' };
  const head = shape('path', { d: 'M0,0 L9,4 L0,8 z', fill });
  return shape('marker', { id, refX: 8, refY: 4, orient: 'auto', ...size }, head);
}

function arrow(line: string, id: string, tone: Tone): SVGElement {
  return shape('path', {
    class: `edge ${tone}`,
    d: line,
    fill: 'none',
    stroke: COLOURS[tone],
    'stroke-width': tone === 'chosen' ? 2.5 : 1,
    'marker-end': `url(#${id}-${tone})`,
  });
}

function edgeLabel({ label, labelAt }: DrawnEdge, tone: Tone): SVGElement {
  const halo = { stroke: 'white', 'stroke-width': 6, 'stroke-linejoin': 'round' };
  const fill = tone === 'dead' ? '#667080' : COLOURS[tone];
  return shape('text', { ...labelAt, dy: 4, fill, ...halo, 'paint-order': 'stroke' }, label);
}

function drawNode(node: DrawnNode, id: string, tone: Tone): SVGElement {
  const { x, y, width, height } = node;
  const outline = (inset: number): SVGElement =>
    shape('rect', {
      x: x - width / 2 + inset,
      y: y - height / 2 + inset,
      width: width - 2 * inset,
      height: height - 2 * inset,
      rx: height / 2 - inset,
      fill: FILLS[tone],
      stroke: COLOURS[tone],
    });
  return shape(
    'g',
    { class: `node ${tone}` },
    node.start && arrow(`M${x - width / 2 - 20},${y} h20`, id, 'plain'),
    outline(0),
    node.accepting && outline(3),
    shape('text', { x, y, dy: 4, fill: tone === 'dead' ? '#667080' : COLOURS.plain }, node.name),
  );
}
