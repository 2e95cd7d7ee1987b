import { describe, expect, it } from 'vitest';
import { compile, createConsumer, fixture } from '../support/consumer.js';

describe.each([
  ['zone.js', "await import('zone.js/node');", 'ZoneAwarePromise'],
  ['Bluebird', "globalThis.Promise = (await import('bluebird')).default;", 'Promise'],
])('with %s', (_, replace, className) => {
  const load = "const { exercise } = await import('./program.js');";

  it.each([
    ['before', 'standard'],
    ['before', 'legacy'],
    ['after', 'standard'],
    ['after', 'legacy'],
  ])('loaded %s ours, promises are shared and evicted, with %s decorators', (order, convention) => {
    const files = {
      'program.js': compile(fixture('replaced-promise.ts'), convention),
      'main.js': `const Native = Promise;
        ${order === 'before' ? replace + load : load + replace}
        console.log(Promise !== Native, await exercise());`,
    };
    const { stdout, stderr } = createConsumer(files, ['zone.js', 'bluebird']).spawn(['main.js']);
    expect({ stdout, stderr }).toEqual({ stdout: `true ${className}\n`, stderr: '' });
  });
});
