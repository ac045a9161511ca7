// The part of the library that needs nothing of Node. Bundlers for browsers take it as `lav-rpq`.
export type { Limits } from './budget.js';
export {
  type Constraint,
  type ConstraintOptions,
  parseConstraints,
} from './constraints/constraints.js';
export { type Containment, type ContainsOptions, contains } from './containment/contains.js';
export type { Witness } from './containment/witness.js';
export { InputError, LimitError, PathSyntaxError } from './errors.js';
export type {
  Answers,
  Ends,
  Pair,
  PairOptions,
  PairWithPath,
  PathAnswers,
  PathStep,
} from './evaluation/answers.js';
export { type EvaluateOptions, evaluate, type QueryOptions } from './evaluation/evaluate.js';
export { type MaterializeOptions, materialize } from './evaluation/materialize.js';
export { type Edge, Graph } from './graph/graph.js';
export type { Predicates } from './paths/label-set.js';
export { parsePath } from './paths/parse.js';
export type { Path } from './paths/path.js';
export { parsePredicates } from './paths/predicates.js';
export { printPath } from './paths/print.js';
export { parseViews, type View } from './paths/views.js';
export type { ViewAnswers } from './rewriting/answer-from-views.js';
export { type AnswerOptions, answer } from './rewriting/answer-from-views.js';
export {
  answerWithDatabase,
  type CheckedAnswers,
  type DatabaseAnswers,
  type DatabaseOptions,
} from './rewriting/answer-with-database.js';
export type { Method } from './rewriting/methods.js';
export { type RewriteOptions, type Rewriting, rewrite } from './rewriting/rewrite.js';
export { type Automaton, buildAutomaton } from './rewriting/show-automaton.js';
export type { MissingPair } from './rewriting/view-gaps.js';
