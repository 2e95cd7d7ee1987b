import { readFileSync } from 'node:fs';
import { type } from 'arktype';
import { describe, expect, test } from 'vitest';
import { installed, lintPackage } from '../support/installed';
import { brief, createProject, lintText } from '../support/project';

describe('@ark/schema', () => {
  test('has one unsafe override', () => {
    expect(lintPackage('@ark/schema/out')).toEqual(['structure/optional.js: skipped rawIn']);
  });

  test('which gives a wrong type', () => {
    expect(type({ zz: 'number = 5', b: 'string' }).in.expression).toContain('zz?: number');
    expect(type({ zz: 'number = 5', c: 'string' }).in.expression).toContain('zz: number = 5');
  });

  test('and strict adds the harmless ones that replace a cached getter directly', () => {
    expect(lintPackage('@ark/schema/out', { config: 'strict' })).toEqual([
      'roots/root.js: uncached rawIn',
      'roots/root.js: uncached rawOut',
      'structure/optional.js: skipped rawIn',
    ]);
  });
});

describe('monaco-editor', () => {
  // The slow tests lint all of it.
  test('has no unsafe override among its widgets, which use its cache', () => {
    expect(lintPackage('monaco-editor/esm/vs/base/browser/ui')).toEqual([]);
  });

  test('but a subclass can have one', () => {
    const editor = installed('monaco-editor/esm/vs/base');
    const main = `import { memoize } from '${editor}/common/decorators.js';
      import { List } from '${editor}/browser/ui/list/listWidget.js';
      class Harmless extends List { get onDidFocus() { return [super.onDidFocus]; } }
      class Throws extends List { @memoize get onDidBlur() { return [super.onDidBlur]; } }`;
    expect(createProject({ 'main.ts': main }).reports('main.ts')).toEqual(['sharedSlot onDidBlur']);
  });
});

test('pdfjs-dist has no unsafe override, but a subclass can have one', () => {
  const path = installed('pdfjs-dist/build/pdf.worker.mjs');
  // The bundle does not export the class, so the subclass goes at its end.
  const text = `${readFileSync(path, 'utf8')}\nclass Cropped extends Page { get mediaBox() { return super.mediaBox.map(Math.floor); } }`;
  const messages = lintText(text, path).filter(({ ruleId }) => ruleId === 'method-cache/no-unsafe-override');
  expect(brief(text, messages)).toEqual(['skipped mediaBox']);
  expect(messages[0].line).toBe(text.split('\n').length);
});
