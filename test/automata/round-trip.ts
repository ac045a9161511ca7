import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { trim } from '../../src/automata/dfa.js';
import { forEachMove } from '../../src/automata/nfa.js';
import { satisfactionDfa } from '../../src/automata/satisfaction.js';
import { Budget } from '../../src/budget.js';
import { parsePath, printPath } from '../../src/index.js';
import { label } from '../../src/paths/path.js';
import { toExpression } from '../../src/to-expression/state-elimination.js';

const budget = new Budget();
const alphabet = new Alphabet([parsePath('a|b|c')]);
export const minimalDfa = (path) => satisfactionDfa(compile(path, alphabet, budget), false, budget);

export function throughMinimalDfa(text) {
  const nfa = trim(minimalDfa(parsePath(text)), budget);
  const moves = [];
  forEachMove(nfa, (from, symbol, to) =>
    moves.push([from, label(alphabet.classes[symbol][0]), to]),
  );
  return printPath(toExpression({ accepting: nfa.accepting, moves }, budget, { isMinimal: true }));
}
