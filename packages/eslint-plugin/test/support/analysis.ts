import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { withAnalysis } from '../../src/rules/support/with-analysis';

/** What `ask` makes of the analysis of one TypeScript file. */
export function analyse(code, ask) {
  const answers = [];
  const rule = {
    create: (context) =>
      withAnalysis(
        context,
        (analysis) => answers.push(ask(analysis)),
        () => true,
      ),
  };
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { test: { rules: { rule } } },
    rules: { 'test/rule': 'error' },
  };
  const messages = new Linter().verify(code, config, 'main.ts');
  if (answers.length === 0) throw new Error(messages[0]?.message ?? 'The analysis failed.');
  return answers[0];
}
