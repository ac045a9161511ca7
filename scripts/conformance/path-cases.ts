import { Readable } from 'node:stream';
import { z } from 'zod';
import { evaluate, InputError, loadGraph } from '../../src/index.js';

/** Terms are in N-Triples syntax, and a null end is free. */
export const PATH_CASE = z.object({
  name: z.string(),
  path: z.string(),
  subject: z.string().nullable(),
  object: z.string().nullable(),
  /** One variable stands at both ends, so only pairs (x, x) count. */
  sameVariable: z.boolean().default(false),
  triples: z.array(z.tuple([z.string(), z.string(), z.string()])),
  expected: z.array(z.tuple([z.string(), z.string()])),
});
type Case = z.infer<typeof PATH_CASE>;

export async function faultsInPathCase(one: Case): Promise<string[]> {
  try {
    const text = Readable.from(one.triples.map((triple) => `${triple.join(' ')} .\n`));
    const graph = await loadGraph(text, { format: 'ntriples', onWarning() {} });
    const ends = { from: one.subject ?? undefined, to: one.object ?? undefined };
    const answers = evaluate(graph, one.path, ends);
    const pairs = [...answers];
    const wanted = new Set(one.expected.map((pair) => pair.join(' ')));
    const faults = pairs
      .filter(([source, target]) => !one.sameVariable || source === target)
      .map((pair) => pair.map(term).join(' '))
      .filter((pair) => !wanted.delete(pair))
      .map((pair) => `extra: ${pair}`);
    if (answers.count() !== pairs.length) faults.push('the count differs from the list');
    return [...faults, ...[...wanted].map((pair) => `missing: ${pair}`)];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function term(node: string): string {
  return /^("|_:)/.test(node) ? node : `<${node}>`;
}
