import type { Command } from 'commander';
import { LimitError } from '../../src/errors.js';
import { printLabel } from '../../src/paths/print.js';
import type { GapOptions, MissingPair } from '../../src/rewriting/view-gaps.js';
import { withFlags } from './flag-names.js';
import { warn } from './output.js';

const MOST_VIEWS_NAMED = 10;

export function addGapFlag(command: Command): Command {
  return command.option('--fill-gaps', 'read the database too where a view lacks pairs');
}

/** Says which views lack pairs, so that answers may be lost. With `--fill-gaps`, none are. */
export function warnOfGaps(
  answers: { missingPairs(): readonly MissingPair[] },
  { fillGaps }: GapOptions,
): void {
  if (fillGaps) return;
  try {
    const gaps = answers.missingPairs();
    for (const { view, source, target } of gaps.slice(0, MOST_VIEWS_NAMED)) {
      const pair = `from ${JSON.stringify(source)} to ${JSON.stringify(target)}`;
      warn(`view ${printLabel(view)} lacks the pair ${pair}, though the database has its path`);
    }
    if (gaps.length > MOST_VIEWS_NAMED)
      warn(`and ${gaps.length - MOST_VIEWS_NAMED} more views lack pairs`);
    if (gaps.length > 0) warn('answers may be missing; add --fill-gaps to get them all');
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    warn(`answers may be missing, as the views could not be checked: ${withFlags(error.message)}`);
  }
}
