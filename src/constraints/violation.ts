import { lowerBound } from '../automata/moves.js';
import type { Budget } from '../budget.js';
import { InputError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { type Constraint, inclusionsOf, nameConstraint, printSide } from './constraints.js';

const TASK = 'checking the constraints on the database';

/**
 * Raises an error that names a pair which violates a constraint, if the database has one. Both
 * sides are walked from one node at a time, so no side's pairs are ever held whole.
 */
export function requireSatisfied(
  database: Graph,
  constraints: readonly Constraint[],
  budget: Budget,
): void {
  if (constraints.length === 0) return;
  const { labelRuns, labelSources } = database.forward;
  const labelIds = new Map(database.labels.map((label, id) => [label, id]));
  const walker = new Walker(database, budget);
  for (const constraint of constraints) {
    for (const sides of inclusionsOf(constraint)) {
      const [left, right] = sides.map((side) => side.map((label) => labelIds.get(label) ?? -1));
      if (left.includes(-1)) continue;
      for (const source of labelSources.subarray(labelRuns[left[0]], labelRuns[left[0] + 1])) {
        const targets = walker.walk(source, left);
        if (targets.length > 0) walker.walk(source, right);
        const stray = targets.find((target) => !walker.hasReached(target));
        if (stray === undefined) continue;
        const [from, to] = [source, stray].map((id) => JSON.stringify(database.nodes.nameOf(id)));
        const [has, lacks] = sides.map(printSide);
        throw new InputError(
          `the database violates ${nameConstraint(constraint)}: ${has} leads from ${from} to ${to}, but ${lacks} does not`,
        );
      }
    }
  }
}

class Walker {
  readonly #graph: Graph;
  readonly #budget: Budget;
  /** For each node, the last step that reached it. */
  readonly #reachedBy: Float64Array;
  #step = 0;

  constructor(graph: Graph, budget: Budget) {
    this.#graph = graph;
    this.#budget = budget;
    this.#reachedBy = new Float64Array(graph.nodeCount);
  }

  /** The nodes that a word of label numbers leads to. */
  walk(source: number, word: readonly number[]): number[] {
    const { nodeRuns, runLabels, runEdges, targets } = this.#graph.forward;
    let nodes = [source];
    for (const label of word) {
      const step = ++this.#step;
      const next: number[] = [];
      for (const node of nodes) {
        const run = lowerBound(runLabels, label, nodeRuns[node], nodeRuns[node + 1]);
        if (run === nodeRuns[node + 1] || runLabels[run] !== label) continue;
        for (let edge = runEdges[run]; edge < runEdges[run + 1]; edge++) {
          if (this.#reachedBy[targets[edge]] !== step) next.push(targets[edge]);
          this.#reachedBy[targets[edge]] = step;
        }
        this.#budget.tick(TASK, 1 + runEdges[run + 1] - runEdges[run]);
      }
      nodes = next;
    }
    return nodes;
  }

  /** Whether the last walk ended on a node. */
  hasReached(node: number): boolean {
    return this.#reachedBy[node] === this.#step;
  }
}
