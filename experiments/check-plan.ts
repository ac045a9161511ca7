import { InputError } from '../src/errors.js';
import { parseViews } from '../src/paths/views.js';
import { readText } from '../src/text/read-text.js';
import { methodsOf } from './measure/schedule.js';
import { checkPeers } from './methods/peers.js';
import type { Plan } from './plan.js';
import { checkFile, filesOf } from './store/hashes.js';
import { readQueryLog } from './workloads/query-log.js';

/** Finds the faults that need no measuring: a missing file or package, or views that do not parse. */
export function checkPlan(plan: Plan): void {
  const { config } = plan;
  const { views } = config.workload ?? {};
  for (const file of filesOf(plan)) checkFile(file);
  if (typeof views === 'string') parseViews(readText(views), views);
  else if (views?.from) readQueryLog(views.from, views.lines);
  if (config.methods && methodsOf(config).length === 0) {
    throw new InputError(
      'the methods have no graph to run on: give workload.graph or workload.viewgraph',
    );
  }
  checkPeers(methodsOf(config));
}
