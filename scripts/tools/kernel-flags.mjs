/** How AssemblyScript compiles the kernel. */
export const KERNEL_FLAGS =
  '-O3 --noAssert --enable simd --runtime stub --use abort= --initialMemory 1';
