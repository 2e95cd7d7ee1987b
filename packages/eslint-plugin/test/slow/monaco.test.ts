import { expect, test } from 'vitest';
import { lintPackage } from '../support/installed';

test('monaco-editor has no unsafe override', () => {
  expect(lintPackage('monaco-editor/esm')).toEqual([]);
});
