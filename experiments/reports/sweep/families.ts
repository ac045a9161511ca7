import type { MeasureName } from '../columns.js';

/** Measures that share a chart, each with its label. */
export interface Family {
  readonly title: string;
  readonly unit: string;
  readonly measures: Readonly<Partial<Record<MeasureName, string>>>;
}

export const FAMILIES: readonly Family[] = [
  {
    title: 'Size of the automata',
    unit: 'States',
    measures: {
      b_states: 'B',
      c_states: 'C',
      c_live_states: 'C, live',
      c_minimal_states: 'C, minimal',
    },
  },
  {
    title: 'Time to build them',
    unit: 'Seconds',
    measures: {
      b_seconds: 'B',
      c_seconds: 'C',
      b_by_pairs_seconds: 'B pair by pair',
      c_minimal_seconds: 'C, minimal',
      a_seconds: 'A and the views',
    },
  },
  {
    title: "Time to build B in the paper's ways",
    unit: 'Seconds',
    measures: {
      b_by_products_seconds: 'a product a pair',
      b_by_shared_product_seconds: 'a product a view',
    },
  },
  { title: 'Views in the rewriting', unit: 'Views', measures: { views_used: 'used' } },
  {
    title: 'Time on the viewgraph',
    unit: 'Seconds',
    measures: {
      eval_b_seconds: 'B on bitvectors',
      eval_c_seconds: 'C',
      auto_seconds: 'auto',
      c_total_seconds: 'C, with building it',
      trimmed_c_total_seconds: 'trimmed C, with building it',
      eval_trimmed_c_seconds: 'trimmed C',
      generate_seconds: 'generating it',
      certain_seconds: 'certain answers',
    },
  },
  {
    title: 'Size of the graphs',
    unit: 'Count',
    measures: {
      product_size: 'product nodes',
      viewgraph_edges: 'viewgraph edges',
      auto_product_size: 'product nodes, auto',
      viewgraph_nodes: 'viewgraph nodes',
    },
  },
  {
    title: 'Work on the viewgraph',
    unit: 'Count',
    measures: { product_edges: 'product edges', product_subsets: 'distinct bitvectors' },
  },
  {
    title: 'Size of the database',
    unit: 'Count',
    measures: { database_nodes: 'nodes', database_edges: 'edges' },
  },
  {
    title: 'Answers',
    unit: 'Pairs',
    measures: { answers: 'by the rewriting', answers_nontrivial: 'without the pairs (x, x)' },
  },
  {
    title: 'Certain answers',
    unit: 'Pairs',
    measures: {
      rewriting_answers: 'by the rewriting',
      certain_answers: 'certain',
      hidden_answers: 'in the hidden database',
      withheld_rewriting_answers: 'by the rewriting, views withheld',
      withheld_certain_answers: 'certain, views withheld',
    },
  },
  { title: 'Memory', unit: 'Bytes', measures: { peak_kernel_bytes: 'peak of the kernel' } },
];
