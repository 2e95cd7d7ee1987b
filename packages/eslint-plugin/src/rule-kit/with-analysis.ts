import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Analysis } from '../analysis';
import { readSettings } from '../caches/settings';
import { noteFailure } from '../debug';

const analyses = new WeakMap<TSESTree.Program, Analysis>();

/**
 * The listeners of a rule that calls `check` with the analysis of the file, which all rules share. A file
 * in which no class passes `isOfInterest` is not analysed at all.
 */
export function withAnalysis(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  isOfInterest: (body: TSESTree.ClassBody) => boolean,
  check: (analysis: Analysis) => void,
): TSESLint.RuleListener {
  const declared = readSettings(context.settings);
  // A declaration file has no code, and its members need not say `declare`.
  if (/\.d\.[cm]?ts$/.test(context.filename)) return {};
  // ESLint may lint one parsed file twice, and other files may have changed in between.
  analyses.delete(context.sourceCode.ast);
  let isNeeded = false;
  return {
    ClassBody(body) {
      isNeeded ||= isOfInterest(body);
    },
    'Program:exit'(program) {
      if (!isNeeded) return;
      const { sourceCode, filename, physicalFilename, cwd } = context;
      try {
        // A block of a Markdown file imports from where that file is, but it is not that file.
        const path =
          filename === physicalFilename
            ? filename
            : `${physicalFilename}.${filename.slice(physicalFilename.length + 1)}`;
        const analysis =
          analyses.get(program) ??
          new Analysis({ program, text: sourceCode.text, filename: path, cwd, declared });
        analyses.set(program, analysis);
        check(analysis);
      } catch (error) {
        noteFailure(filename, error);
      }
    },
  };
}
