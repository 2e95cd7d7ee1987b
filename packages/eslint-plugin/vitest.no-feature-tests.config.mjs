import { defineProject } from 'vitest/config';
import fast from './vitest.fast.config.mjs';

// A feature test must never change a verdict, so the tests of verdicts run once more without any.
export default defineProject({
  test: {
    ...fast.test,
    name: 'plugin-without-feature-tests-slow',
    include: ['test/{cases,following}.test.ts', 'test/{rules,semantic,syntax,caches/finders}/**/*.test.ts'],
    setupFiles: [...fast.test.setupFiles, 'test/support/no-feature-tests.ts'],
  },
});
