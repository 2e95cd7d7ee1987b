import { defineProject } from 'vitest/config';

export default defineProject({
  test: {
    name: 'plugin',
    include: ['test/**/*.test.ts'],
    exclude: ['test/slow/**'],
    setupFiles: ['test/support/setup.ts'],
    // Loading typescript-eslint takes longer than most of the files do.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
