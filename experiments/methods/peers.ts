import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import type { OwnMethod } from './settings.js';

/** Another engine that ships as an ordinary method, but for what it needs installed. */
interface Peer {
  readonly title: string;
  readonly method: Omit<OwnMethod, 'name'>;
  readonly needs: string;
  /** The command that installs it. */
  readonly install: string;
  isInstalled(): boolean;
}

const fileOf = (name: string): string => packageFile(`dist/experiments/peers/${name}.js`);

function fromNpm(name: string, title: string, needs: string): [string, Peer] {
  const isInstalled = (): boolean => {
    try {
      createRequire(packageFile('package.json')).resolve(needs);
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
    }
  };
  const method = { module: fileOf(name) };
  return [name, { title, method, needs, install: `npm install ${needs}`, isInstalled }];
}

const GRAPHBLAS: Peer = {
  title: 'GraphBLAS',
  method: { server: [process.execPath, fileOf('graphblas'), '{graph}', '{views}', '{answers}'] },
  needs: 'a C compiler and SuiteSparse:GraphBLAS',
  install: 'apt install gcc libgraphblas-dev',
  isInstalled: () =>
    spawnSync('cc', ['-M', '-x', 'c', '-'], { input: '#include <GraphBLAS.h>\n' }).status === 0,
};

export const PEERS: ReadonlyMap<string, Peer> = new Map([
  fromNpm('duckdb', 'DuckDB', '@duckdb/node-api'),
  fromNpm('oxigraph', 'Oxigraph', 'oxigraph'),
  fromNpm('kuzu', 'Kuzu', 'kuzu'),
  ['graphblas', GRAPHBLAS],
]);

/** Refuses peers that are not installed, and says how to install each. */
export function checkPeers(methods: readonly unknown[]): void {
  const lines = [...PEERS]
    .filter(([name, { isInstalled }]) => methods.includes(name) && !isInstalled())
    .map(([name, { needs, install }]) => `${name} needs ${needs}; install with: ${install}`);
  if (lines.length > 0) throw new InputError(lines.join('\n'));
}
