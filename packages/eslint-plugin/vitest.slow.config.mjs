import { defineProject } from 'vitest/config';

export default defineProject({
  test: {
    name: 'plugin-slow',
    include: ['test/slow/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    globalSetup: ['test/slow/support/global-setup.ts'],
    testTimeout: 300_000,
    // An install from a git URL installs and builds the whole repository.
    hookTimeout: 900_000,
  },
});
