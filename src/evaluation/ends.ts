import { InputError, option } from '../errors.js';
import type { Names } from '../graph/names/names.js';

/** Fixes an end of the pairs. A node that the graph lacks still matches itself by the empty word. */
export interface Ends {
  readonly from?: string;
  readonly to?: string;
}

/** Which pairs are asked for. */
export interface PairOptions extends Ends {
  /** Only the pairs that start at one of these nodes, or at `from`. */
  readonly sources?: Iterable<string>;
  /** Only the pairs that end at one of these nodes, or at `to`. */
  readonly targets?: Iterable<string>;
  /** At most this many pairs: with a fixed end, the nearest. `has` and `pathBetween` ignore it. */
  readonly limit?: number;
}

/** The names at each end, as the graph spells them. A free end has none. */
export interface NamedEnds {
  readonly sources?: ReadonlySet<string>;
  readonly targets?: ReadonlySet<string>;
}

/** The ends as a search takes them. Lists of nodes ascend. */
export interface Course {
  /** Whether it goes from the targets to the sources. */
  readonly reversed: boolean;
  /** Undefined for every node. */
  readonly starts?: Uint32Array;
  readonly wanted?: Uint32Array;
  /** The names that the graph lacks, and that may be paired with themselves. */
  readonly strangers: readonly string[];
}

export function namedEnds(options: PairOptions, spell: (name: string) => string): NamedEnds {
  const namesOf = (
    one: string | undefined,
    key: 'sources' | 'targets',
  ): Set<string> | undefined => {
    const many = options[key];
    if (many === undefined && one === undefined) return undefined;
    if (many !== undefined && (typeof many !== 'object' || !many?.[Symbol.iterator])) {
      throw new InputError(`${option(key)} is a list of names, not ${JSON.stringify(many)}`);
    }
    const names = new Set<string>();
    if (one !== undefined) names.add(spell(checkedName(one)));
    for (const name of many ?? []) names.add(spell(checkedName(name)));
    return names;
  };
  return { sources: namesOf(options.from, 'sources'), targets: namesOf(options.to, 'targets') };
}

export function checkedName(name: string): string {
  if (typeof name === 'string') return name;
  throw new InputError(`a node's name is a string, not the ${typeof name} ${name}`);
}

export function checkedLimit({ limit = Infinity }: PairOptions): number {
  if (limit === Infinity || (Number.isInteger(limit) && limit >= 0)) return limit;
  throw new InputError(`${option('limit')} is a whole number of pairs, not ${limit}`);
}

/** A search starts from the end with fewer nodes. */
export function courseOf(nodes: Names, { sources, targets }: NamedEnds): Course {
  const reversed = targets !== undefined && targets.size < (sources?.size ?? Infinity);
  const [near, far] = reversed ? [targets, sources] : [sources, targets];
  const strangers: string[] = [];
  const numbers = (names: ReadonlySet<string>): Uint32Array => {
    const found = new Set<number>();
    for (const name of names) {
      const node = nodes.idOf(name);
      if (node >= 0) found.add(node);
      else if (names === near && (far?.has(name) ?? true)) strangers.push(name);
    }
    return new Uint32Array([...found]).sort();
  };
  return { reversed, starts: near && numbers(near), wanted: far && numbers(far), strangers };
}
