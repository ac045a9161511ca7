import { duration, readable } from '../reports/numbers.js';
import type { Finding, Measured } from './suite.js';

/** Whether a measurement reaches its target, if it has one. */
export function meetsTarget({ value, atLeast, atMost }: Measured): boolean | undefined {
  if (atLeast === undefined && atMost === undefined) return undefined;
  return value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
}

export function figureText({ value, unit, orMore }: Measured): string {
  return `${orMore ? 'over ' : ''}${readable(value)}${'×%'.includes(unit) ? '' : ' '}${unit}`;
}

/** One line: the figure, its target, what was measured, and the times behind it. */
export function findingAsText(finding: Finding): string {
  if ('skipped' in finding)
    return `${'skipped'.padStart(12)}${' '.repeat(18)}${finding.what}: ${finding.skipped}`;
  const { what, atLeast, atMost, seconds = {}, note } = finding;
  const figure = figureText(finding);
  const met = meetsTarget(finding);
  const bound = atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`;
  const target = met === undefined ? '' : `${met ? 'meets' : 'MISSES'} ${bound}`;
  const times = Object.entries(seconds).map(([name, time]) => `${name} ${duration(time)}`);
  const details = [times.join(', '), note].filter(Boolean).join('; ');
  return `${figure.padStart(12)}  ${target.padEnd(16)}${what}${details && ` (${details})`}`;
}
