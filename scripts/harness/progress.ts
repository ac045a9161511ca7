import { Presets, SingleBar } from 'cli-progress';
import { median } from 'simple-statistics';
import { failuresIn, type SetRecord } from '../../experiments/measure/record.js';
import { nameOfSet, type Plan } from '../../experiments/plan.js';
import { COLUMNS } from '../../experiments/reports/columns.js';
import { readable } from '../../experiments/reports/numbers.js';
import type { Progress } from '../../experiments/run.js';

/** A longer run gets a line for every so many sets. */
const MOST_LINES = 200;

/** A bar on a terminal and plain lines elsewhere, both on standard error. */
export class ProgressDisplay {
  readonly #plan: Plan;
  #bar: SingleBar | undefined;
  #shown: number | undefined;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  show({ done, total, record, setName }: Progress): void {
    if (done === this.#shown) return;
    const first = this.#shown === undefined;
    this.#shown = done;
    if (first && done > 0) console.error(`${done} of ${total} sets are already done.`);
    if (process.stderr.isTTY) {
      if (!this.#bar && done < total) {
        const format = '{bar} {value}/{total} sets, {duration_formatted}';
        this.#bar = new SingleBar({ format, linewrap: true }, Presets.shades_classic);
        this.#bar.start(total, done);
      }
      this.#bar?.update(done);
    } else if (
      !first &&
      (done % Math.ceil(total / MOST_LINES) === 0 || done === total || !record)
    ) {
      console.error(`[${done}/${total}] ${record ? this.#describe(record, setName) : 'sets done'}`);
    }
  }

  stop(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }

  #describe(record: SetRecord, setName = nameOfSet(this.#plan, record)): string {
    const sizes = { B: COLUMNS.b_states, C: COLUMNS.c_states, answers: COLUMNS.answers };
    const known = Object.entries(sizes).flatMap(([name, measure]) =>
      measure(record) === undefined ? [] : [`${name} ${readable(measure(record))}`],
    );
    const methods = (record.methods ?? []).flatMap((result) => {
      if (result.status === 'ok')
        return [`${result.name} ${readable(1000 * median([...result.samples]))} ms`];
      return result.status === 'wrong' ? [`${result.name} is wrong`] : [];
    });
    return `${setName}: ${[...known, ...methods, ...failuresIn(record)].join(', ')}`;
  }
}
