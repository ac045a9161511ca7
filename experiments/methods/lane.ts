import type { Config } from '../config.js';
import type { MethodResult } from '../measure/record.js';
import { methodsOf } from '../measure/schedule.js';
import type { PreparedSet } from '../workloads/prepared-sets.js';
import { MethodRunner } from './method-runner.js';
import type { AnswerRequest } from './protocol.js';
import { isOurs, nameOfMethod, REFERENCE } from './settings.js';

/** One worker's methods. They take turns at a set, and each keeps its graph loaded for the next. */
export class Lane {
  readonly #hostFile: string;
  readonly #newFolder: () => string;
  readonly #runners = new Map<string, MethodRunner>();

  constructor(hostFile: string, newFolder: () => string) {
    this.#hostFile = hostFile;
    this.#newFolder = newFolder;
  }

  /** Ours go first: the answer of the reference, or else of the first to finish, is the right one. */
  async measure(
    config: Config,
    set: number,
    { description, input }: PreparedSet,
    signal?: AbortSignal,
  ): Promise<MethodResult[]> {
    const methods = methodsOf(config);
    const results: MethodResult[] = [];
    let expected: AnswerRequest['expected'];
    for (const method of new Set([REFERENCE, ...methods.filter(isOurs), ...methods])) {
      const name = nameOfMethod(method);
      const runner =
        this.#runners.get(name) ?? new MethodRunner(method, this.#hostFile, this.#newFolder());
      this.#runners.set(name, runner);
      const request = { kind: 'answer', config, set, description, expected } as const;
      const outcome = await runner.measure(input, request, signal);
      results[methods.indexOf(method)] = { name, ...outcome };
      if (outcome.status === 'ok' && isOurs(method)) {
        expected ??= { method, answers: outcome.counters.answers, digest: outcome.digest };
      }
    }
    return results;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#runners.values()].map((runner) => runner.close()));
  }
}
