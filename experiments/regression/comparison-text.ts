import { STEP_TITLES } from '../measure/step-names.js';
import { counted, percent } from '../reports/numbers.js';
import { markdown, type Table, tableAsMarkdown, tableAsText } from '../reports/table.js';
import type { DetailedComparison, TimeComparison } from './comparison.js';
import { describeSlowSets } from './times.js';

/** A machine with a higher load than this is called busy. */
const BUSY = 1.25;

export function comparisonAsText(comparison: DetailedComparison): string {
  const lines = findingsOf(comparison).map(([kind, line]) => `${kind.toLowerCase()}: ${line}\n`);
  return paragraphs([
    heading(comparison).join('\n'),
    comparison.drift !== null && tableAsText(tableOf(comparison)),
    lines.join(''),
    conclusion(comparison),
  ]);
}

export function comparisonAsMarkdown(comparison: DetailedComparison): string {
  const lines = [...findingsOf(comparison), ...labelled('Warning', comparison.warnings)];
  return paragraphs([
    `**${conclusion(comparison)}**`,
    markdown(heading(comparison).join(' ')),
    comparison.drift !== null && tableAsMarkdown(tableOf(comparison)),
    lines.map(([kind, line]) => `- **${kind}:** ${markdown(line)}\n`).join(''),
  ]);
}

/** The steps and then the methods, each with its title. */
export function timesOf(comparison: DetailedComparison): (TimeComparison & { title: string })[] {
  return [
    ...comparison.steps.map((time) => ({ ...time, title: STEP_TITLES[time.step] ?? time.step })),
    ...comparison.methods.map((time) => ({ ...time, title: `method ${time.method}` })),
  ];
}

/** A line for each step or method that is a regression in a few sets only. */
export function slowSetLines(comparison: DetailedComparison): string[] {
  return timesOf(comparison).flatMap(({ title, verdict, slowSets }) =>
    slowSets && verdict === 'regression' ? [`${title} ${describeSlowSets(slowSets)}`] : [],
  );
}

function findingsOf(comparison: DetailedComparison): [kind: string, line: string][] {
  return [
    ...labelled('Regression', slowSetLines(comparison)),
    ...labelled('Failure', comparison.failures),
    ...labelled('Inconclusive', comparison.undecided),
    ...labelled('Note', comparison.notes),
  ];
}

function labelled(kind: string, lines: readonly string[]): [string, string][] {
  return lines.map((line) => [kind, line]);
}

function paragraphs(parts: (string | false)[]): string {
  return parts.flatMap((part) => (part ? `${part.trimEnd()}\n` : [])).join('\n');
}

function heading({ base, new: next, sets, rounds, drift, load }: DetailedComparison): string[] {
  const best = rounds > 1 ? `, with the best of up to ${rounds} rounds for each` : '';
  const what = `Base ${base}, new ${next}, on ${counted(sets, 'set')}${best}.`;
  if (drift === null || load === null) return [what, 'Times are not compared.'];
  const loads = `a load of ${load.base.toFixed(1)} for the base and ${load.new.toFixed(1)} for the new`;
  return [
    what,
    `The machine's own drift, a ratio of ${drift.toFixed(2)}, is taken out of each ratio.`,
    ...(Math.max(load.base, load.new) > BUSY
      ? [`The machine was busy, with ${loads} run, which widens the intervals.`]
      : []),
  ];
}

function tableOf(comparison: DetailedComparison): Table {
  const rows = timesOf(comparison).map(({ title, sets, ratio, interval, verdict, slowSets }) => [
    title,
    String(sets),
    ratio.toFixed(2),
    interval?.map((end) => (end < 1000 ? end.toFixed(2) : '∞')).join(' to ') ?? 'none',
    slowSets ? `${verdict} in ${counted(slowSets.length, 'set')}` : verdict,
  ]);
  const header = ['Step', 'Sets', 'New/base', 'Interval', 'Verdict'];
  return { header, parts: [rows], textColumns: [0, 4] };
}

function conclusion(comparison: DetailedComparison): string {
  const { verdict, steps, methods, failures, undecided, threshold } = comparison;
  if (verdict === 'no regression') return 'No regression.';
  if (verdict === 'inconclusive') {
    return `Inconclusive: the data leave ${counted(undecided.length, 'question')} open.`;
  }
  const slower = Object.entries({ step: steps, method: methods }).flatMap(([noun, times]) => {
    const { length } = times.filter((time) => time.verdict === 'regression');
    return length > 0 ? [counted(length, noun)] : [];
  });
  const causes = [
    slower.length > 0 && `${slower.join(' and ')} slower by more than ${percent(threshold)}`,
    failures.length > 0 && `${counted(failures.length, 'failure')} that noise cannot explain`,
  ];
  return `Regression: ${causes.filter(Boolean).join(', and ')}.`;
}
