import { readFileSync } from 'node:fs';
import { packageFile } from '../package-file.js';

let compiled: WebAssembly.Module | undefined;

/** The kernel's code, compiled when it is first asked for. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(packageFile('dist/kernel.wasm')));
  return compiled;
}
