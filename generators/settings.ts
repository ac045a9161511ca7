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

/** Each setting is described in experiments/configs/paper.yaml. */
export interface GeneratorSettings {
  readonly seed: number | string;
  readonly dataGuide: DataGuide;
  readonly views: ViewSettings;
  readonly query: QuerySettings;
  readonly exponential: number | null;
  readonly database: { readonly edgeProbability: number; readonly nodesPerViewgraphNode: number };
  readonly viewgraph: { readonly nodes: number; readonly emptyWord: boolean };
}
