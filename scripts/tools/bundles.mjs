// The parts of dist/ that are bundled. Those that hold other packages carry their licences.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

function licenceOf(folder) {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { name, version, license } = JSON.parse(fs.readFileSync(join(folder, 'package.json')));
  return `${name} ${version}\n\n${file ? fs.readFileSync(join(folder, file), 'utf8') : license}\n`;
}

function bundle(options) {
  const shared = { bundle: true, minify: true, write: false, metafile: true, target: 'es2022' };
  const { outputFiles, metafile } = buildSync({ ...shared, legalComments: 'none', ...options });
  const packages = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  return { code: outputFiles[0].text, licences: [...new Set(packages)].map(licenceOf).join('\n') };
}

/** The command line in a few files. Node takes longer to load a hundred than `eval` takes to run. */
export function bundleCommand() {
  const outdir = 'dist/command';
  fs.rmSync(outdir, { recursive: true, force: true });
  buildSync({
    entryPoints: {
      main: 'dist/scripts/cli/main.js',
      'watched-command': 'dist/scripts/cli/timeout/watched-command.js',
    },
    ...{ outdir, bundle: true, splitting: true, platform: 'node', format: 'esm' },
    ...{ packages: 'external', external: ['#kernel', '#vega'], ignoreAnnotations: true },
  });
}

/** The one page that `lav-rpq playground` writes. */
export function bundlePlayground() {
  const worker = bundle({ entryPoints: ['playground/worker/main.ts'] });
  const define = { WORKER_SOURCE: JSON.stringify(worker.code) };
  const script = bundle({ entryPoints: ['playground/page/main.ts'], define }).code;
  const parts = {
    style: `<style>${bundle({ entryPoints: ['playground/page/style.css'] }).code}</style>`,
    script: `<script>${script}</script>\n<!-- This page holds code of:\n\n${worker.licences}-->`,
  };
  const page = fs.readFileSync('playground/page/index.html', 'utf8');
  fs.writeFileSync(
    'dist/playground.html',
    page.replace(/<!-- (style|script) -->/g, (_, name) => parts[name]),
  );
}

/** What the figures need of Vega and DejaVu. It takes 2 MB, where their packages take over 30. */
export function bundlePlotting() {
  const contents = "export { parse, View } from 'vega'; export { compile } from 'vega-lite';";
  const stdin = { contents, resolveDir: '.' };
  const vega = bundle({ stdin, platform: 'node', format: 'esm', external: ['canvas'] });
  const fonts = 'node_modules/dejavu-fonts-ttf';
  fs.mkdirSync('dist/plotting', { recursive: true });
  fs.writeFileSync('dist/plotting/vega.js', vega.code);
  fs.writeFileSync('dist/plotting/LICENSES.txt', `${vega.licences}\n${licenceOf(fonts)}`);
  for (const font of ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf']) {
    fs.copyFileSync(`${fonts}/ttf/${font}`, `dist/plotting/${font}`);
  }
}
