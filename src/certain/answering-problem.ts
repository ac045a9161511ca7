import type { Alphabet } from '../automata/alphabet.js';
import { compile } from '../automata/compile.js';
import { trim } from '../automata/dfa.js';
import { exploreUpTo } from '../automata/lazy-dfa.js';
import { minimize } from '../automata/minimize.js';
import type { Nfa } from '../automata/nfa.js';
import { ShepherdsonTables } from '../automata/shepherdson.js';
import type { Budget } from '../budget.js';
import { type ConstraintOptions, toConstraints } from '../constraints/constraints.js';
import { alphabetAndSystem, type RewriteSystem } from '../constraints/rewrite-system.js';
import type { Choice } from '../constraints/rules.js';
import { InputError } from '../errors.js';
import type { QueryOptions } from '../evaluation/evaluate.js';
import { forEachEdge } from '../graph/edges/compress.js';
import type { Graph } from '../graph/graph.js';
import type { Names } from '../graph/names/names.js';
import type { Path } from '../paths/path.js';
import { printLabel } from '../paths/print.js';
import type { View } from '../paths/views.js';
import { compileView } from '../rewriting/problem.js';
import { underConstraints } from './under-constraints.js';

const TASK = 'preparing the query and the views';
const BYTES_PER_PAIR = 96;
/** A DFA may have this many times the states of its NFA, before it is minimised, and be used. */
const MOST_DFA_GROWTH = 4;
const MOST_STATES_TO_REWRITE = 4096;

export const DOMAINS = ['open', 'closed'] as const;

export interface DomainOptions extends QueryOptions, ConstraintOptions {
  /** `closed`: a database has no nodes but the viewgraph's. Default: `open`, it may have more. */
  readonly domain?: (typeof DOMAINS)[number];
}

/** A view with its extension. */
export interface KnownView {
  readonly name: string;
  readonly nfa: Nfa;
  /** An exact view is both. */
  readonly sound: boolean;
  readonly complete: boolean;
  readonly pairs: readonly (readonly [source: number, target: number])[];
}

/**
 * An instance of view-based query answering: Definition 10 of Calvanese, De Giacomo, Lenzerini and
 * Vardi, "View-Based Query Processing for Regular Path Queries with Inverse".
 */
export interface AnsweringProblem {
  /** The named objects. */
  readonly nodes: Names;
  readonly closed: boolean;
  readonly alphabet: Alphabet;
  readonly query: Nfa;
  readonly views: readonly KnownView[];
  /** Path constraints that a database must be checked against. Only the closed domain has any. */
  readonly constraints: readonly Choice[];
  /** Path constraints that the query and the complete views already account for. */
  readonly absorbed?: RewriteSystem;
}

export type Modality = 'certain' | 'possible';

/** The inputs have their prefixed names in full. */
export function answeringProblem(
  viewgraph: Graph,
  views: readonly View[],
  query: Path,
  options: DomainOptions,
  budget: Budget,
  modality: Modality = 'certain',
): AnsweringProblem {
  const { domain = 'open' } = options;
  if (!DOMAINS.includes(domain))
    throw new InputError(`the domain is open or closed, not ${domain}`);
  budget.checkMemory(TASK, BYTES_PER_PAIR * viewgraph.edgeCount);
  const pairsOfLabel = viewgraph.labels.map((): [number, number][] => []);
  forEachEdge(viewgraph.forward, (from, label, to) => pairsOfLabel[label].push([from, to]));
  const pairsOf = new Map(viewgraph.labels.map((name, label) => [name, pairsOfLabel[label]]));
  const paths = [query, ...views.map((view) => view.path)];
  const { alphabet, system } = alphabetAndSystem(paths, options, budget);
  const stated = compacted(
    {
      nodes: viewgraph.nodes,
      closed: domain === 'closed',
      alphabet,
      constraints: [],
      query: compile(query, alphabet, budget),
      views: views.map((view) => ({
        name: view.name,
        nfa: compileView(view, alphabet, budget),
        sound: view.assumption !== 'complete',
        complete: view.assumption !== 'sound',
        pairs: pairsOf.get(view.name) ?? [],
      })),
    },
    budget,
  );
  // The graph with every edge satisfies all constraints, and has all possible answers if it is allowed.
  if (system.isEmpty || (modality === 'possible' && !canBeInconsistent(stated))) return stated;
  return compacted(underConstraints(stated, system, toConstraints(options), budget), budget);
}

function compacted(problem: AnsweringProblem, budget: Budget): AnsweringProblem {
  const views = problem.views.map((view) => ({ ...view, nfa: compact(view.nfa, budget) }));
  return { ...problem, query: compact(problem.query, budget), views };
}

/** Effects relate states to states, so the minimal DFA takes an NFA's place if it is no larger. */
function compact(nfa: Nfa, budget: Budget): Nfa {
  const subsets = new ShepherdsonTables(nfa, false, TASK, budget);
  const dfa = exploreUpTo(MOST_DFA_GROWTH * nfa.stateCount, subsets, nfa.symbolCount, TASK, budget);
  const minimal = dfa && trim(minimize(dfa, budget), budget);
  return minimal && minimal.stateCount <= nfa.stateCount ? minimal : nfa;
}

/** Whether the query's DFA is small enough for its rewriting to save work. Nothing else needs one. */
export function isWorthRewriting({ query, alphabet }: AnsweringProblem, budget: Budget): boolean {
  const tables = new ShepherdsonTables(query, alphabet.twoWay, TASK, budget);
  return exploreUpTo(MOST_STATES_TO_REWRITE, tables, query.symbolCount, TASK, budget) !== undefined;
}

/** Whether anything forbids an edge or calls for one that no view has. If not, a database exists. */
export function canBeInconsistent({ views, constraints }: AnsweringProblem): boolean {
  return constraints.length > 0 || views.some((view) => view.complete);
}

export function hasNonEmptyWord(nfa: Nfa): boolean {
  return nfa.targets.some((state) => nfa.accepting[state]);
}

/** The pairs that need a path: the empty word explains only a pair of a node with itself. */
export function pairsToJoin({ nfa, sound, pairs }: KnownView): KnownView['pairs'] {
  if (!sound) return [];
  return nfa.accepting[0] ? pairs.filter(([source, target]) => source !== target) : pairs;
}

/**
 * Why no database can satisfy the views, if the empty word is the cause. Sound views can fail in
 * no other way: the graph with every edge satisfies them.
 */
export function emptyWordConflict({ nodes, views }: AnsweringProblem): string | undefined {
  for (const view of views) {
    const name = printLabel(view.name);
    const [pair] = hasNonEmptyWord(view.nfa) ? [] : pairsToJoin(view);
    if (pair) {
      const ends = pair.map((node) => nodes.nameOf(node)).join(' to ');
      return `view ${name} matches only the empty word, so it cannot lead from ${ends}`;
    }
    if (!view.complete || !view.nfa.accepting[0]) continue;
    const looped = new Set(view.pairs.flatMap(([from, to]) => (from === to ? from : [])));
    for (let node = 0; node < nodes.size; node++) {
      if (looped.has(node)) continue;
      return `view ${name} is ${view.sound ? 'exact' : 'complete'} and matches the empty word, but does not pair ${nodes.nameOf(node)} with itself`;
    }
  }
  return undefined;
}
