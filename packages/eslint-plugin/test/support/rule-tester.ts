import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, it } from 'vitest';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

export { RuleTester };

/** Source with the indentation of the test taken off. */
export function code([text]) {
  const lines = text.split('\n').slice(1, -1);
  const indent = /^ */.exec(lines[0])[0].length;
  return lines.map((line) => line.slice(indent)).join('\n');
}
