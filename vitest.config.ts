import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // The files of a worker share its loaded modules and its warmed-up code.
    isolate: false,
    // A guard against hangs only: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
