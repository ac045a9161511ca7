import type { Budget } from '../budget.js';
import { printLabel } from '../paths/print.js';
import type { Alphabet } from './alphabet.js';
import { BYTES_PER_MOVE, forEachMove, type Nfa, NfaBuilder } from './nfa.js';

/**
 * The labels along a path. `^a` is an `a` edge walked backwards, so a label that itself starts with
 * `^` or `"` is given in JSON quotes.
 */
export type Word = readonly string[];

export function spellStep(label: string, backward: boolean): string {
  return (backward ? '^' : '') + (/^[\^"]/.test(label) ? JSON.stringify(label) : label);
}

/** Takes one label for each class. */
export function spellWord(symbols: readonly number[], alphabet: Alphabet): Word {
  return symbols.map((symbol) =>
    spellStep(alphabet.labelOf(alphabet.classOfSymbol(symbol)), alphabet.isBackward(symbol)),
  );
}

/** A word as an expression. */
export function printWord(word: Word): string {
  const printStep = (step: string): string => {
    if (step.startsWith('^')) return `^${printStep(step.slice(1))}`;
    return step.startsWith('"') ? step : printLabel(step);
  };
  return word.map(printStep).join('/') || '()';
}

/** The automaton of one word. */
export function wordNfa(word: readonly number[], symbolCount: number, budget: Budget): Nfa {
  const builder = new NfaBuilder(symbolCount, 'spelling a word', budget);
  builder.addState(word.length === 0);
  for (const [at, symbol] of word.entries()) {
    builder.addMove(at, symbol, builder.addState(at === word.length - 1));
  }
  return builder.build();
}

/** A shortest word of an automaton, if it has any. Its states are numbered breadth first. */
export function shortestWord(nfa: Nfa): number[] | undefined {
  const parents = [-1];
  const symbols = [-1];
  forEachMove(nfa, (from, symbol, to) => {
    parents[to] ??= from;
    symbols[to] ??= symbol;
  });
  const end = nfa.accepting.indexOf(true);
  return end < 0 ? undefined : wordTo(end, parents, symbols);
}

/** The words of a trimmed DFA, shortest first. */
export function* wordsOf(dfa: Nfa, task: string, budget: Budget): Generator<number[]> {
  const states = [0];
  const parents = [-1];
  const symbols = [-1];
  for (const [node, state] of states.entries()) {
    if (dfa.accepting[state]) yield wordTo(node, parents, symbols);
    for (let move = dfa.firstMove[state]; move < dfa.firstMove[state + 1]; move++) {
      states.push(dfa.targets[move]);
      parents.push(node);
      symbols.push(dfa.symbols[move]);
      budget.tick(task);
    }
    budget.checkMemory(task, 2 * BYTES_PER_MOVE * states.length);
  }
}

/** For a trimmed automaton, whether it has finitely many words. By Kahn's topological sort. */
export function isAcyclic({ stateCount, firstMove, targets }: Nfa): boolean {
  const movesInto = new Uint32Array(stateCount);
  for (const target of targets) movesInto[target]++;
  const sorted = movesInto[0] === 0 ? [0] : [];
  for (const state of sorted) {
    for (let move = firstMove[state]; move < firstMove[state + 1]; move++) {
      if (--movesInto[targets[move]] === 0) sorted.push(targets[move]);
    }
  }
  return sorted.length === stateCount;
}

/** The symbols on the way from the root of a search tree, node 0, to `node`. */
export function wordTo(node: number, parents: number[], symbols: number[]): number[] {
  const word: number[] = [];
  for (let at = node; at > 0; at = parents[at]) word.push(symbols[at]);
  return word.reverse();
}
