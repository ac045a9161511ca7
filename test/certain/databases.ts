// Certain and possible answers from their definitions, by listing databases.
import { nodesOf, reach, satisfies, wordsUpTo } from '../support/reference.js';

/** The answers of `path` on a database whose named nodes may have no edge, as `source\ttarget`. */
export function answersOn(edges, named, path) {
  return [...new Set([...named, ...nodesOf(edges)])].flatMap((source) =>
    [...reach(edges, path, new Set([source]))].map((target) => `${source}\t${target}`),
  );
}

const extensionOf = (viewEdges, { name }) =>
  viewEdges.filter((edge) => edge[1] === name).map(([source, , target]) => `${source}\t${target}`);

function hasNoExtraPair(edges, { views, viewEdges }) {
  return views.every((view) => {
    if (view.assumption === 'sound') return true;
    const known = extensionOf(viewEdges, view);
    return answersOn(edges, nodesOf(viewEdges), view.path).every((pair) => known.includes(pair));
  });
}

const joins = (edges, [source, path, target]) => reach(edges, path, new Set([source])).has(target);

function demandsOf({ views, viewEdges }) {
  return viewEdges.flatMap(([source, name, target]) => {
    const view = views.find((each) => each.name === name);
    return view.assumption === 'complete' ? [] : [[source, view.path, target]];
  });
}

export function isConsistent(edges, instance) {
  const named = nodesOf(instance.viewEdges);
  return (
    (instance.domain === 'open' || nodesOf(edges).every((node) => named.includes(node))) &&
    demandsOf(instance).every((demand) => joins(edges, demand)) &&
    hasNoExtraPair(edges, instance)
  );
}

/** Every consistent database on the named nodes. */
export function closedDatabases(instance, labels) {
  const named = nodesOf(instance.viewEdges);
  let databases = [[]];
  for (const edge of named.flatMap((x) => named.flatMap((y) => labels.map((l) => [x, l, y])))) {
    databases = databases.flatMap((edges) => [edges, [...edges, edge]]);
  }
  return databases.filter((edges) => isConsistent(edges, instance));
}

/**
 * The consistent databases made by giving each pair that must hold, and each of `moreDemands`, a
 * walk of at most `length` steps through any nodes: named, new, or made for an earlier walk. If no
 * view has a longer word, every consistent database contains one of them.
 */
export function* walkDatabases(instance, letters, length, moreDemands = []) {
  const named = nodesOf(instance.viewEdges);
  const words = wordsUpTo(letters, length).slice(1);
  const demands = [...demandsOf(instance), ...moreDemands];
  const wordsOf = demands.map(([, path]) => words.filter((word) => satisfies(path, word)));

  function* walks(edges, node, [letter, ...rest], target) {
    const nodes = [...new Set([...named, ...nodesOf(edges), node])];
    if (instance.domain === 'open') nodes.push(`new${nodes.length}`);
    for (const next of rest.length > 0 ? nodes : [target]) {
      const edge = letter.startsWith('^') ? [next, letter.slice(1), node] : [node, letter, next];
      if (rest.length > 0) yield* walks([...edges, edge], next, rest, target);
      else yield [...edges, edge];
    }
  }

  function* extend(edges) {
    if (!hasNoExtraPair(edges, instance)) return;
    const unmet = demands.findIndex((demand) => !joins(edges, demand));
    if (unmet < 0) yield edges;
    for (const word of wordsOf[unmet] ?? []) {
      const [source, , target] = demands[unmet];
      for (const more of walks(edges, source, word, target)) yield* extend(more);
    }
  }

  yield* extend([]);
}

export function namedPairs({ viewEdges }) {
  const named = nodesOf(viewEdges);
  return named.flatMap((source) => named.map((target) => `${source}\t${target}`)).sort();
}

/** The named pairs that the query joins in every one of some databases, or 'inconsistent'. */
export function inEvery(databases, instance) {
  let pairs = 'inconsistent';
  for (const edges of databases) {
    const answers = answersOn(edges, nodesOf(instance.viewEdges), instance.query);
    if (pairs === 'inconsistent') pairs = namedPairs(instance);
    pairs = pairs.filter((pair) => answers.includes(pair));
    if (pairs.length === 0) break;
  }
  return pairs;
}
