import type { Warn } from '../../text/decoder.js';
import { Graph } from '../graph.js';
import { NameTable } from '../names/names.js';

/**
 * Some files number each kind of node on its own, so that person 2 is not city 2. Such nodes are
 * read as `Person:2` and `City:2`, and get their bare IDs back if no two of them would then be one.
 */
export class IdSpaces {
  readonly #prefixes = new Set<string>();
  readonly #isOneFile: boolean;

  constructor(isOneFile: boolean) {
    this.#isOneFile = isOneFile;
  }

  /** What to put before the IDs of a file's sources and targets. */
  prefixesOf(source: string | undefined, target: string | undefined): [string, string] {
    if (source === target && this.#isOneFile) return ['', ''];
    const prefixOf = (space: string | undefined): string => {
      if (space === undefined) return '';
      const prefix = `${space.replaceAll(':', '_')}:`;
      this.#prefixes.add(prefix);
      return prefix;
    };
    return [prefixOf(source), prefixOf(target)];
  }

  withBareIds(graph: Graph, warn: Warn): Graph {
    if (this.#prefixes.size === 0) return graph;
    const { ownNames: names, labels, forward, prefixes } = graph;
    const bare = new NameTable();
    for (let node = 0; node < names.size; node++) {
      const name = names.nameOf(node);
      const start = name.indexOf(':') + 1;
      const id = bare.intern(this.#prefixes.has(name.slice(0, start)) ? name.slice(start) : name);
      if (id === node) continue;
      warn(
        `${names.nameOf(id)} and ${name} are different nodes with one ID, so nodes are named with their ID space`,
      );
      return graph;
    }
    return Graph.fromRows(bare, labels, forward, prefixes);
  }
}
