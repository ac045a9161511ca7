import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../../src/automata/alphabet.js';
import { compile } from '../../src/automata/compile.js';
import { Budget } from '../../src/budget.js';
import { Effects } from '../../src/certain/effects/effects.js';
import { minimalAcceptedWords, symbolsOf } from '../../src/certain/effects/minimal-words.js';
import { simulationOf } from '../../src/certain/effects/state-preorder.js';
import { parsePath } from '../../src/index.js';
import { union } from '../../src/paths/path.js';
import { paths } from '../support/arbitraries.js';
import { nfaAccepts, satisfies, wordsUpTo } from '../support/reference.js';
import { finitePaths, lettersOf } from './instances.js';

test.each([false, true])('a minimal word can replace any word of a view, inverse: %s', (twoWay) => {
  const labels = ['a', 'b'];
  const letters = lettersOf(labels, twoWay);
  const alphabet = new Alphabet(letters.map((letter) => parsePath(letter)));
  const symbolOf = (letter) => alphabet.symbolOf(letter.at(-1), letter.startsWith('^'));
  const letterOf = new Map(letters.map((letter) => [symbolOf(letter), letter]));
  const sides = wordsUpTo(letters, twoWay ? 1 : 2);
  const contexts = sides.flatMap((before) => sides.map((after) => [before, after]));
  const some = paths({ labels, depth: 2, twoWay });
  // Many short words give the query states that are stronger than others, and the view a choice.
  const words = (length) =>
    fc.array(finitePaths(letters, length), { minLength: 2, maxLength: 4 }).map(union);
  const property = fc.property(
    fc.oneof(some, words(1)),
    fc.oneof(some, words(2)),
    (view, query) => {
      const budget = new Budget();
      const watched = { nfa: compile(query, alphabet, budget), namedEndsOnly: false };
      const nfa = compile(view, alphabet, budget);
      const minimal = minimalAcceptedWords(
        nfa,
        new Effects([watched], alphabet, budget),
        budget,
      ).map(symbolsOf);
      for (const symbols of minimal) expect(nfaAccepts(nfa, symbols)).toBe(true);
      const helped = (word) =>
        contexts.filter(([before, after]) => satisfies(query, [...before, ...word, ...after]));
      const least = minimal.map((symbols) => helped(symbols.map((symbol) => letterOf.get(symbol))));
      for (const word of wordsUpTo(letters, 3).slice(1)) {
        if (!nfaAccepts(nfa, word.map(symbolOf))) continue;
        const own = helped(word);
        expect(least.some((others) => others.every((context) => own.includes(context)))).toBe(true);
      }
    },
  );
  fc.assert(property);
});

test('the simulation is the largest one', () => {
  const property = fc.property(paths({ depth: 2 }), (path) => {
    const nfa = compile(path, new Alphabet([path]), new Budget());
    const states = [...nfa.accepting.keys()];
    const movesOf = (state) =>
      [...nfa.symbols.keys()].slice(nfa.firstMove[state], nfa.firstMove[state + 1]);
    let pairs = states.flatMap((weak) => states.map((strong) => [weak, strong]));
    for (let before = Infinity; pairs.length < before; ) {
      before = pairs.length;
      const kept = new Set(pairs.map(String));
      const answers = (move) => (reply) =>
        nfa.symbols[move] === nfa.symbols[reply] &&
        kept.has(`${nfa.targets[move]},${nfa.targets[reply]}`);
      pairs = pairs.filter(
        ([weak, strong]) =>
          nfa.accepting[weak] <= nfa.accepting[strong] &&
          movesOf(weak).every((move) => movesOf(strong).some(answers(move))),
      );
    }
    const simulates = simulationOf(nfa, new Budget());
    expect(
      states.flatMap((weak) =>
        states.filter((strong) => simulates(weak, strong)).map((strong) => [weak, strong]),
      ),
    ).toEqual(pairs);
  });
  fc.assert(property);
});
