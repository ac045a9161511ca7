// Slow, obvious twins of the engine, written from the definitions. They share no code with it.

const key = (source, target) => `${source}\t${target}`;

/** Pairs as sorted lines, so that a repeated pair shows. */
export const lines = (pairs) => [...pairs].map(([source, target]) => key(source, target)).sort();

function holds(formula, label, predicates) {
  if (formula.kind === 'name') {
    return predicates[formula.name]?.includes(label) ?? formula.name === label;
  }
  if (formula.kind === 'not') return !holds(formula.formula, label, predicates);
  const each = formula.parts.map((part) => holds(part, label, predicates));
  return formula.kind === 'and' ? each.every(Boolean) : each.some(Boolean);
}

function stepMatches(step, label, predicates) {
  if (step.kind === 'label') return step.label === label;
  if (step.kind === 'except') return !step.labels.includes(label);
  return holds(step.formula, label, predicates);
}

/** The nodes that `path` leads to from any of `nodes`. `predicates` maps names to lists of labels. */
export function reach(edges, path, nodes, predicates = {}, backward = false) {
  const go = (part, from) => reach(edges, part, from, predicates, backward);
  switch (path.kind) {
    case 'sequence':
      return (backward ? path.parts.toReversed() : path.parts).reduce(
        (at, part) => go(part, at),
        nodes,
      );
    case 'union':
      return new Set(path.parts.flatMap((part) => [...go(part, nodes)]));
    case 'inverse':
      return reach(edges, path.path, nodes, predicates, !backward);
    case 'repeat': {
      let front = nodes;
      for (let count = 0; count < path.min; count++) front = go(path.path, front);
      const all = new Set(front);
      for (let count = path.min; count < path.max && front.size > 0; count++) {
        front = new Set([...go(path.path, front)].filter((node) => !all.has(node)));
        for (const node of front) all.add(node);
      }
      return all;
    }
    default:
      return new Set(
        edges
          .filter(
            (edge) => nodes.has(edge[backward ? 2 : 0]) && stepMatches(path, edge[1], predicates),
          )
          .map((edge) => edge[backward ? 0 : 2]),
      );
  }
}

export const nodesOf = (edges) => [
  ...new Set(edges.flatMap(([source, , target]) => [source, target])),
];

/** Every answer of `path` on a list of `[source, label, target]`. */
export function referencePairs(edges, path, predicates = {}) {
  return nodesOf(edges).flatMap((source) =>
    [...reach(edges, path, new Set([source]), predicates)].map((target) => [source, target]),
  );
}

/** Does `path` join the ends of the chain that spells `word`? `^a` in a word is a backward edge. */
export function satisfies(path, word, predicates = {}) {
  const edges = word.map((label, index) =>
    label.startsWith('^') ? [index + 1, label.slice(1), index] : [index, label, index + 1],
  );
  return reach(edges, path, new Set([0]), predicates).has(word.length);
}

/** Every word of at most `length` letters, shortest first. */
export function wordsUpTo(letters, length) {
  const words = [[]];
  for (const word of words) {
    if (word.length < length) words.push(...letters.map((letter) => [...word, letter]));
  }
  return words;
}

export function nfaAccepts(nfa, symbols) {
  let states = [0];
  for (const symbol of symbols) {
    const moves = states.flatMap((state) =>
      nfa.targets.filter(
        (_, move) =>
          move >= nfa.firstMove[state] &&
          move < nfa.firstMove[state + 1] &&
          nfa.symbols[move] === symbol,
      ),
    );
    states = [...new Set(moves)];
  }
  return states.some((state) => nfa.accepting[state]);
}

export function dfaAccepts(dfa, symbols) {
  const end = symbols.reduce((state, symbol) => dfa.next[state * dfa.symbolCount + symbol], 0);
  return dfa.accepting[end] === 1;
}
