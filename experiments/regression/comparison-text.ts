import { STEP_TITLES } from '../measure/step-names.js';
import { counted, percent } from '../reports/numbers.js';
import { markdown, type Table, tableAsMarkdown, tableAsText } from '../reports/table.js';
import type { Comparison } from './compare.js';
import { CONFIDENCE } from './times.js';

export function comparisonAsText(comparison: Comparison): string {
  const { steps, failures, notes } = comparison;
  const lines = [
    ...failures.map((line) => `failure: ${line}\n`),
    ...notes.map((line) => `note: ${line}\n`),
  ];
  return paragraphs([
    heading(comparison).join('\n'),
    steps.length > 0 && tableAsText(tableOf(comparison)),
    lines.join(''),
    conclusion(comparison),
  ]);
}

export function comparisonAsMarkdown(comparison: Comparison): string {
  const { steps, failures, notes, warnings } = comparison;
  const items = (kind: string, lines: readonly string[]): string =>
    lines.map((line) => `- **${kind}:** ${markdown(line)}\n`).join('');
  return paragraphs([
    `**${conclusion(comparison)}**`,
    markdown(heading(comparison).join(' ')),
    steps.length > 0 && tableAsMarkdown(tableOf(comparison)),
    items('Failure', failures) + items('Note', notes) + items('Warning', warnings),
  ]);
}

function paragraphs(parts: (string | false)[]): string {
  return parts.flatMap((part) => (part ? `${part.trimEnd()}\n` : [])).join('\n');
}

function heading({ base, new: next, sets, drift }: Comparison): string[] {
  const what = `Base ${base}, new ${next}, on ${counted(sets, 'set')}.`;
  if (drift === null) return [what, 'Times are not compared.'];
  return [
    what,
    `The machine's own drift, a ratio of ${drift.toFixed(2)}, is taken out of each ratio.`,
  ];
}

function tableOf({ steps }: Comparison): Table {
  const rows = steps.map(({ step, sets, ratio, interval, verdict }) => [
    STEP_TITLES[step],
    String(sets),
    ratio.toFixed(2),
    interval?.map((end) => (end < 1000 ? end.toFixed(2) : '∞')).join(' to ') ?? 'none',
    verdict,
  ]);
  const header = ['Step', 'Sets', 'New/base', `${percent(CONFIDENCE)} interval`, 'Verdict'];
  return { header, parts: [rows], textColumns: [0, 4] };
}

function conclusion({ regressed, steps, failures, threshold }: Comparison): string {
  const slower = steps.filter(({ verdict }) => verdict === 'regression').length;
  const causes = [
    slower > 0 && `${counted(slower, 'step')} slower by more than ${percent(threshold)}`,
    failures.length > 0 && `${counted(failures.length, 'failure')} that noise cannot explain`,
  ];
  if (regressed) return `Regression: ${causes.filter(Boolean).join(', and ')}.`;
  const unsure = steps.filter(({ verdict, ratio }) => verdict === 'inconclusive' && ratio > 1);
  if (unsure.length === 0) return 'No regression.';
  return `No regression is shown, but ${counted(unsure.length, 'step')} may be slower: use more sets.`;
}
