import { createRequire } from 'node:module';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';

/** The methods that ship as ordinary modules, each with the npm package that it needs. */
export const PEERS: ReadonlyMap<string, string> = new Map([
  ['duckdb', '@duckdb/node-api'],
  ['oxigraph', 'oxigraph'],
  ['kuzu', 'kuzu'],
]);

/** Refuses peers whose package is not installed, and says how to install it. */
export function checkPeers(methods: readonly unknown[], peers = PEERS): void {
  const missing = [...peers].filter(
    ([name, needed]) => methods.includes(name) && !isInstalled(needed),
  );
  if (missing.length === 0) return;
  const [names, packages] = [0, 1].map((column) => missing.map((peer) => peer[column]));
  throw new InputError(
    `${names.join(' and ')} cannot run without ${packages.join(' and ')}; install with: npm install ${packages.join(' ')}`,
  );
}

function isInstalled(name: string): boolean {
  try {
    createRequire(packageFile('package.json')).resolve(name);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
  }
}

export function moduleOfPeer(name: string): string {
  return packageFile(`dist/experiments/peers/${name}.js`);
}
