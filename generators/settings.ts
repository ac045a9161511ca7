/** A state of the DataGuide, which is also a type of database node. */
export interface NodeType {
  /** Its weight when a database node's type is drawn. */
  readonly share: number;
  /** The type that each label leads to. */
  readonly edges: Readonly<Record<string, string>>;
}

/** Every state is both initial and final. */
export type DataGuide = Readonly<Record<string, NodeType>>;

export interface ViewSettings {
  readonly count: number;
  readonly minRules: number;
  readonly maxRules: number;
  readonly minSteps: number;
  readonly maxSteps: number;
  readonly endProbability: number;
  readonly epsilonProbability: number;
  readonly inverseProbability: number;
}

export interface QuerySettings {
  readonly minLength: number;
  readonly maxLength: number;
  readonly starProbability: number;
  readonly unionProbability: number;
  readonly inverseProbability: number;
}

/** Queries drawn as random automata, over views that are a few short words. */
export interface TabakovVardiSettings {
  /** Of the query's automaton. */
  readonly states: number;
  /** The moves on each label, for each state. */
  readonly density: number;
  /** The share of the states that accept. */
  readonly accepting: number;
  /** How many labels there are, up to 26: a, b, … */
  readonly labels: number;
  /** A view has from one to this many words. */
  readonly maxWords: number;
  readonly maxWordLength: number;
}

/** Each setting is described in experiments/configs/paper.yaml. */
export interface GeneratorSettings {
  readonly seed: number | string;
  readonly dataGuide: DataGuide;
  readonly views: ViewSettings;
  readonly query: QuerySettings;
  readonly exponential: number | null;
  /** With `tabakovVardi`, that draws the views and the query, and `dataGuide` is not used. */
  readonly workload?: (object & { readonly tabakovVardi?: TabakovVardiSettings }) | null;
  readonly database: { readonly edgeProbability: number; readonly nodesPerViewgraphNode: number };
  readonly viewgraph: { readonly nodes: number; readonly emptyWord: boolean };
}
