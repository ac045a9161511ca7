// A peer as a process of its own, from the file to a count: `node peer.js NAME ARGUMENTS`.
// It imports nothing of ours, so that it pays for none of it.

import { createReadStream, readFileSync } from 'node:fs';

const PEERS: Record<string, (...args: string[]) => Promise<number>> = {
  async duckdb(threads, sql) {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const settings = { threads, autoinstall_known_extensions: 'false' };
    const connection = await (await DuckDBInstance.create(':memory:', settings)).connect();
    return Number((await connection.runAndReadAll(sql)).getRows()[0][0]);
  },

  /** Counts the triples with a predicate, and keeps none. */
  async n3(file, predicate) {
    const { Parser } = await import('n3');
    let count = 0;
    return new Promise((resolve, reject) => {
      new Parser({ format: 'N-Triples' }).parse(createReadStream(file), (error, quad) => {
        if (error) reject(error);
        else if (!quad) resolve(count);
        else if (quad.predicate.value === predicate) count++;
      });
    });
  },

  /** With the two options that make its load quickest. */
  async oxigraph(file, predicate) {
    const { Store, namedNode } = await import('oxigraph');
    const store = new Store();
    store.load(readFileSync(file), { format: 'nt', lenient: true, no_transaction: true });
    return store.match(null, namedNode(predicate), null, null).length;
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(await PEERS[name](...args));
