import { groupMoves } from '../../automata/moves.js';
import { forEachMove, type Nfa } from '../../automata/nfa.js';
import { LimitError } from '../../errors.js';

export const AUTOMATON_FORMATS = ['dot', 'att'] as const;
export type AutomatonFormat = (typeof AUTOMATON_FORMATS)[number];

/** Half of the longest string that V8 can hold. */
const MOST_CHARACTERS = 2 ** 28;

/** How foma writes every symbol that no other move names. */
export const ATT_OTHER = '@_IDENTITY_SYMBOL_@';

/** Graphviz, with one arrow for all the moves between two states. */
export function printDot(
  nfa: Nfa,
  name: string,
  describe: (symbols: readonly number[]) => string,
): string {
  const text = new Lines();
  text.add(`digraph ${name} {`);
  text.add('  rankdir=LR;');
  text.add('  node [shape=circle];');
  text.add('  start [shape=point];');
  text.add('  start -> 0;');
  for (const [state, accepts] of nfa.accepting.entries()) {
    if (accepts) text.add(`  ${state} [shape=doublecircle];`);
  }
  for (const [from, symbols, to] of groupMoves(nfa)) {
    const escaped = describe(symbols).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
    text.add(`  ${from} -> ${to} [label="${wrap(escaped)}"];`);
  }
  text.add('}');
  return text.join();
}

/** Breaks a long union into lines, which keeps a drawing with 40 views narrow. */
function wrap(label: string): string {
  return label.replace(/.{24,}?\|/g, '$&\\n');
}

/** AT&T text as foma reads it: `from to label label` for each move, then the accepting states. */
export function printAtt(nfa: Nfa, namesOf: (symbol: number) => readonly string[]): string {
  const text = new Lines();
  const names = Array.from({ length: nfa.symbolCount }, (_, symbol) => namesOf(symbol));
  forEachMove(nfa, (from, symbol, to) => {
    for (const name of names[symbol]) text.add(`${from}\t${to}\t${name}\t${name}`);
  });
  for (const [state, accepts] of nfa.accepting.entries()) if (accepts) text.add(`${state}`);
  return text.join();
}

/** Collects lines in chunks, since millions of short strings would fill the heap. */
class Lines {
  readonly #chunks: string[] = [];
  #lines: string[] = [];
  #length = 0;

  add(line: string): void {
    this.#length += line.length + 1;
    if (this.#length > MOST_CHARACTERS) {
      throw new LimitError('size', "the automaton's text is past the fixed limit of 256 MiB");
    }
    if (this.#lines.push(`${line}\n`) < 4096) return;
    this.#chunks.push(this.#lines.join(''));
    this.#lines = [];
  }

  join(): string {
    return [...this.#chunks, ...this.#lines].join('');
  }
}
