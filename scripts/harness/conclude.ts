import { join } from 'node:path';
import { whyUnanswered } from '../../experiments/measure/unanswered.js';
import { disagreementsOf } from '../../experiments/reports/run-notes.js';
import { agreementOf, summaryOf } from '../../experiments/reports/summary.js';
import { writeReports } from '../../experiments/reports/write-reports.js';
import type { Run } from '../../experiments/store/read-run.js';
import { LimitError } from '../../src/errors.js';
import { EXIT } from '../cli/run.js';

const MOST_ERRORS_SHOWN = 10;

/** Draws a run's files and says what it found. It fails if an answer is wrong, or there is none. */
export async function conclude(run: Run): Promise<void> {
  const files = await writeReports(run);
  const disagreements = disagreementsOf(run);
  const agreement = disagreements.length === 0 && agreementOf(run);
  if (disagreements.length > 0) process.exitCode = EXIT.negativeVerdict;
  console.log(`\n${summaryOf(run)}`);
  if (agreement) console.log(`${agreement}\n`);
  console.log(`Open ${join(run.folder, 'report.html')}`);
  console.log(`Beside it: ${files.filter((name) => name !== 'report.html').join(', ')}`);
  for (const line of disagreements.slice(0, MOST_ERRORS_SHOWN)) console.error(`error: ${line}`);
  const hidden = disagreements.length - MOST_ERRORS_SHOWN;
  if (hidden > 0) console.error(`error: and ${hidden} more, listed in report.html`);
  const unanswered = whyUnanswered(run);
  if (unanswered) throw new LimitError('size', unanswered);
}
