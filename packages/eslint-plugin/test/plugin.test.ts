import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { plugin } from '../src/plugin';
import { HOME_MADE } from './support/home-made';
import { createProject } from './support/project';

test('each config is one object with no files and no parser', () => {
  const common = { 'method-cache/no-cached-generator': 'error', 'method-cache/no-shared-cache': 'error' };
  const plugins = { 'method-cache': plugin };
  const { recommended, strict } = plugin.configs;
  expect(plugin.configs).toEqual({
    'legacy-recommended': { plugins: ['method-cache'], rules: recommended.rules },
    'legacy-strict': { plugins: ['method-cache'], rules: strict.rules },
    recommended: {
      name: 'method-cache/recommended',
      plugins,
      rules: {
        ...common,
        'method-cache/no-ignored-arguments': 'warn',
        'method-cache/no-ineffective-cache': 'warn',
        'method-cache/no-inherited-cache': 'warn',
        'method-cache/no-unsafe-override': 'error',
      },
    },
    strict: {
      name: 'method-cache/strict',
      plugins,
      rules: {
        ...common,
        'method-cache/no-ignored-arguments': 'error',
        'method-cache/no-ineffective-cache': 'error',
        'method-cache/no-inherited-cache': 'error',
        'method-cache/no-unsafe-override': ['error', { report: 'all' }],
      },
    },
  });
});

test('the package exports the plugin and nothing else', () => {
  const built = createRequire(__filename)('eslint-plugin-method-cache');
  expect(Object.keys(built).sort()).toEqual(['configs', 'meta', 'rules']);
  expect(built.configs.strict.plugins['method-cache']).toBe(built);
});

describe('a message says what will happen and what to do', () => {
  const WRAPS = 'get x() { return [super.x]; }';
  const OURS = "export { methodCache as cache } from 'method-cache';";
  const source = (name) => HOME_MADE[name].source;

  test.each([
    ['uncached', OURS, '@cache get x() {}', WRAPS],
    ['uncached, by a field', OURS, '@cache get x() {}', 'x = 1;'],
    ['final', OURS, '@cache({ final: true }) get x() {}', WRAPS],
    ['mutatesCache', OURS, '@cache get x() {}', 'get x() { const all = super.x; all.push(1); return all; }'],
    ['skipped', source('an own property'), '@cache get x() {}', WRAPS],
    ['skipped, where caching would throw', source('a fixed own property'), '@cache get x() {}', WRAPS],
    ['skipped, and throwing', source('a fixed own property'), '@cache get x() {}', `@cache ${WRAPS}`],
    [
      'skipped, by another member',
      source('an own property'),
      '@cache get x() {}',
      'get x() {} peek() { return super.x; }',
    ],
    [
      'skipped, below a bind decorator',
      source('a bound function made on first access'),
      '@cache x() {}',
      'x() { return [super.x()]; }',
    ],
    ['skipped, on a static member', source('an own property'), '@cache static get x() {}', `static ${WRAPS}`],
    ['sharedSlot', source('a fixed slot named after the member'), '@cache get x() {}', `@cache ${WRAPS}`],
    ['hidden', "export { default as cache } from 'memoize-one';", 'x = cache(() => 1);', 'x() {}'],
  ])('%s', (_name, cache, member, override) => {
    const messages = ['lib', 'node_modules/lib'].map((folder) => {
      const project = createProject({
        [`${folder}/cache.ts`]: cache,
        [`${folder}/base.ts`]: `import { cache } from './cache'; export class Base { ${member} }`,
        'sub.ts': `import { cache } from './${folder}/cache'; import { Base } from './${folder}/base'; class Sub extends Base { ${override} }`,
      });
      return project.lint('sub.ts').map(({ message }) => message);
    });
    expect({ own: messages[0], installed: messages[1] }).toMatchSnapshot();
  });
});
