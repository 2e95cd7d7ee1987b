/** The comments that switch a rule off. ESLint drops the reports that they cover, but not the edits of other reports. */
import type { TSESLint } from '@typescript-eslint/utils';
import { Attachment } from '../attachment';

const DIRECTIVE = /^\s*(?:es|ox)lint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

interface Directive {
  kind: string;
  line: number;
  /** Empty for all rules. */
  rules: string[];
}

const directives = new Attachment<TSESLint.SourceCode['ast'], Directive[]>();

function directivesIn(source: TSESLint.SourceCode): Directive[] {
  return directives.obtain(source.ast, () =>
    source.getAllComments().flatMap(({ value, loc }) => {
      const [withoutReason = ''] = value.split(/\s-{2,}\s/);
      const [, kind, rules = ''] = DIRECTIVE.exec(withoutReason) ?? [];
      return kind ? [{ kind, line: loc.end.line, rules: rules.match(/[^\s,'"]+/g) ?? [] }] : [];
    }),
  );
}

/** `rule` has no prefix, since a config may give the plugin any name. */
export function isSuppressed(source: TSESLint.SourceCode, line: number, rule: string): boolean {
  const relevant = directivesIn(source).filter(
    ({ rules }) => rules.length === 0 || rules.some((name) => name.split('/').at(-1) === rule),
  );
  const block = relevant.findLast((it) => (it.kind === 'disable' || it.kind === 'enable') && it.line <= line);
  return (
    block?.kind === 'disable' ||
    relevant.some(
      (it) =>
        (it.kind === 'disable-line' && it.line === line) ||
        (it.kind === 'disable-next-line' && it.line === line - 1),
    )
  );
}
