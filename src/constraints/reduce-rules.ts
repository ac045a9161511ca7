import type { Budget } from '../budget.js';
import type { WordRule } from './rules.js';

const TASK = 'simplifying the constraints';

/**
 * Other rules that derive just what these do. Prefixes of sides that can
 * be rewritten to each other are merged, and then so are their extensions: a congruence closure.
 * Saturation is cubic in the number of such prefixes, and dense equalities leave few.
 */
export function reduceRules(rules: readonly WordRule[], budget: Budget): WordRule[] {
  const prefixes = new Prefixes();
  const edges = rules.map(({ left, right }) => [prefixes.add(left), prefixes.add(right)]);
  while (mergeCycles(edges, prefixes, budget));

  const reduced = new Map<string, WordRule>();
  const add = (left: readonly number[], right: readonly number[]): void => {
    if (left !== right) reduced.set(`${left} ${right}`, { left, right });
  };
  // Breadth first, so each class is spelt by a shortest word. Every other way into it is an equality.
  const spelling = new Map<number, readonly number[]>([[0, []]]);
  for (const [prefix, word] of spelling) {
    for (const [symbol, child] of prefixes.childrenOf(prefix)) {
      const longer = [...word, symbol];
      const known = spelling.get(prefixes.find(child)) ?? longer;
      spelling.set(prefixes.find(child), known);
      add(longer, known);
      add(known, longer);
    }
    budget.tick(TASK, word.length);
  }
  const spell = (prefix: number): readonly number[] => spelling.get(prefixes.find(prefix)) ?? [];
  for (const [left, right] of edges) add(spell(left), spell(right));
  return [...reduced.values()];
}

/** Merges the ends of each edge that lies on a cycle. Says whether there was one. */
function mergeCycles(edges: readonly number[][], prefixes: Prefixes, budget: Budget): boolean {
  const between = edges
    .map((ends) => ends.map((end) => prefixes.find(end)))
    .filter(([from, to]) => from !== to);
  const next = new Map<number, number[]>();
  for (const [from, to] of between) if (!next.get(from)?.push(to)) next.set(from, [to]);
  let merged = false;
  for (const [from, to] of between) {
    if (prefixes.find(from) === prefixes.find(to)) continue;
    const reached = new Set([to]);
    for (const prefix of reached) {
      if (reached.has(from)) break;
      for (const other of next.get(prefix) ?? []) reached.add(other);
    }
    budget.tick(TASK, reached.size);
    if (!reached.has(from)) continue;
    prefixes.merge(from, to);
    merged = true;
  }
  return merged;
}

/** A trie whose nodes can be merged. Node 0, the empty word, never is, since no side is empty. */
class Prefixes {
  readonly #children = [new Map<number, number>()];
  readonly #mergedInto = [0];

  add(word: readonly number[]): number {
    return word.reduce((node, symbol) => {
      if (!this.#children[node].has(symbol)) {
        this.#children[node].set(symbol, this.#children.length);
        this.#mergedInto.push(this.#children.push(new Map()) - 1);
      }
      return this.#children[node].get(symbol) as number;
    }, 0);
  }

  childrenOf(node: number): ReadonlyMap<number, number> {
    return this.#children[node];
  }

  find(node: number): number {
    const into = this.#mergedInto;
    let at = node;
    for (; into[at] !== at; at = into[at]) into[at] = into[into[at]];
    return at;
  }

  merge(first: number, second: number): void {
    const pending = [[first, second]];
    for (const pair of pending) {
      const [gone, kept] = pair
        .map((node) => this.find(node))
        .sort((left, right) => this.#children[left].size - this.#children[right].size);
      if (gone === kept) continue;
      this.#mergedInto[gone] = kept;
      for (const [symbol, child] of this.#children[gone]) {
        const twin = this.#children[kept].get(symbol);
        if (twin === undefined) this.#children[kept].set(symbol, child);
        else pending.push([child, twin]);
      }
    }
  }
}
