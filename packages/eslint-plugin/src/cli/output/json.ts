/** `--format json`: an array in the shape of ESLint's results. */
import type { ESLint, Linter } from 'eslint';
import type { Checked } from '../check';

export function toResult({ path, text, messages, suppressedMessages }: Checked): ESLint.LintResult {
  const count = (test: (message: Linter.LintMessage) => unknown) => messages.filter(test).length;
  return {
    filePath: path,
    messages,
    suppressedMessages,
    errorCount: count(({ severity }) => severity === 2),
    fatalErrorCount: count(({ fatal }) => fatal),
    warningCount: count(({ severity }) => severity === 1),
    fixableErrorCount: count(({ severity, fix }) => fix && severity === 2),
    fixableWarningCount: count(({ severity, fix }) => fix && severity === 1),
    ...(messages.length > 0 && { source: text }),
    usedDeprecatedRules: [],
  };
}
