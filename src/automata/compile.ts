import type { Budget } from '../budget.js';
import { hasEmptyWord, inverse, type Path, type PathAutomaton, repeat } from '../paths/path.js';
import { printPath } from '../paths/print.js';
import type { Alphabet } from './alphabet.js';
import {
  acceptingStates,
  BYTES_PER_MOVE,
  EPSILON,
  type Nfa,
  NfaBuilder,
  withoutEmptyWord,
} from './nfa.js';
import { connectOptionalChain, stretchesOf } from './optional-chain.js';

const TASK = 'expanding the expression';

/** An NFA for the words of `path`, with about one state for each step. */
export function compile(path: Path, alphabet: Alphabet, budget: Budget): Nfa {
  // Nested counts multiply, so a short text can be refused here before anything is allocated.
  budget.checkMemory(TASK, 4 * BYTES_PER_MOVE * expandedSize(path));
  const builder = new NfaBuilder(alphabet.symbolCount, TASK, budget);

  /** Spells `part` between two states. No move enters `from` or leaves `to`, unless they are one. */
  function connect(part: Path, from: number, to: number, backward: boolean): void {
    switch (part.kind) {
      case 'union':
        for (const option of part.parts) connect(option, from, to, backward);
        break;
      case 'sequence': {
        if (part.automaton) {
          connectAutomaton(part.automaton, from, to, backward);
          break;
        }
        const stretches = stretchesOf(part, backward);
        if (stretches.length === 0) builder.addMove(from, EPSILON, to);
        let state = from;
        for (const [index, stretch] of stretches.entries()) {
          const next = index === stretches.length - 1 ? to : builder.addState();
          if (stretch.length === 1) connect(stretch[0], state, next, backward);
          else connectOptionalChain(builder, wordsOfEach(stretch, backward), state, next);
          state = next;
        }
        break;
      }
      case 'inverse':
        connect(part.path, from, to, !backward);
        break;
      case 'repeat': {
        let state = from;
        const copies = part.max === Infinity ? part.min - 1 : part.max;
        if (Math.max(part.min, copies) > 1 && hasEmptyWord(part.path)) {
          connectOptional(part.path, part.max, from, to, backward);
          break;
        }
        for (let copy = 0; copy < copies; copy++) {
          // Leaving straight for `to` keeps x{0,n} linear once the ε-moves are removed.
          if (copy >= part.min) builder.addMove(state, EPSILON, to);
          const next = builder.addState();
          connect(part.path, state, next, backward);
          state = next;
        }
        if (part.max === Infinity) {
          const before = builder.addState();
          const after = part.min === 0 ? before : builder.addState();
          builder.addMove(state, EPSILON, before);
          connect(part.path, before, after, backward);
          builder.addMove(after, EPSILON, before);
          state = after;
        }
        builder.addMove(state, EPSILON, to);
        break;
      }
      default:
        for (const labelClass of alphabet.classesOf(part)) {
          builder.addMove(from, alphabet.symbolOfClass(labelClass, backward), to);
        }
    }
  }

  function connectAutomaton(
    { accepting, moves }: PathAutomaton,
    from: number,
    to: number,
    backward: boolean,
  ): void {
    const states = accepting.map(() => builder.addState());
    const ends = states.filter((_, state) => accepting[state]);
    for (const state of backward ? ends : [states[0]]) builder.addMove(from, EPSILON, state);
    for (const state of backward ? [states[0]] : ends) builder.addMove(state, EPSILON, to);
    for (const [source, move, target] of moves) {
      const [first, last] = backward ? [target, source] : [source, target];
      connect(move, states[first], states[last], backward);
    }
  }

  /**
   * Up to `max` copies of a body that has the empty word. If a copy could be skipped, each would get
   * the moves of all that follow it, so the copies are of the body's other words.
   */
  function connectOptional(
    body: Path,
    max: number,
    from: number,
    to: number,
    backward: boolean,
  ): void {
    if (max === Infinity) {
      connect(repeat(body, 0, max), from, to, backward);
      return;
    }
    const [words] = wordsOfEach([body], backward);
    const ends = acceptingStates(words);
    let state = from;
    for (let copy = 0; copy < max; copy++) {
      const start = builder.addCopy(words, false);
      builder.addMove(state, EPSILON, to);
      builder.addMove(state, EPSILON, start);
      state = builder.addState();
      for (const end of ends) builder.addMove(start + end, EPSILON, state);
    }
    builder.addMove(state, EPSILON, to);
  }

  /** The words of each part but the empty one. Parts that are written alike get the same automaton. */
  function wordsOfEach(parts: readonly Path[], backward: boolean): Nfa[] {
    const known = new Map<string, Nfa>();
    const compiled = (part: Path): Nfa =>
      withoutEmptyWord(compile(backward ? inverse(part) : part, alphabet, budget), budget);
    if (parts.length === 1) return parts.map(compiled);
    return parts.map((part) => {
      const text = printPath(part);
      if (!known.has(text)) known.set(text, compiled(part));
      budget.tick(TASK, text.length);
      return known.get(text) as Nfa;
    });
  }

  connect(path, builder.addState(), builder.addState(true), false);
  return builder.build();
}

/** The number of nodes in the tree once its counts are written out. */
function expandedSize(path: Path): number {
  if (path.kind === 'sequence' && path.automaton) {
    return path.automaton.moves.reduce((size, [, move]) => size + expandedSize(move), 1);
  }
  switch (path.kind) {
    case 'sequence':
    case 'union': {
      let size = 1;
      for (const part of path.parts) size += expandedSize(part);
      return size;
    }
    case 'repeat': {
      const copies = path.max === Infinity ? Math.max(1, path.min) : path.max;
      return copies === 0 ? 1 : 1 + copies * expandedSize(path.path);
    }
    case 'inverse':
      return expandedSize(path.path);
    default:
      return 1;
  }
}
