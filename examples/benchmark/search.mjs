// A method as a module. It follows an expression from a set of nodes to the set that it reaches.
import { parsePath } from 'lav-rpq';

class UnsupportedError extends Error {
  name = 'UnsupportedError';
}

/** @type {import('lav-rpq/harness').MethodModule} */
export default function load({ graph, views }) {
  if (views) throw new UnsupportedError('it does not rewrite queries');
  const edgesFrom = new Map();
  for (const [source, label, target] of graph.edges()) {
    for (const node of [source, target]) if (!edgesFrom.has(node)) edgesFrom.set(node, []);
    edgesFrom.get(source).push({ label, target });
  }

  function reach(path, nodes) {
    if (path.kind === 'sequence') return path.parts.reduce((at, part) => reach(part, at), nodes);
    if (path.kind === 'union') return path.parts.flatMap((part) => reach(part, nodes));
    if (path.kind === 'repeat') return repeat(path, nodes);
    if (path.kind !== 'label') throw new UnsupportedError('it has only labels, /, | and repeats');
    const edges = [...new Set(nodes)].flatMap((node) => edgesFrom.get(node) ?? []);
    return edges.filter(({ label }) => label === path.label).map(({ target }) => target);
  }

  function repeat({ path, min, max }, nodes) {
    const found = new Set();
    for (let steps = 0, at = nodes; steps <= max && at.length > 0; steps++) {
      const fresh = at.filter((node) => !found.has(node));
      if (steps >= min) for (const node of fresh) found.add(node);
      at = reach(path, fresh);
    }
    return [...found];
  }

  return function* answer({ query, from, to }) {
    const path = parsePath(query);
    for (const source of from === undefined ? edgesFrom.keys() : [from]) {
      for (const target of reach(path, [source])) {
        if (to === undefined || target === to) yield [source, target];
      }
    }
  };
}
