import type { Adjacency } from '../kernel/adjacency.js';
import { EdgeList } from './edge-list.js';

/** Sorts edges into compressed rows and drops duplicates. */
export function compress(edges: EdgeList, nodeCount: number, labelCount: number): Adjacency {
  const { keys, starts } = sortBySource(edges, nodeCount);
  const nodeRuns = new Uint32Array(nodeCount + 1);
  const runLabels = new Uint32Array(edges.size);
  const runEdges = new Uint32Array(edges.size + 1);
  const targets = new Uint32Array(edges.size);
  let runCount = 0;
  let edgeCount = 0;
  for (let node = 0; node < nodeCount; node++) {
    sortRange(keys, starts[node], starts[node + 1]);
    for (let index = starts[node], lastLabel = -1; index < starts[node + 1]; index++) {
      const label = Math.floor(keys[index] / nodeCount);
      if (label !== lastLabel) {
        runLabels[runCount] = lastLabel = label;
        runEdges[runCount++] = edgeCount;
      } else if (keys[index] === keys[index - 1]) {
        continue;
      }
      targets[edgeCount++] = keys[index] - label * nodeCount;
    }
    nodeRuns[node + 1] = runCount;
  }
  runEdges[runCount] = edgeCount;
  return {
    nodeRuns,
    runLabels: runLabels.slice(0, runCount),
    runEdges: runEdges.slice(0, runCount + 1),
    targets: targets.subarray(0, edgeCount),
    ...indexByLabel(nodeRuns, runLabels, labelCount),
  };
}

/** The same edges, each turned round. */
export function transpose(rows: Adjacency): Adjacency {
  const edges = new EdgeList();
  forEachEdge(rows, (source, label, target) => edges.add(target, label, source));
  return compress(edges, rows.nodeRuns.length - 1, rows.labelRuns.length - 1);
}

export function forEachEdge(
  { nodeRuns, runLabels, runEdges, targets }: Adjacency,
  visit: (source: number, label: number, target: number) => void,
): void {
  for (let node = 0; node + 1 < nodeRuns.length; node++) {
    for (let run = nodeRuns[node]; run < nodeRuns[node + 1]; run++) {
      for (let edge = runEdges[run]; edge < runEdges[run + 1]; edge++) {
        visit(node, runLabels[run], targets[edge]);
      }
    }
  }
}

/** A counting sort. Each edge becomes the key label × nodes + target, which a double holds exactly. */
function sortBySource(
  { words, size }: EdgeList,
  nodeCount: number,
): { keys: Float64Array; starts: Uint32Array } {
  const starts = new Uint32Array(nodeCount + 1);
  for (let at = 0; at < 3 * size; at += 3) starts[words[at]]++;
  for (let node = 1; node <= nodeCount; node++) starts[node] += starts[node - 1];
  const keys = new Float64Array(size);
  for (let at = 3 * size - 3; at >= 0; at -= 3) {
    keys[--starts[words[at]]] = words[at + 1] * nodeCount + words[at + 2];
  }
  return { keys, starts };
}

function sortRange(keys: Float64Array, start: number, end: number): void {
  if (end - start > 32) {
    keys.subarray(start, end).sort();
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    let place = next;
    for (; place > start && keys[place - 1] > key; place--) keys[place] = keys[place - 1];
    keys[place] = key;
  }
}

function indexByLabel(
  nodeRuns: Uint32Array,
  runLabels: Uint32Array,
  labelCount: number,
): Pick<Adjacency, 'labelRuns' | 'labelSources'> {
  const runCount = nodeRuns[nodeRuns.length - 1];
  const labelRuns = new Uint32Array(labelCount + 1);
  for (let run = 0; run < runCount; run++) labelRuns[runLabels[run]]++;
  for (let label = 1; label <= labelCount; label++) labelRuns[label] += labelRuns[label - 1];
  const labelSources = new Uint32Array(runCount);
  for (let node = nodeRuns.length - 2; node >= 0; node--) {
    for (let run = nodeRuns[node]; run < nodeRuns[node + 1]; run++) {
      labelSources[--labelRuns[runLabels[run]]] = node;
    }
  }
  return { labelRuns, labelSources };
}
