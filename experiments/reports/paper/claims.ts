import type { Run } from '../../store/read-run.js';
import { type Estimate, withInterval } from '../intervals.js';
import { counted, plain } from '../numbers.js';
import type { Table } from '../table.js';
import { type Bounds, CLAIM_RULES, type ClaimRule } from './claim-rules.js';

/** Fewer sets than this decide nothing, however well they agree. */
export const FEWEST_SETS = 10;

export type Verdict = 'holds' | 'does not hold' | 'inconclusive';

/** One of the paper's claims, set against a run. */
export interface Claim {
  readonly rule: ClaimRule;
  /** Undefined if no set gave a figure. */
  readonly estimate?: Estimate;
  readonly sets: number;
  /** Those of the sets for which a failed step left only bounds. */
  readonly bounded: number;
  readonly verdict: Verdict;
}

export function claimsOf(run: Run): Claim[] {
  return CLAIM_RULES.map((rule) => {
    const observed = rule.observe(run);
    const estimate = estimateFrom(observed, rule);
    const isEnough = estimate && observed.length >= FEWEST_SETS;
    return {
      rule,
      estimate,
      sets: observed.length,
      bounded: observed.filter(([least, most]) => least < most).length,
      verdict: isEnough ? verdictOf(estimate, rule.range) : 'inconclusive',
    };
  });
}

/**
 * The sets on which a step failed are the likeliest to speak against a claim, so they are not
 * dropped: each end of the interval takes them at their worst.
 */
function estimateFrom(observed: readonly Bounds[], { estimator }: ClaimRule): Estimate | undefined {
  const known = observed.filter(([least, most]) => least > 0 || least === most);
  if (known.length === 0) return undefined;
  const ofKnown = estimator(known.map(([least]) => least));
  return {
    value: ofKnown.value,
    low: Math.min(ofKnown.low, estimator(observed.map(([least]) => least)).low),
    high: Math.max(ofKnown.high, estimator(observed.map(([, most]) => most)).high),
  };
}

function verdictOf({ low, high }: Estimate, [least, most]: Bounds): Verdict {
  if (low >= least && high <= most) return 'holds';
  return high < least || low > most ? 'does not hold' : 'inconclusive';
}

/** The text of claims.json. A figure that is unknown or unbounded is null. */
export function claimsJson(run: Run): string {
  const rounded = (value = Infinity): number | null =>
    Number.isFinite(value) ? Number(plain(value, 6)) : null;
  const rows = claimsOf(run).map(({ rule, estimate, sets, verdict }) => ({
    id: rule.id,
    published: rule.published,
    ours: rounded(estimate?.value),
    low: rounded(estimate?.low),
    high: rounded(estimate?.high),
    verdict,
    sets,
    claim: rule.claim,
    range: rule.range.map(rounded),
  }));
  return `${JSON.stringify(rows, null, 2)}\n`;
}

/** Our estimate, its interval, and the sets behind them. */
export function describeOurs({ rule, estimate, sets, bounded }: Claim): string {
  if (!estimate) return sets > 0 ? 'a step failed in every set' : 'not measured in this run';
  const failed = bounded > 0 ? `, of which ${bounded} gave only bounds` : '';
  const few = sets < FEWEST_SETS ? `; a verdict takes ${FEWEST_SETS}` : '';
  return `${withInterval(estimate, rule.show)} from ${counted(sets, 'set')}${failed}${few}`;
}

export function describeRange({ range: [least, most], show }: ClaimRule): string {
  return most < Infinity ? `${show(least)} to ${show(most)}` : `${show(least)} or more`;
}

export function claimsTable(run: Run): Table {
  const rows = claimsOf(run).map((claim) => [
    claim.rule.claim,
    describeRange(claim.rule),
    describeOurs(claim),
    claim.verdict,
  ]);
  const header = ["The paper's claim", 'Holds within', 'Ours, with its 95% interval', 'Verdict'];
  return { header, parts: [rows], textColumns: [0, 1, 2, 3] };
}
