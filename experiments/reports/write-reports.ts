import { join } from 'node:path';
import type { Sweep } from '../plan.js';
import { writeWhole } from '../store/files.js';
import type { Run } from '../store/read-run.js';
import { toPng, toSvg } from './chart.js';
import { claimsJson } from './paper/claims.js';
import { figure6Csv, figure6Latex, figure6Markdown } from './paper/figure6.js';
import { figure7 } from './paper/figure7.js';
import { reportPage } from './paper/report-page.js';
import { resultsCsv } from './results-csv.js';
import { summaryCsv } from './sweep/sweep-groups.js';
import { sweepPage } from './sweep/sweep-page.js';

type Files = AsyncIterable<[name: string, content: string | Uint8Array]>;

/** Draws a run's tables, figures and page into its folder, and gives the names of the files. */
export async function writeReports(run: Run): Promise<string[]> {
  const { sweep } = run.manifest;
  const names: string[] = [];
  for await (const [name, content] of sweep ? sweepFiles(run, sweep) : paperFiles(run)) {
    writeWhole(join(run.folder, name), content);
    names.push(name);
  }
  return names;
}

async function* paperFiles(run: Run): Files {
  yield ['results.csv', resultsCsv(run)];
  yield ['claims.json', claimsJson(run)];
  yield ['figure6.csv', figure6Csv(run)];
  yield ['figure6.md', figure6Markdown(run)];
  yield ['figure6.tex', figure6Latex(run)];
  const svg = await toSvg(figure7(run));
  yield ['figure7.svg', svg];
  yield ['figure7.png', await toPng(svg)];
  yield ['report.html', await reportPage(run, svg)];
}

async function* sweepFiles(run: Run, sweep: Sweep): Files {
  yield ['results.csv', resultsCsv(run)];
  yield ['summary.csv', summaryCsv(run, sweep)];
  yield ['report.html', await sweepPage(run, sweep)];
}
