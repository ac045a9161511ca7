import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

let root: string | undefined;

/** The path of a file that ships with the package, whether this code runs from source or dist/. */
export function packageFile(relativePath: string): string {
  if (root === undefined) {
    const above = dirname(dirname(fileURLToPath(import.meta.url)));
    root = existsSync(join(above, 'package.json')) ? above : dirname(above);
  }
  return join(root, relativePath);
}

/** The built command, for starting it in another process. */
export function commandFile(): string {
  return packageFile('dist/scripts/cli.js');
}
