import { expect, test } from 'vitest';
import { reportsFor } from '../support/project';
import { CACHED, subclassOf, UNCACHED } from '../support/sources';

test.each([
  ['nothing', () => ''],
  ['a member of its own', (index) => `m${index}() {}`],
  ['a marked override', () => '@uncached get area() { return super.area; }'],
])('a chain of 5,000 classes, each with %s', (name, members) => {
  const chain = Array.from(
    { length: 5000 },
    (_, index) => `class C${index + 1} extends C${index} { ${members(index)} }`,
  );
  const code = `import { methodCache, uncached } from 'method-cache'; class C0 ${CACHED}\n${chain.join('\n')}\n${subclassOf('C5000')}`;
  expect(reportsFor(code)).toEqual(name === 'a marked override' ? [] : UNCACHED);
});
