import ts from 'typescript';

/** A vitest project that runs `test/suite` under one decorator convention, which Vite alone cannot do. */
export function suiteUnder(convention) {
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    sourceMap: true,
    experimentalDecorators: convention === 'legacy',
  };
  const compileDecorators = {
    name: 'compile-decorators',
    enforce: 'pre',
    transform(code, fileName) {
      if (!/\/test\/suite\/.*\.ts$/.test(fileName)) return undefined;
      const { outputText, sourceMapText } = ts.transpileModule(code, { fileName, compilerOptions });
      return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: sourceMapText };
    },
  };
  return {
    plugins: [compileDecorators],
    test: {
      name: `runtime-${convention}`,
      include: ['test/suite/*.test.ts'],
      exclude: convention === 'legacy' ? ['**/*.standard.test.ts'] : [],
      provide: { convention },
      env: { METHOD_CACHE_ON_OVERRIDE: '', METHOD_CACHE_AUDIT: '', METHOD_CACHE_ON_AUDIT: '' },
      isolate: false,
      setupFiles: ['test/support/reset.js'],
      testTimeout: 60_000,
    },
  };
}
