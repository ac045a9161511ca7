/** How AssemblyScript compiles the kernel. src/kernel/heap.ts says why its memory is shared. */
export const KERNEL_FLAGS = [
  '-O3 --noAssert --enable simd,threads --runtime stub --use abort=',
  '--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536',
].join(' ');
