import { defineProject } from 'vitest/config';
import fast from './vitest.fast.config.mjs';

// A shortcut must never change a verdict, so the tests of verdicts run once more without any.
export default defineProject({
  test: {
    ...fast.test,
    name: 'plugin-without-shortcuts',
    include: ['test/{cases,following,shortcuts}.test.ts', 'test/{rules,caches/finders}/**/*.test.ts'],
    setupFiles: [...fast.test.setupFiles, 'test/support/no-shortcuts.ts'],
  },
});
