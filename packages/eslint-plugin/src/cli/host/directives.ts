/** The comments that configure ESLint. Whatever they say about the rules of other plugins has no effect. */
import { ConfigCommentParser } from '@eslint/plugin-kit';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Linter } from 'eslint';

interface Suppression {
  /** Missing if the comment names no rule, and so means all. */
  rules: string[] | undefined;
  justification: string;
}

type Switch = Suppression & { isDisable: boolean; at: TSESTree.Position };

const parser = new ConfigCommentParser();

export class Directives {
  /** From comments such as `eslint some/rule: off`. */
  readonly rules: Partial<Linter.RulesRecord> = {};
  /** The `eslint-disable` and `eslint-enable` comments, in order. */
  readonly #switches: Switch[] = [];
  readonly #lines: (Suppression & { line: number })[] = [];

  constructor(comments: TSESTree.Comment[]) {
    for (const comment of comments) if (comment.value.includes('eslint')) this.#read(comment);
  }

  /** The justifications of the comments that disable a message. */
  suppressionsOf({ ruleId, line, column }: Linter.LintMessage): string[] {
    const applies = ({ rules }: Suppression) => rules?.includes(ruleId ?? '') ?? true;
    const above = this.#switches.filter(
      (it) => applies(it) && (it.at.line < line || (it.at.line === line && it.at.column < column)),
    );
    return [
      ...above.slice(above.findLastIndex(({ isDisable }) => !isDisable) + 1),
      ...this.#lines.filter((it) => applies(it) && it.line === line),
    ].map(({ justification }) => justification);
  }

  #read({ type, value: text, loc }: TSESTree.Comment): void {
    const directive = parser.parseDirective(text);
    if (!directive) return;
    const { label, value, justification } = directive;
    const named = Object.keys(parser.parseListConfig(value));
    const suppression = { rules: named.length > 0 ? named : undefined, justification };
    if (label === 'eslint-disable-next-line') this.#lines.push({ ...suppression, line: loc.end.line + 1 });
    if (label === 'eslint-disable-line' && loc.start.line === loc.end.line)
      this.#lines.push({ ...suppression, line: loc.start.line });
    // ESLint takes the others only in block comments.
    if (type !== 'Block') return;
    if (label === 'eslint-disable' || label === 'eslint-enable')
      this.#switches.push({ ...suppression, isDisable: label === 'eslint-disable', at: loc.start });
    if (label === 'eslint') {
      const parsed = parser.parseJSONLikeConfig(value);
      if (parsed.ok) Object.assign(this.rules, parsed.config);
    }
  }
}
