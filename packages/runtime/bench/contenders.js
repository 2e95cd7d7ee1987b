const ours = { imports: "import { methodCache } from 'method-cache';", decorator: '@methodCache' };

/**
 * `twoArguments` is the decorator for a method with two parameters, where the default would ignore the
 * second. A contender with no decorator is written by hand.
 */
export const contenders = [
  { name: 'hand-written' },
  { name: 'method-cache', ...ours },
  { name: 'method-cache, legacy decorators', ...ours, legacy: true },
  { name: 'method-cache, guard on', ...ours, development: true },
  {
    name: 'mapmoize',
    peer: true,
    legacy: true,
    imports: "import { Memoize } from 'mapmoize';",
    decorator: '@Memoize()',
  },
  ...['fast-typescript-memoize', 'typescript-memoize'].map((name) => ({
    name,
    peer: true,
    legacy: true,
    imports: `import { Memoize } from '${name}';`,
    decorator: '@Memoize()',
    twoArguments: '@Memoize((a, b) => `${a}:${b}`)',
  })),
  {
    name: 'memoize',
    peer: true,
    imports: "import { memoizeDecorator } from 'memoize';",
    decorator: '@memoizeDecorator()',
    twoArguments: '@memoizeDecorator({ cacheKey: ([a, b]) => `${a}:${b}` })',
  },
];
