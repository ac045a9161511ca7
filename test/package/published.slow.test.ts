import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

test('published code imports only published files and declared dependencies', async () => {
  const packing = ['pack', '--dry-run', '--json', '--ignore-scripts'];
  const [{ files }] = JSON.parse(execFileSync('npm', packing, { cwd: ROOT, stdio: 'pipe' }));
  const published = files.map(({ path }) => path).filter((path) => /^dist\/.*\.js$/.test(path));
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json')));
  const everyImport = {
    name: 'list the imports',
    setup: (plugin) =>
      plugin.onResolve({ filter: /./ }, ({ importer }) =>
        importer ? { external: true } : undefined,
      ),
  };
  const { metafile } = await build({
    ...{ entryPoints: published, absWorkingDir: ROOT, plugins: [everyImport], logLevel: 'error' },
    ...{ bundle: true, format: 'esm', outdir: 'unused', write: false, metafile: true },
  });
  const isAllowed = (file, path) => {
    // The command line loads each command by its name.
    if (path === '../commands/**/*.js') return true;
    if (path.startsWith('.')) return published.includes(posix.join(posix.dirname(file), path));
    const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
    if (name in peerDependencies) return file.startsWith('dist/experiments/peers/');
    // Vega tries canvas and does without it.
    if (name === 'canvas') return file === 'dist/plotting/vega.js';
    return isBuiltin(path) || /^[#<]/.test(path) || name in dependencies;
  };
  const imports = Object.entries(metafile.inputs).flatMap(([file, { imports }]) =>
    imports.map(({ path }) => [file, path]),
  );
  expect(imports.length).toBeGreaterThan(published.length);
  expect(imports.filter(([file, path]) => !isAllowed(file, path))).toEqual([]);
});
