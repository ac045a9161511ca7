import { acceptingStates } from '../../automata/nfa.js';
import type { Budget } from '../../budget.js';
import type { LaidPath } from '../effects/minimal-words.js';
import { WordChoices } from '../private-paths/word-choices.js';
import { ProgramText } from '../solver/program-text.js';
import { checkProgramSize } from '../solver/solver.js';
import type { DatabasePlan, Layout } from './database-plan.js';
import { CERTAIN_RULES, DATABASE_RULES } from './database-rules.js';
import { QueryMoves } from './query-moves.js';
import { isLoose, PinnedRoute, type Route, type Served } from './routes.js';
import type { Leg, Piece } from './word-table.js';

/** The program of a plan's databases under one layout. database-rules.ts explains its facts. */
export class DatabaseProgram {
  /** For certain answers, every move that the query has in some answer set. */
  readonly queryMoves: QueryMoves;
  readonly text: string;
  readonly #plan: DatabasePlan;
  readonly #budget: Budget;
  readonly #facts: ProgramText;
  readonly #laidPieces = new Set<Piece>();
  readonly #privateLegs = new Map<Served, Leg[]>();

  constructor(plan: DatabasePlan, layout: Layout, budget: Budget) {
    checkProgramSize(plan.sizeOf(layout), budget);
    this.#plan = plan;
    this.#budget = budget;
    this.#facts = new ProgramText(budget);
    this.queryMoves = new QueryMoves(plan.problem.query, budget);
    for (const { served } of plan.needed) this.#facts.add('must', served.name);
    for (const route of plan.routes) {
      const { served, source, targets } = route;
      for (const target of targets) this.#facts.add('wanted', served.name, source, target);
      if (!isLoose(route)) this.#offerRoute(route, new Set());
      else if (layout.anywhere) this.#offerRoute(route, layout.anywhere(route));
      else this.#offerPrivatePaths(route);
    }
    for (const piece of this.#laidPieces) this.#describe(piece);
    this.#watchCompleteViews();
    this.#watchConstraints();
    if (plan.modality === 'certain') this.#watchQuery();
    this.text = DATABASE_RULES + this.#facts.text;
  }

  /** The database of an answer set, from its terms `laid(U,L,W)`. */
  pathsOf(laid: readonly (readonly number[])[]): LaidPath[] {
    const { pieces } = this.#plan.words;
    return laid.map(([source, word, target]) => ({
      source,
      symbols: pieces[word].symbols,
      target,
    }));
  }

  #offerRoute(route: Route, anywhere: ReadonlySet<number>): void {
    const { name, nfa } = route.served;
    for (const state of acceptingStates(nfa)) this.#facts.add('final', name, state);
    new PinnedRoute(route, anywhere).forEachStep((tail, leg, head) =>
      this.#offer(route, tail, leg, head),
    );
  }

  /** Each of the view's minimal words leads straight to a final state that is added for them. */
  #offerPrivatePaths(route: Route): void {
    const { served, source, targets } = route;
    const to = served.nfa.stateCount;
    const legs =
      this.#privateLegs.get(served) ??
      this.#plan.words.privatePieces(served.nfa).map((piece) => ({ from: 0, piece, to }));
    this.#privateLegs.set(served, legs);
    this.#facts.add('final', served.name, to);
    for (const leg of legs) for (const target of targets) this.#offer(route, source, leg, target);
  }

  #offer({ served, source }: Route, tail: number, { from, piece, to }: Leg, head: number): void {
    const facts = this.#facts;
    facts.add('serves', piece.number, served.name, from, to);
    facts.add('live', served.name, source, head, to);
    if (!facts.add('option', tail, piece.number, head)) return;
    this.#laidPieces.add(piece);
    if (this.#plan.modality !== 'certain') return;
    const { stateCount, inside } = this.#plan.words.effects;
    const nodeOf = (point: number): number => (point < stateCount ? tail : head);
    for (const [first, last] of piece.moves) {
      if (first === inside || first % stateCount >= this.#plan.problem.query.stateCount) continue;
      this.queryMoves.add(nodeOf(first), first % stateCount, nodeOf(last), last % stateCount);
    }
  }

  #describe({ number, moves }: Piece): void {
    const { stateCount, inside } = this.#plan.words.effects;
    const split = (point: number): number[] => [Number(point >= stateCount), point % stateCount];
    for (const [from, to] of moves) {
      if (from === inside) this.#facts.add('enters', number, ...split(to));
      else if (to === inside) this.#facts.add('stops', number, ...split(from));
      else this.#facts.add('step', number, ...split(from), ...split(to));
    }
  }

  #watchCompleteViews(): void {
    const facts = this.#facts;
    for (const [index, [{ nfa, pairs }, start]] of this.#plan.words.complete.entries()) {
      for (const state of acceptingStates(nfa)) facts.add('ends', index, start + state);
      for (const pair of pairs) facts.add('allowed', index, ...pair);
      const sources = new Set(pairs.map(([source]) => source));
      for (let node = 0; node < this.#plan.problem.nodes.size; node++) {
        facts.add('start', sources.has(node) ? node : 'none', node, start);
      }
    }
  }

  #watchConstraints(): void {
    const { problem, words, modality } = this.#plan;
    for (const [index, { left }] of problem.constraints.entries()) {
      const start = words.effects.starts[index + Number(modality === 'certain')];
      for (const state of acceptingStates(left)) {
        this.#facts.add('premise', `right${index}`, start + state);
      }
      for (let node = 0; node < problem.nodes.size; node++) {
        this.#facts.add('start', node, node, start);
      }
    }
  }

  #watchQuery(): void {
    const facts = this.#facts;
    const { problem } = this.#plan;
    const { stateCount } = problem.query;
    for (const state of acceptingStates(problem.query)) facts.add('accepts', state);
    facts.addLine(CERTAIN_RULES);
    // A view of single steps has no route to refute.
    const views = problem.views.filter(({ nfa }) =>
      nfa.targets.some((state) => nfa.firstMove[state] < nfa.firstMove[state + 1]),
    );
    const { gaps } = new WordChoices({ ...problem, views }, this.#budget);
    for (const [number, gap] of gaps.entries()) {
      if (gap.fans.size === 0) continue;
      const at = (point: number): [node: number, state: number] => [
        gap.ends[Number(point >= stateCount)],
        point % stateCount,
      ];
      facts.add('gap', number, gap.words.length);
      for (const [from, fan] of gap.fans) {
        for (const [word, points] of fan.entries()) {
          for (const to of points) {
            facts.add('crosses', number, word, ...at(from), ...at(to));
            this.queryMoves.add(...at(from), ...at(to));
          }
        }
      }
    }
  }
}
