import { trim } from '../../automata/dfa.js';
import { minimalDfa } from '../../automata/lazy-dfa.js';
import { BYTES_PER_MOVE, type Nfa } from '../../automata/nfa.js';
import { wordsOf } from '../../automata/words.js';
import type { Budget } from '../../budget.js';
import { roundCounts } from '../../limits/search-budget.js';
import type { RewriteSystem } from '../rewrite-system.js';
import type { Choice } from '../rules.js';
import { asChoices, type Sketch, TASK, type Violation } from './sketch.js';

/** Choices within choices. It keeps the recursion off the end of the stack. */
const DEEPEST = 500;

/** `joined`: the query joins the pair in every case. `open`: some case ran out of room. */
type Outcome = Sketch | 'joined' | 'open';

/**
 * The chase: mends each violation in a graph by a new path, trying in turn each word that the right
 * side offers. The empty word merges the two nodes. Every database that holds the graph and
 * satisfies the constraints holds an image of one of the cases. So if the query joins the pair in
 * them all, it does in every such database. Neither search need end: bound it by steps.
 */
export class Chase {
  readonly #query: Nfa;
  readonly #constraints: readonly Choice[];

  constructor(query: Nfa, system: RewriteSystem, budget: Budget) {
    this.#query = query;
    this.#constraints = asChoices(system, query.symbolCount, budget).map(({ left, right }) => ({
      left,
      right: trim(minimalDfa(right, TASK, budget), budget),
    }));
  }

  /** A graph that satisfies the constraints and keeps the pair apart, or a proof that none does. */
  decide(start: Sketch, budget: Budget): Sketch | 'joined' {
    return this.#deepen(start, false, budget);
  }

  /** Lets new paths run through old nodes too, which finds a finite graph where `decide` goes on. */
  fold(start: Sketch, budget: Budget): Sketch | 'joined' {
    return this.#deepen(start, true, budget);
  }

  #deepen(start: Sketch, folds: boolean, budget: Budget): Sketch | 'joined' {
    const query = this.#query;
    const constraints = this.#constraints;
    const spareCounts = roundCounts();
    let room = start.nextNode;

    /** Violations are mended a round at a time, so that none waits for ever. */
    function search(sketch: Sketch, waiting: readonly Violation[], depth: number): Outcome {
      const isJoined = (): boolean => sketch.joins(sketch.source, query, sketch.target, budget);
      for (let round = waiting; ; round = sketch.violations(constraints, budget)) {
        if (round !== waiting && round.length === 0) return sketch;
        for (const [index, violation] of round.entries()) {
          if (sketch.joins(violation.from, violation.right, violation.to, budget)) continue;
          const word = folds ? undefined : onlyWord(violation.right);
          if (word && sketch.nextNode + word.length - 1 <= room) {
            sketch.addPath(violation, word, newNodes(sketch, word.length - 1));
            continue;
          }
          if (isJoined()) return 'joined';
          return depth < DEEPEST ? branch(sketch, round.slice(index), depth + 1) : 'open';
        }
        if (isJoined()) return 'joined';
      }
    }

    function branch(sketch: Sketch, [violation, ...waiting]: Violation[], depth: number): Outcome {
      const spare = room - sketch.nextNode;
      let outcome: Outcome = 'joined';
      for (const word of wordsOf(violation.right, TASK, budget)) {
        if (word.length - 1 > (folds ? room : spare)) return 'open';
        const ways = folds
          ? nodeLists(sketch.nodes, sketch.nextNode, spare, word.length - 1)
          : [newNodes(sketch, word.length - 1)];
        for (const inner of ways) {
          const size = sketch.edges.length + waiting.length;
          budget.tick(TASK, 1 + size);
          budget.checkMemory(TASK, 4 * BYTES_PER_MOVE * size * depth);
          const found =
            word.length === 0
              ? search(sketch.copy(violation.to, violation.from), [], depth)
              : search(sketch.copy().addPath(violation, word, inner), waiting, depth);
          if (typeof found !== 'string') return found;
          if (found === 'open') outcome = found;
        }
        // The path through new nodes only is the one that stands for every other.
        if (word.length - 1 > spare) outcome = 'open';
      }
      return outcome;
    }

    for (; ; room = start.nextNode + spareCounts.next().value) {
      const found = search(start.copy(), [], 0);
      if (found !== 'open') return found;
    }
  }
}

/** The word of a trimmed minimal DFA that has just one. */
function onlyWord({ stateCount, accepting, symbols }: Nfa): readonly number[] | undefined {
  const isChain = symbols.length === stateCount - 1 && accepting.indexOf(true) === stateCount - 1;
  return isChain ? symbols : undefined;
}

function newNodes({ nextNode }: Sketch, count: number): number[] {
  return Array.from({ length: count }, (_, index) => nextNode + index);
}

/** Every list of `length` nodes, of which up to `spare` are new and numbered from `next`. */
function* nodeLists(
  nodes: readonly number[],
  next: number,
  spare: number,
  length: number,
): Generator<number[]> {
  if (length <= 0) {
    yield [];
    return;
  }
  if (spare > 0) {
    for (const rest of nodeLists([...nodes, next], next + 1, spare - 1, length - 1)) {
      yield [next, ...rest];
    }
  }
  for (const node of nodes) {
    for (const rest of nodeLists(nodes, next, spare, length - 1)) yield [node, ...rest];
  }
}
