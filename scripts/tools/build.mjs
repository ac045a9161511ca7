// Installs and builds whatever is missing or stale, so that any npm script works in a fresh clone.
// Plain JavaScript with no dependencies, because it runs before there are any.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { KERNEL_FLAGS } from './kernel-flags.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const KERNEL_SOURCE = 'src/kernel/assembly';
const SCANNER = 'src/graph/scan';
const CALIBRATION = 'experiments/measure/assembly/calibration.ts';
const PLAIN_FLAGS = '-O3 --noAssert --enable simd --runtime stub --use abort= --disableWarning 112';
const SOURCES = ['src', 'generators', 'experiments', 'scripts', 'tsconfig.json'];
const ASC = 'node_modules/assemblyscript/bin/asc.js';
const TSC = 'node_modules/typescript/bin/tsc';

/** Runs a command with its output on standard error, which keeps `--json` output clean. */
function run(command, args) {
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (fs.statSync(path).isFile()) hash.update(path).update(fs.readFileSync(path));
    else for (const name of fs.readdirSync(path).sort()) add(join(path, name));
  };
  for (const path of paths) if (fs.existsSync(path)) add(path);
  return hash.digest('hex');
}

async function buildIfStale(name, inputs, build) {
  const stamp = `dist/.${name}.stamp`;
  const current = fingerprint(inputs);
  const fresh = fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === current;
  if (fresh && !process.argv.includes('--force')) return;
  console.error(`Building the ${name}…`);
  fs.rmSync(stamp, { force: true });
  await build();
  fs.writeFileSync(stamp, current);
}

process.chdir(root);

const { dependencies, devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const needed = Object.keys({ ...dependencies, ...devDependencies });
if (!needed.every((name) => fs.existsSync(`node_modules/${name}`))) {
  console.error('Installing dependencies…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

await buildIfStale('kernel', [KERNEL_SOURCE, 'scripts/tools'], () => {
  const files = [`${KERNEL_SOURCE}/index.ts`, '-o', 'dist/kernel.wasm'];
  run(process.execPath, [ASC, ...files, ...KERNEL_FLAGS.split(' ')]);
  const code = fs.readFileSync('dist/kernel.wasm', 'base64');
  fs.writeFileSync('dist/kernel.js', `export const KERNEL_BASE64 = '${code}';\n`);
  fs.rmSync('dist/kernel.wasm');
});

await buildIfStale(
  'scanner',
  [`${SCANNER}/assembly`, `${SCANNER}/layout.ts`, 'scripts/tools'],
  () => {
    const files = [`${SCANNER}/assembly/index.ts`, '-o', 'dist/scanner.wasm', '--importMemory'];
    run(process.execPath, [ASC, ...files, ...PLAIN_FLAGS.split(' ')]);
    const finder = [`${SCANNER}/assembly/finder.ts`, '-o', 'dist/finder.wasm'];
    run(process.execPath, [ASC, ...finder, ...KERNEL_FLAGS.split(' ')]);
  },
);

await buildIfStale('calibration', [CALIBRATION, 'scripts/tools'], () => {
  const files = [CALIBRATION, '-o', 'dist/calibration.wasm', '--initialMemory', '6'];
  run(process.execPath, [ASC, ...files, ...PLAIN_FLAGS.split(' ')]);
});

await buildIfStale('library', SOURCES, async () => {
  for (const folder of SOURCES) fs.rmSync(join('dist', folder), { recursive: true, force: true });
  run(process.execPath, [TSC]);
  (await import('./bundles.mjs')).bundleCommand();
  fs.chmodSync('dist/scripts/cli.js', 0o755);
});

await buildIfStale('plotting', ['package-lock.json', 'scripts/tools/bundles.mjs'], async () => {
  (await import('./bundles.mjs')).bundlePlotting();
});

await buildIfStale('playground', ['src', 'playground', 'scripts/tools'], async () => {
  (await import('./bundles.mjs')).bundlePlayground();
});
