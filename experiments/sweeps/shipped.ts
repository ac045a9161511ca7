import { existsSync, readdirSync, statSync } from 'node:fs';
import { packageFile } from '../../src/package-file.js';

const FOLDER = 'experiments/sweeps';

export function shippedSweeps(): string[] {
  return readdirSync(packageFile(FOLDER)).flatMap((file) => /^(.+)\.yaml$/.exec(file)?.[1] ?? []);
}

/** A user's file of that name wins over a shipped sweep. */
export function findSweep(name: string): string {
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  return !isFile && shippedSweeps().includes(name) ? packageFile(`${FOLDER}/${name}.yaml`) : name;
}
