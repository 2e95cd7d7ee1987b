import { expect, test } from 'vitest';
import { eslint } from '../../support/command-line';
import { createProject } from '../../support/project';
import { LAZY_BASE, SUB } from '../../support/sources';

/** Lints `odd.js`, whose tree is spoilt by the statements in `change`, and then a file with a bug. */
function lintWith(change) {
  const project = createProject({
    'eslint.config.cjs': `const { parser } = require('typescript-eslint');
      function parseForESLint(text, options) {
        const parsed = parser.parseForESLint(text, options);
        const { ast } = parsed;
        ${change}
        return parsed;
      }
      module.exports = [
        require('eslint-plugin-method-cache').configs.recommended,
        { files: ['odd.js'], languageOptions: { parser: { parseForESLint } } },
      ];`,
    'odd.js': 'memoize(class {});',
    'base.js': LAZY_BASE,
    'sub.js': SUB,
  });
  return eslint(project, ['odd.js', 'sub.js']);
}

// The slow suite has angular-eslint itself.
test("a tree that is not JavaScript, like an Angular template's, is passed over", () => {
  expect(lintWith('delete ast.body;')).toEqual({ status: 1, reports: ['sub.js skipped'], warnings: [] });
});

test('a fault in a listener of a node gives a warning, and the run goes on', () => {
  const { reports, warnings } = lintWith('delete ast.body[0].expression.callee;');
  expect(reports).toEqual(['sub.js skipped']);
  expect(warnings[0]).toContain('odd.js was not fully checked, because of a fault in the plugin');
});
