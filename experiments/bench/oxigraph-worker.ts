import { Store, type Term } from 'oxigraph';
import type { Outcome } from './suite.js';

/** N-Triples to load, or a query whose ?n is the result. */
export type OxigraphTask = { readonly load: string } | { readonly count: string };

const store = new Store();

export default function work(task: OxigraphTask): Outcome {
  if ('load' in task) {
    store.load(task.load, { format: 'application/n-triples', no_transaction: true });
    return { result: store.size };
  }
  const start = performance.now();
  const [row] = store.query(task.count) as Map<string, Term>[];
  return { result: Number(row.get('n')?.value), seconds: (performance.now() - start) / 1000 };
}
