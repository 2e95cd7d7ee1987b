import { promisify } from 'node:util';
import { expect } from 'vitest';
import webpack from 'webpack';
import { testBundler } from '../support/bundling.js';

testBundler(async ({ root }, mode) => {
  const output = { path: root, filename: 'bundle.js' };
  const stats = await promisify(webpack)({ mode, context: root, entry: './app.js', devtool: false, output });
  expect(stats.toString('errors-warnings')).toMatch(/^(webpack compiled successfully)?$/);
});
