import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The default leaves a core idle, which on two cores doubles the time.
  test: { maxWorkers: '100%', projects: ['packages/*/vitest.*.config.{js,mjs}'] },
});
