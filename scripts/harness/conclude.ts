import { join } from 'node:path';
import { disagreementsOf } from '../../experiments/reports/run-notes.js';
import { agreementOf, summaryOf } from '../../experiments/reports/summary.js';
import { writeReports } from '../../experiments/reports/write-reports.js';
import type { Run } from '../../experiments/store/read-run.js';
import { EXIT } from '../cli/run.js';

/** Draws a run's files, says what it found and where they are, and fails it if methods disagree. */
export async function conclude(run: Run): Promise<void> {
  const files = await writeReports(run);
  const disagreements = disagreementsOf(run);
  const agreement = disagreements.length === 0 && agreementOf(run);
  if (disagreements.length > 0) process.exitCode = EXIT.negativeVerdict;
  console.log(`\n${summaryOf(run)}`);
  if (agreement) console.log(`${agreement}\n`);
  console.log(`Open ${join(run.folder, 'report.html')}`);
  console.log(`Beside it: ${files.filter((name) => name !== 'report.html').join(', ')}`);
  for (const line of disagreements) console.error(`error: ${line}`);
}
