import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { bundledSize } from '../../bench/size.js';
import { testBundler } from '../support/bundling.js';

testBundler(({ root }, mode) =>
  build({
    absWorkingDir: root,
    entryPoints: ['app.js'],
    outfile: 'bundle.js',
    bundle: true,
    minify: mode === 'production',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  }),
);

it('bundles methodCache into 2,816 bytes', () => {
  expect(bundledSize('{ methodCache }')).toBeLessThanOrEqual(2816);
});
