/** Whether an override may be given the options of its base's `@methodCache`. */
import { expect, it } from 'vitest';
import { createProject } from '../support/project';

function isOfferedCache(options, parameters) {
  const text = `
    import { methodCache } from 'method-cache';
    class Base { @methodCache(${options}) x(a) { return [a]; } }
    class Sub extends Base { x(${parameters}) { return [...super.x(a), ${parameters.includes('b') ? 'b' : '1'}]; } }`;
  const [{ suggestions = [] }] = createProject().lint('main.ts', { text });
  return suggestions.some(({ messageId }) => messageId === 'cacheOverride');
}

it.for([
  ['{ key: (a) => a }', 'a', true],
  ['{ keyParts: (a) => [a] }', 'a', true],
  // The base's key knows nothing of the new parameter.
  ['{ key: (a) => a }', 'a, b', false],
  ['{ keyParts: (a) => [a] }', 'a, b', false],
  ['{ ttl: () => 1000 }', 'a, b', true],
])('%s on an override that takes (%s): %s', ([options, parameters, isOffered]) => {
  expect(isOfferedCache(options, parameters)).toBe(isOffered);
});

it.for(['{ audit: false }', "{ onAudit: 'ignore' }"])(
  '%s is repeated, and leaves the key whole',
  (options) => {
    const text = `
    import { methodCache } from 'method-cache';
    class Base { @methodCache(${options}) x(a, b) { return [a, b]; } }
    class Sub extends Base { x(a, b) { return [...super.x(a, b), 1]; } }`;
    const messages = createProject().lint('main.ts', { text });
    expect(messages.map(({ messageId }) => messageId)).toEqual(['uncached']);
    const { fix } = messages[0].suggestions.find(({ messageId }) => messageId === 'cacheOverride');
    expect(fix.text).toContain(`@methodCache(${options})`);
  },
);
