import { join } from 'node:path';
import { hasPaperSteps, methodNamesOf } from '../measure/schedule.js';
import type { Sweep } from '../plan.js';
import { writeWhole } from '../store/files.js';
import type { Run } from '../store/read-run.js';
import { gallery, toPng, toSvg } from './chart.js';
import { methodsIn } from './methods/contenders.js';
import { methodsPage } from './methods/methods-page.js';
import { cactusPlot, scatterPlots } from './methods/plots.js';
import { methodsCsv } from './methods/standings.js';
import { claimsJson } from './paper/claims.js';
import { figure6Csv, figure6Latex, figure6Markdown } from './paper/figure6.js';
import { figure7 } from './paper/figure7.js';
import { reportPage } from './paper/report-page.js';
import { resultsCsv } from './results-csv.js';
import { mapsFigure } from './sweep/heat-maps.js';
import { summaryCsv } from './sweep/sweep-groups.js';
import { sweepPage } from './sweep/sweep-page.js';

type Files = AsyncIterable<[name: string, content: string | Uint8Array]>;

/** Draws a run's tables, figures and page into its folder, and gives the names of the files. */
export async function writeReports(run: Run): Promise<string[]> {
  const names: string[] = [];
  for await (const [name, content] of filesOf(run)) {
    writeWhole(join(run.folder, name), content);
    names.push(name);
  }
  return names;
}

async function* filesOf(run: Run): Files {
  const { sweep, config } = run.manifest;
  yield ['results.csv', resultsCsv(run)];
  if (methodNamesOf(config).length > 0 || methodsIn(run.records).length > 0) {
    yield ['methods.csv', methodsCsv(run)];
    yield ['cactus.svg', await toSvg(cactusPlot(run.records))];
    yield ['scatter.svg', await toSvg(gallery(scatterPlots(run.records), 2))];
  }
  if (sweep) yield* sweepFiles(run, sweep);
  else if (hasPaperSteps(config)) yield* paperFiles(run);
  else yield ['report.html', await methodsPage(run)];
}

async function* paperFiles(run: Run): Files {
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
  yield ['summary.csv', summaryCsv(run, sweep)];
  const maps = mapsFigure(run, sweep);
  if (maps) yield ['maps.svg', await toSvg(maps)];
  yield ['report.html', await sweepPage(run, sweep)];
}
