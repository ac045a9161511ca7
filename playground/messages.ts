// What the page and its worker send each other.

/** Everything that the user has typed or chosen. */
export interface Inputs {
  readonly query: string;
  readonly views: string;
  readonly graph: string;
  /** A database's viewgraph is computed from it. A viewgraph is used as it is. */
  readonly kind: 'database' | 'viewgraph';
}

export const TEXT_FIELDS = ['query', 'views', 'graph'] as const;
export type TextField = (typeof TEXT_FIELDS)[number];

/** The parts of the result, in the order in which they are worked out: the riskiest last. */
export const PARTS = ['a', 'b', 'answers', 'rewriting', 'c'] as const;
export type Part = (typeof PARTS)[number];

/** The limits of each call to the library. */
export const LIMITS = { timeoutSeconds: 2, memoryBytes: 128 * 2 ** 20 } as const;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A laid-out automaton or graph. Points are centres. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
}

export interface DrawnNode extends Point {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly start?: boolean;
  readonly accepting?: boolean;
  readonly dead?: boolean;
}

export interface DrawnEdge {
  readonly from: string;
  readonly label: string;
  readonly to: string;
  /** SVG path data. */
  readonly line: string;
  readonly labelAt: Point;
}

export interface AutomatonResult {
  readonly states: number;
  readonly deadStates: number;
  /** Absent if it is too large to read. */
  readonly drawing?: Drawing;
}

export interface RewritingResult {
  readonly expression: string | null;
  /** A word of the query that the rewriting misses. Null if it is exact. */
  readonly missed: readonly string[] | null;
}

export interface Answer {
  readonly source: string;
  readonly target: string;
  readonly path: readonly { label: string; inverse: boolean; node: string }[];
}

export interface AnswersResult {
  readonly count: number;
  /** The first answers. */
  readonly listed: readonly Answer[];
  /** How many answers the query has on the database itself, if that was given. */
  readonly onDatabase?: number;
  readonly viewEdges: number;
  readonly drawing?: Drawing;
  /** The labels of a typed viewgraph that no view defines. */
  readonly unknownViews: readonly string[];
}

export interface Results {
  readonly a: AutomatonResult;
  readonly b: AutomatonResult;
  readonly c: AutomatonResult;
  readonly rewriting: RewritingResult;
  readonly answers: AnswersResult;
}

export type Message =
  | { readonly faults: Partial<Record<TextField, string>> }
  | { [Name in Part]: { readonly part: Name; readonly result: Results[Name] } }[Part]
  | { readonly part: Part; readonly failure: string };
