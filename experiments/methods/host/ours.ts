import { generateQuestion } from '../../../generators/test-set.js';
import { Budget, type Limits } from '../../../src/budget.js';
import type { Evaluation } from '../../../src/evaluation/answers.js';
import { evaluatePath } from '../../../src/evaluation/evaluate.js';
import { toPath } from '../../../src/paths/parse.js';
import type { Path } from '../../../src/paths/path.js';
import { parseViews } from '../../../src/paths/views.js';
import { answerFromViews } from '../../../src/rewriting/answer-from-views.js';
import type { Method } from '../../../src/rewriting/methods.js';
import { digestOfAnswers, NamedPairDigest } from '../../measure/digest.js';
import type { AnswerRequest, LoadRequest } from '../protocol.js';
import { type Contender, textOfQuery, wantsCount } from './contender.js';
import { takePairs } from './module.js';
import { limitsOf, loadPlainGraph } from './plain-input.js';

export interface OurContender extends Contender {
  evaluate(request: AnswerRequest, limits: Limits): Evaluation;
}

/**
 * One of our methods, timed as a module is: from the query's text to its pairs by name. It calls
 * what lies beneath `evaluate` and `answer`, as those would remember a query from the last sample.
 */
export async function loadOurs(method: Method, { input }: LoadRequest): Promise<OurContender> {
  const graph = await loadPlainGraph(input.graphFile);
  const views = input.views === undefined ? undefined : parseViews(input.views);
  const evaluate = (
    request: AnswerRequest,
    limits: Limits,
    query = queryOf(request),
  ): Evaluation => {
    const { from, to } = request.description;
    const budget = new Budget(limits);
    return views
      ? answerFromViews(graph, views, toPath(query), { from, to, method }, budget)
      : evaluatePath(graph, toPath(query), { from, to }, budget);
  };
  return {
    evaluate,
    async answer(request, tally) {
      const query = queryOf(request);
      tally.start();
      const answers = evaluate(request, limitsOf(request.config), query);
      if (wantsCount(request) && !request.description.sameEnds) tally.claimed = answers.count();
      else takePairs(answers, tally);
      const seconds = tally.stop();
      const { productNodes = 0, productEdges = 0, subsets = 0 } = answers.work ?? {};
      return { seconds, counters: { productNodes, productEdges, subsets } };
    },
    digest(request) {
      const answers = evaluate(request, { memoryBytes: limitsOf(request.config).memoryBytes });
      const { from, to } = request.description;
      if (from === undefined && to === undefined) return digestOfAnswers(answers.batches(), graph);
      const digest = new NamedPairDigest();
      for (const [source, target] of answers) digest.add(source, target);
      return digest.toString();
    },
  };
}

/** A random automaton is taken as it is drawn: its expression can be exponentially longer. */
function queryOf(request: AnswerRequest): Path | string {
  const { config, set } = request;
  return config.workload?.tabakovVardi ? generateQuestion(config, set).query : textOfQuery(request);
}
