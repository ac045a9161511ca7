import { KERNEL_BASE64 } from '#kernel';

let compiled: WebAssembly.Module | undefined;

/** The kernel, compiled on first use. Its code comes as a module, so a bundler needs no set-up. */
export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  compiled = new WebAssembly.Module(bytes);
  return compiled;
}
