import type { Budget } from '../budget.js';
import { InputError } from '../errors.js';
import type { Evaluation, Pair } from '../evaluation/answers.js';
import { evaluatePath } from '../evaluation/evaluate.js';
import type { Graph } from '../graph/graph.js';
import type { Predicates } from '../paths/label-set.js';
import { meaningOf } from '../paths/meaning.js';
import { type Path, union } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import { type Constraint, type Inclusion, inclusionsOf, nameConstraint } from './constraints.js';

/** For each graph, the inclusions that were found to hold on it. A graph never changes. */
const holding = new WeakMap<Graph, Set<string>>();

/** Raises an error that names a pair which violates a constraint, if the database has one. */
export function requireSatisfied(
  database: Graph,
  constraints: readonly Constraint[],
  budget: Budget,
  predicates?: Predicates,
): void {
  const violation = findViolation(database, constraints, predicates, budget);
  if (!violation) return;
  const { left, right, constraint, pair } = violation;
  const [from, to] = pair.map((node) => JSON.stringify(node));
  throw new InputError(
    `the database violates ${nameConstraint(constraint)}: ${printPath(left)} leads from ${from} to ${to}, but ${printPath(right)} does not`,
  );
}

/** A pair that the left side of a constraint joins and its right side does not. */
export function findViolation(
  database: Graph,
  constraints: readonly Constraint[],
  predicates: Predicates | undefined,
  budget: Budget,
): (Inclusion & { readonly pair: Pair }) | undefined {
  const known = holding.get(database) ?? new Set<string>();
  holding.set(database, known);
  for (const inclusion of inclusionsOf(constraints)) {
    const key = `${meaningOf(inclusion.left, predicates)}\n${meaningOf(inclusion.right, predicates)}`;
    if (known.has(key)) continue;
    const pair = strayPair(database, inclusion, predicates, budget);
    if (pair) return { ...inclusion, pair };
    known.add(key);
  }
  return undefined;
}

/** The left side is within the right just when adding it adds no pair, so no pair is ever held. */
function strayPair(
  database: Graph,
  { left, right }: Inclusion,
  predicates: Predicates | undefined,
  budget: Budget,
): Pair | undefined {
  const answers = (path: Path, from?: string): Evaluation =>
    evaluatePath(database, path, { predicates, from }, budget);
  const either = union([left, right]);
  if (answers(left).count() === 0 || answers(either).count() === answers(right).count()) {
    return undefined;
  }
  const [more, fewer] = [either, right].map((path) => countsBySource(answers(path), database));
  const from = database.nodes.nameOf(more.findIndex((count, node) => count > fewer[node]));
  const allowed = new Set(Array.from(answers(right, from), ([, to]) => to));
  return [...answers(left, from)].find(([, to]) => !allowed.has(to));
}

function countsBySource(answers: Evaluation, { nodeCount }: Graph): Uint32Array {
  const counts = new Uint32Array(nodeCount);
  for (const { groups } of answers.batches()) {
    for (let at = 0; at < groups.length; at += 3)
      counts[groups[at]] += groups[at + 2] - groups[at + 1];
  }
  return counts;
}
