// What headers call the source, the label and the target.

/** Words that say only that a column holds nodes, as in `from_node_id`. */
const FILLER = '(?:id|node|name|vertex|entity|index|idx|key|uri|iri)';
const HAS_FILLER = new RegExp(FILLER);

type Pattern = Pick<RegExp, 'test'>;

interface Naming {
  readonly source: Pattern;
  readonly target: Pattern;
  /** The label's name that goes with these ends, and outranks the others. */
  readonly label?: string;
  /** Whether these could well be the names of two nodes. */
  readonly isWeak?: boolean;
}

/** Compiling all the patterns takes longer than a small query, so each waits for a cell with its stem. */
function withStem(stems: string, whole: string): Pattern {
  const [words, pattern] = [stems.split('|'), new RegExp(`^(?:${whole})$`)];
  return { test: (name) => words.some((word) => name.includes(word)) && pattern.test(name) };
}

const plain = (stems: string): Pattern =>
  withStem(stems, `${FILLER}{0,2}(?:${stems})${FILLER}{0,2}`);
const filled = (stems: string): Pattern =>
  withStem(stems, `${FILLER}{1,2}(?:${stems})${FILLER}?|(?:${stems})${FILLER}{1,2}`);
const SINKS = 'target|tgt|dst|dest|destination';

/** Ends are named in pairs, so a `source` with no target beside it may be only provenance. */
const NAMINGS: readonly Naming[] = [
  { source: plain('source|src'), target: plain(SINKS) },
  { source: plain('subject|subj'), target: plain('object|obj'), label: 'predicate' },
  { source: plain('head'), target: plain('tail'), label: 'relation' },
  { source: plain('from'), target: plain('to') },
  { source: plain('origin'), target: plain(SINKS) },
  { source: filled('start'), target: filled('end') },
  { source: /^start$/, target: /^end$/, isWeak: true },
  { source: filled('x'), target: filled('y'), isWeak: true },
  { source: filled('1'), target: filled('2'), isWeak: true },
  { source: filled('a'), target: filled('b'), isWeak: true },
  { source: /^s$/, target: /^o$/, label: 'p', isWeak: true },
  { source: /^h$/, target: /^t$/, label: 'r', isWeak: true },
];
/** For a header that takes its ends from two of the pairs above. */
const MIXED: Naming = {
  source: plain('source|src|from|subject|head|origin|startid'),
  target: plain(`${SINKS}|to|object|tail|endid`),
};

/** The best names first. */
const LABEL_NAMES = [
  /^label$/,
  /^(?:label|predicate|relation|relationship|rel|property|view|edge|edgelabel|edgetype|type)(?:id|node|name)?$/,
  /^(?:(?:rel|relation|relationship|interaction|link)(?:type|label)|interaction|metaedge|pred|kind)$/,
];

/** A column that is neither an end nor a label. */
const ATTRIBUTE =
  /^(?:|id|key|index|weight|value|score|count|cost|distance|length|rating|time|timestamp|date|year)$/;

/** The cells that may be the two ends. More than one for an end leaves it open. */
export interface Ends {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  readonly label?: string;
  readonly isWeak?: boolean;
}

/** The ways in which a row names two ends. A way that outranks the rest is given alone. */
export function findEnds(header: readonly string[]): Ends[] {
  const names = header.map(folded);
  const by = (namings: readonly Naming[]): Ends[] =>
    namings
      .map(({ source, target, ...rest }) => ({
        ...rest,
        sources: best(names, source),
        targets: best(names, target),
      }))
      .filter(({ sources, targets }) => sources.length > 0 && targets.length > 0);
  const pairs = by(NAMINGS);
  const strong = pairs.filter(({ isWeak }) => !isWeak);
  if (strong.length === 0) return [...by([MIXED]), ...pairs].slice(0, 1);
  const isTriple = ['subject', 'predicate', 'object'].every((name) => names.includes(name));
  const isOwn = names.includes('source') && names.includes('target');
  return isOwn && !isTriple ? strong.slice(0, 1) : strong;
}

/** Of `source`, `source_id` and `source_name`, the earlier outranks the later. */
function best(names: readonly string[], pattern: Pattern): number[] {
  const cells = cellsMatching(names, pattern);
  const bare = cells.filter((cell) => !HAS_FILLER.test(names[cell]));
  const own = bare.filter((cell) => /^(?:source|target)$/.test(names[cell]));
  const keys = cells.filter((cell) => !names[cell].includes('name'));
  return [own, bare, keys].find((some) => some.length > 0) ?? cells;
}

/** The cells with the best name for a label that the header has. */
export function findLabel(header: readonly string[], preferred?: string): number[] {
  const names = header.map(folded);
  const patterns = preferred ? [new RegExp(`^${preferred}$`), ...LABEL_NAMES] : LABEL_NAMES;
  return patterns.map((name) => cellsMatching(names, name)).find((cells) => cells.length > 0) ?? [];
}

export function isAttribute(name: string): boolean {
  return ATTRIBUTE.test(folded(name));
}

/** The cells with this very name, or else those that differ from it only in case and punctuation. */
export function cellsNamed(header: readonly string[], name: string): number[] {
  const exact = [...header.keys()].filter((cell) => header[cell] === name);
  if (exact.length > 0) return exact;
  return [...header.keys()].filter((cell) => folded(header[cell]) === folded(name));
}

export function cellsMatching(header: readonly string[], pattern: Pattern): number[] {
  return [...header.keys()].filter((cell) => pattern.test(header[cell]));
}

function folded(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
