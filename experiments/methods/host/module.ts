import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import type { Graph } from '../../../src/graph/graph.js';
import { secondsSince } from '../../measure/sampling.js';
import type { MethodModule } from '../interface.js';
import type { LoadRequest } from '../protocol.js';
import type { OwnMethod } from '../settings.js';
import { type Contender, MethodFault, textOfQuery, wantsCount } from './contender.js';
import { limitsOf, loadPlainGraph } from './plain-input.js';
import type { Tally } from './tally.js';

/** A method that is a JavaScript module. Its loading time includes that of `graph`, if it has one. */
export async function loadModule(
  method: OwnMethod,
  { input, config, scratchFolder: parent }: LoadRequest,
): Promise<Contender> {
  const exported: { default?: MethodModule; usesGraph?: boolean } = await import(
    pathToFileURL(method.module as string).href
  );
  if (typeof exported.default !== 'function') {
    throw new MethodFault(`the default export of ${method.module} is no function`);
  }
  const { graphFile, views } = input;
  const scratchFolder = mkdtempSync(join(parent, 'graph-'));
  const start = performance.now();
  const graph = (
    exported.usesGraph === false ? undefined : await loadPlainGraph(graphFile)
  ) as Graph;
  const { settings = {} } = method;
  const limits = limitsOf(config);
  const answerer = await exported.default({
    graph,
    graphFile,
    views,
    settings,
    limits,
    scratchFolder,
  });
  if (typeof answerer !== 'function') {
    throw new MethodFault(
      `its default export gave ${shown(answerer)}, not a function that answers`,
    );
  }
  return {
    loadSeconds: secondsSince(start),
    async answer(request, tally) {
      const { from, to, sameEnds = false } = request.description;
      const question = {
        query: textOfQuery(request),
        from,
        to,
        sameEnds,
        count: wantsCount(request),
      };
      tally.start();
      const given = answerer(question);
      const answer = isPromise(given) ? await given : given;
      if (question.count && (typeof answer === 'bigint' || Number.isSafeInteger(answer))) {
        tally.claimed = Number(answer);
      } else if (Symbol.iterator in Object(answer) && typeof answer !== 'string') {
        takePairs(answer as Iterable<unknown>, tally);
      } else if (Symbol.asyncIterator in Object(answer)) {
        for await (const pair of answer as AsyncIterable<unknown>) takePair(pair, tally);
      } else throw new MethodFault(`it gave ${shown(answer)}, not an iterable of pairs`);
      return { seconds: tally.stop() };
    },
    async close() {
      await answerer.close?.();
      rmSync(scratchFolder, { recursive: true, force: true });
    },
  };
}

export function takePairs(pairs: Iterable<unknown>, tally: Tally): void {
  for (const pair of pairs) takePair(pair, tally);
}

function takePair(pair: unknown, tally: Tally): void {
  const isPair = Array.isArray(pair) && pair.length === 2;
  if (isPair && typeof pair[0] === 'string' && typeof pair[1] === 'string')
    tally.add(pair[0], pair[1]);
  else throw new MethodFault(`it gave ${shown(pair)}, not a pair of two strings`);
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function shown(value: unknown): string {
  return inspect(value, {
    depth: 1,
    maxArrayLength: 4,
    maxStringLength: 80,
    breakLength: Infinity,
  });
}
