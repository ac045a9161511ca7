import { packageFile } from '../../src/package-file.js';

/** The methods that ship as ordinary modules, each with the npm package that it needs. */
export const PEERS: ReadonlyMap<string, string> = new Map([
  ['duckdb', '@duckdb/node-api'],
  ['oxigraph', 'oxigraph'],
  ['kuzu', 'kuzu'],
]);

export function moduleOfPeer(name: string): string {
  return packageFile(`dist/experiments/peers/${name}.js`);
}
