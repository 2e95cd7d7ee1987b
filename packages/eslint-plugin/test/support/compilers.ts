/** The real compilers, each as a function from TypeScript to JavaScript. */
import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import ts from 'typescript';
import { repository } from './project';

const tsc = (target, importHelpers) => (code, isLegacy, isCommonJs) =>
  ts.transpileModule(code, {
    compilerOptions: {
      target,
      importHelpers,
      module: isCommonJs ? 'commonjs' : 'esnext',
      experimentalDecorators: isLegacy,
      emitDecoratorMetadata: isLegacy,
      ignoreDeprecations: '6.0',
    },
  }).outputText;

const withEsbuild = (target, minify) => (code, isLegacy, isCommonJs) =>
  esbuild(code, {
    loader: 'ts',
    target,
    minify,
    keepNames: !minify,
    platform: 'node',
    format: isCommonJs ? 'cjs' : 'esm',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: isLegacy } },
  }).code;

const withSwc = (target, decoratorVersion, externalHelpers) => (code, isLegacy, isCommonJs) =>
  swc(code, {
    swcrc: false,
    module: { type: isCommonJs ? 'commonjs' : 'es6' },
    jsc: {
      target,
      externalHelpers,
      parser: { syntax: 'typescript', decorators: true },
      transform: isLegacy ? { legacyDecorator: true } : { decoratorVersion },
    },
  }).code;

const withBabel = (targets, version, loose) => (code, isLegacy, isCommonJs) =>
  babel(code, {
    cwd: repository,
    filename: 'file.ts',
    configFile: false,
    babelrc: false,
    plugins: [['@babel/plugin-proposal-decorators', { version: isLegacy ? 'legacy' : version }]],
    presets: [
      ['@babel/preset-env', { targets, loose, modules: isCommonJs && 'cjs' }],
      '@babel/preset-typescript',
    ],
  }).code;

const minified = (compile) => (code, isLegacy, isCommonJs) =>
  esbuild(compile(code, isLegacy, isCommonJs), { minify: true, format: isCommonJs ? 'cjs' : 'esm' }).code;

export const COMPILERS = {
  'tsc ES2022': tsc('es2022', false),
  'tsc ES2022, tslib': tsc('es2022', true),
  'tsc ES2022, minified': minified(tsc('es2022', false)),
  'tsc ES2017': tsc('es2017', false),
  'tsc ES2017, tslib': tsc('es2017', true),
  'tsc ES5': tsc('es5', false),
  'esbuild ES2022': withEsbuild('es2022', false),
  'esbuild ES2018': withEsbuild('es2018', false),
  'esbuild ES2022, minified': withEsbuild('es2022', true),
  'SWC ES2022': withSwc('es2022', '2022-03', false),
  'SWC ES2020, 2023-11, external helpers': withSwc('es2020', '2023-11', true),
  'SWC ES5': withSwc('es5', '2022-03', false),
  'Babel Node 20': withBabel({ node: '20' }, '2023-11', false),
  'Babel Node 12, 2023-05': withBabel({ node: '12' }, '2023-05', false),
  'Babel ES5': withBabel({ ie: '11' }, '2023-11', false),
  'Babel ES5, loose': withBabel({ ie: '11' }, '2023-11', true),
};
