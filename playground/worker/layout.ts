import dagre from '@dagrejs/dagre';
import type { Drawing, DrawnEdge, DrawnNode, Point } from '../messages.js';

export type NodeToDraw = Pick<DrawnNode, 'name' | 'start' | 'accepting' | 'dead'>;
export type EdgeToDraw = Pick<DrawnEdge, 'from' | 'label' | 'to'>;

/** Past these sizes a drawing cannot be read, and takes long to lay out. */
export const MOST_NODES = 40;
const MOST_EDGES = 120;

/** Text is drawn in a 12-pixel monospaced font, so its width follows from its length. */
const CHARACTER_WIDTH = 7.3;
const LINE_HEIGHT = 14;
const NODE_HEIGHT = 30;
const LOOP_HEIGHT = 20;

/**
 * Lays a graph out from left to right, or gives nothing if it is too large. Loops are left out of
 * the layout and stacked above their node, in room that is kept for them.
 */
export function layOut(
  nodes: readonly NodeToDraw[],
  edges: readonly EdgeToDraw[],
): Drawing | undefined {
  if (nodes.length > MOST_NODES || edges.length > MOST_EDGES) return undefined;
  // Dagre keeps nodes in plain objects, so it gets numbers and never a user's names.
  const ids = new Map(nodes.map(({ name }, index) => [name, `${index}`]));
  const idOf = (name: string): string => ids.get(name) as string;
  const loops = edges.filter(({ from, to }) => from === to);
  const links = edges.filter(({ from, to }) => from !== to);
  const loopsAt = (name: string): EdgeToDraw[] => loops.filter(({ from }) => from === name);

  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', ranksep: 34, nodesep: 8, edgesep: 12, marginx: 26, marginy: 8 });
  for (const { name } of nodes) {
    const own = loopsAt(name);
    const above = own.length === 0 ? 0 : LOOP_HEIGHT + LINE_HEIGHT * own.length;
    const width = Math.max(widthOfNode(name), ...own.map(({ label }) => widthOfText(label)));
    graph.setNode(idOf(name), { width, height: NODE_HEIGHT + 2 * above });
  }
  for (const [index, { from, label, to }] of links.entries()) {
    const size = { width: widthOfText(label), height: LINE_HEIGHT, labelpos: 'c' };
    graph.setEdge(idOf(from), idOf(to), size, `${index}`);
  }
  dagre.layout(graph);

  const drawn = nodes.map((node): DrawnNode => {
    const { x, y } = graph.node(idOf(node.name));
    return { ...node, x, y, width: widthOfNode(node.name), height: NODE_HEIGHT };
  });
  const nodeNamed = (name: string): DrawnNode => drawn[Number(idOf(name))];
  const drawLink = (link: EdgeToDraw, index: number): DrawnEdge => {
    const { points, x, y } = graph.edge(idOf(link.from), idOf(link.to), `${index}`);
    const bends: Point[] = points.slice(1, -1);
    const start = onBorder(nodeNamed(link.from), bends[0]);
    const end = onBorder(nodeNamed(link.to), bends[bends.length - 1]);
    return { ...link, line: curveThrough([start, ...bends, end]), labelAt: { x, y } };
  };
  const drawLoop = (loop: EdgeToDraw): DrawnEdge => {
    const { x, y } = nodeNamed(loop.from);
    const top = y - NODE_HEIGHT / 2;
    const rise = top - 1.3 * LOOP_HEIGHT;
    const line = `M${x - 7},${top + 2} C${x - 20},${rise} ${x + 20},${rise} ${x + 7},${top + 2}`;
    const row = loopsAt(loop.from).indexOf(loop) + 0.5;
    return { ...loop, line, labelAt: { x, y: top - LOOP_HEIGHT - LINE_HEIGHT * row } };
  };
  const { width = 0, height = 0 } = nodes.length > 0 ? graph.graph() : {};
  return { width, height, nodes: drawn, edges: [...links.map(drawLink), ...loops.map(drawLoop)] };
}

function widthOfText(text: string): number {
  // East Asian characters and emoji take two columns.
  const columns = [...text].reduce((sum, character) => sum + (character >= '\u2e80' ? 2 : 1), 0);
  return Math.ceil(CHARACTER_WIDTH * columns) + 4;
}

function widthOfNode(name: string): number {
  return name.length <= 2 ? NODE_HEIGHT : widthOfText(name) + 16;
}

/** Where a line from `outside` meets a node, which is a box with round ends. */
function onBorder({ x, y, width, height }: DrawnNode, outside: Point): Point {
  const reach = (width - height) / 2;
  const centre = Math.min(x + reach, Math.max(x - reach, outside.x));
  const angle = Math.atan2(outside.y - y, outside.x - centre);
  return { x: centre + (height / 2) * Math.cos(angle), y: y + (height / 2) * Math.sin(angle) };
}

/** A Catmull-Rom spline. It passes through every point, so a label lies on its own edge. */
function curveThrough(points: readonly Point[]): string {
  const at = (index: number): Point => points[Math.min(points.length - 1, Math.max(0, index))];
  const text = (x: number, y: number): string => `${x.toFixed(1)},${y.toFixed(1)}`;
  const handle = (index: number, sign: number): string =>
    text(
      at(index).x + (sign * (at(index + 1).x - at(index - 1).x)) / 6,
      at(index).y + (sign * (at(index + 1).y - at(index - 1).y)) / 6,
    );
  const pieces = points
    .slice(1)
    .map(({ x, y }, index) => `C${handle(index, 1)} ${handle(index + 1, -1)} ${text(x, y)}`);
  return `M${text(points[0].x, points[0].y)} ${pieces.join(' ')}`;
}
