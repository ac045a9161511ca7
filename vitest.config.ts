import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // The files of a worker share its loaded modules and its warmed-up code.
    isolate: false,
    // A guard against hangs only: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
