import { InputError } from '../src/errors.js';
import { inverse, label, type Path, type PathAutomaton, sequence } from '../src/paths/path.js';
import type { View } from '../src/paths/views.js';
import { toExpression } from '../src/to-expression/state-elimination.js';
import { between, pick, type Random } from './random.js';
import type { DataGuide, ViewSettings } from './settings.js';

/** Settings under which this many grammars in a row are empty are taken to allow no other. */
const MOST_ATTEMPTS = 10_000;

interface Exit {
  readonly step: Path;
  readonly to: string;
}

/** The ways out of each non-terminal: along the DataGuide's edges, and against them. */
type Exits = ReadonlyMap<string, { readonly along: Exit[]; readonly against: Exit[] }>;

/**
 * Views v1, v2, … as in Tamashiro, Thomo and Venkatesh, section 6: right-linear grammars whose
 * rules are random partial derivations of the DataGuide's grammar. Each has a non-empty word.
 */
export function generateViews(guide: DataGuide, settings: ViewSettings, random: Random): View[] {
  const exits = exitsOf(guide);
  return Array.from({ length: settings.count }, (_, index) => {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const grammar = randomGrammar(exits, settings, random);
      // Every state is reached by a rule, so a word exists once a rule leads to an accepting state.
      if (grammar.moves.some(([, , to]) => grammar.accepting[to])) {
        return { name: `v${index + 1}`, path: toExpression(grammar), assumption: 'sound' };
      }
    }
    throw new InputError(
      'every view comes out empty: raise views.endProbability or views.epsilonProbability',
    );
  });
}

/** The grammar as an automaton: a state for each non-terminal reached, and one where rules end. */
function randomGrammar(exits: Exits, settings: ViewSettings, random: Random): PathAutomaton {
  const end = exits.size;
  const reached = [pick(random, [...exits.keys()])];
  const moves: [number, Path, number][] = [];
  for (let rules = between(random, settings.minRules, settings.maxRules); rules > 0; rules--) {
    const head = between(random, 0, reached.length - 1);
    const { steps, last } = partialDerivation(reached[head], exits, settings, random);
    if (steps.length === 0) continue;
    const ends = random() < settings.endProbability;
    if (!ends && !reached.includes(last)) reached.push(last);
    moves.push([head, sequence(steps), ends ? end : reached.indexOf(last)]);
  }
  const accepting = Array.from({ length: end }, () => random() < settings.epsilonProbability);
  return { accepting: [...accepting, true], moves };
}

function partialDerivation(
  head: string,
  exits: Exits,
  settings: ViewSettings,
  random: Random,
): { steps: Path[]; last: string } {
  const steps: Path[] = [];
  let last = head;
  for (let left = between(random, settings.minSteps, settings.maxSteps); left > 0; left--) {
    const { along = [], against = [] } = exits.get(last) ?? {};
    const ways = random() < settings.inverseProbability && against.length > 0 ? against : along;
    if (ways.length === 0) break;
    const { step, to } = pick(random, ways);
    steps.push(step);
    last = to;
  }
  return { steps, last };
}

function exitsOf(guide: DataGuide): Exits {
  const exits: Exits = new Map(
    Object.keys(guide).map((type) => [type, { along: [], against: [] }]),
  );
  for (const [from, { edges }] of Object.entries(guide)) {
    for (const [name, to] of Object.entries(edges)) {
      exits.get(from)?.along.push({ step: label(name), to });
      exits.get(to)?.against.push({ step: inverse(label(name)), to: from });
    }
  }
  return exits;
}
