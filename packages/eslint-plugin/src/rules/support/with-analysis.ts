import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Analysis } from '../../analysis';
import { withinBudget } from '../../budget';
import { readSettings } from '../../libraries/settings';
import { isDeclarationFile } from '../../project/languages';
import { isListingCaches, listCaches } from './list-caches';

interface Shared {
  program: TSESTree.Program;
  analysis?: Analysis;
}

/** Set only until the rules of a file start to report, so that it does not outlive the file. */
let shared: Shared | undefined;

/**
 * The listeners of a rule that calls `check` with the analysis of the file, which all rules share. A file
 * without a class is analysed only if it `isOfInterest`.
 */
export function withAnalysis(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  check: (analysis: Analysis) => void,
  isOfInterest: (program: TSESTree.Program) => boolean,
): TSESLint.RuleListener {
  const declared = readSettings(context.settings);
  // A declaration file has no code, and its members need not say `declare`.
  if (isDeclarationFile(context.filename)) return {};
  const { ast } = context.sourceCode;
  if (shared?.program !== ast) shared = { program: ast };
  const file = shared;
  let isNeeded = false;
  return {
    ClassBody() {
      isNeeded = true;
    },
    'Program:exit'(program) {
      shared = undefined;
      if (!isNeeded && !isOfInterest(program)) return;
      const { sourceCode, filename, physicalFilename, cwd } = context;
      // A block of a Markdown file imports from where that file is, but it is not that file.
      const path =
        filename === physicalFilename
          ? filename
          : `${physicalFilename}.${filename.slice(physicalFilename.length + 1)}`;
      if (!file.analysis) {
        file.analysis = new Analysis({
          program,
          text: sourceCode.text,
          visitorKeys: sourceCode.visitorKeys,
          filename: path,
          cwd,
          declared,
        });
        if (isListingCaches()) listCaches(sourceCode, file.analysis);
      }
      const { analysis } = file;
      withinBudget(filename, sourceCode.text, () => {
        check(analysis);
      });
    },
  };
}
