import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { conformance, createConsumer, fixture, installed } from '../support/consumer.js';
import { setUp } from '../support/markdown.js';

const source = fixture('conformance.ts');

function tsc(packageName) {
  return (consumer, legacy) => {
    consumer.write('tsconfig.json', setUp('tsc')['tsconfig.json']);
    consumer.run([
      installed(`${packageName}/bin/tsc`),
      '--noCheck',
      '--experimentalDecorators',
      String(legacy),
    ]);
  };
}

function babelWith(presets) {
  return (consumer, legacy) => {
    const config = setUp('Babel')['babel.config.json'];
    consumer.write('babel.config.json', legacy ? config.replace('"2023-11"', '"legacy"') : config);
    consumer.write('main.js', babel(source, { cwd: consumer.root, filename: 'main.ts', presets }).code);
  };
}

/** Each turns a consumer's `main.ts` into `main.js`, set up as the reference says. */
const compilers = {
  'tsc 6': tsc('typescript'),
  'tsc 7': tsc('typescript-7'),
  esbuild(consumer, legacy) {
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: legacy } };
    consumer.write(
      'main.js',
      esbuild(source, { loader: 'ts', target: 'es2022', minify: true, tsconfigRaw }).code,
    );
  },
  SWC(consumer, legacy) {
    const config = setUp('SWC')['.swcrc'];
    const options = legacy
      ? config.replace('"decoratorVersion": "2023-11"', '"legacyDecorator": true')
      : config;
    consumer.write('main.js', swc(source, JSON.parse(options)).code);
  },
  Babel: babelWith([]),
  'Babel, down to ES5': babelWith([['@babel/preset-env', { targets: 'ie 11', modules: false }]]),
};

describe.each(Object.entries(compilers))('%s', (_, compile) => {
  it.each(['standard', 'legacy'])('runs the conformance program with %s decorators', (convention) => {
    const consumer = createConsumer({ 'main.ts': source }, ['@babel']);
    compile(consumer, convention === 'legacy');
    expect(consumer.observe('main.js')).toEqual(conformance);
    expect(consumer.observe('main.js', { NODE_ENV: 'production' })).toEqual({ ...conformance, warnings: [] });
  });
});
