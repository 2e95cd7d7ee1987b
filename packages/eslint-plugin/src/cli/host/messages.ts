/** Turns what a rule hands to `context.report` into one of ESLint's messages. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Linter, Rule } from 'eslint';

type Fix = Rule.Fix;
type Range = Readonly<TSESTree.Range>;
type Ranged = { range: Range };
export type Descriptor = TSESLint.ReportDescriptor<string>;

const replace = ([start, end]: Range, text: string): Fix => ({ range: [start, end], text });

const FIXER: TSESLint.RuleFixer = {
  insertTextAfter: ({ range }: Ranged, text) => replace([range[1], range[1]], text),
  insertTextAfterRange: ([, end], text) => replace([end, end], text),
  insertTextBefore: ({ range }: Ranged, text) => replace([range[0], range[0]], text),
  insertTextBeforeRange: ([start], text) => replace([start, start], text),
  remove: ({ range }: Ranged) => replace(range, ''),
  removeRange: (range) => replace(range, ''),
  replaceText: ({ range }: Ranged, text) => replace(range, text),
  replaceTextRange: replace,
};

/** One replacement that does all that `makeFix` asks for. */
function mergedFix(makeFix: TSESLint.ReportFixFunction | null | undefined, text: string): Fix | undefined {
  const made = makeFix?.(FIXER) ?? [];
  const fixes = (Symbol.iterator in made ? [...made] : [made]).sort(
    (a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1],
  );
  const start = fixes[0]?.range[0];
  if (start === undefined) return undefined;
  let [end, merged] = [start, ''];
  for (const fix of fixes) {
    if (fix.range[0] < end) throw new Error('The edits of a fix overlap');
    merged += text.slice(end, fix.range[0]) + fix.text;
    end = fix.range[1];
  }
  return replace([start, end], merged);
}

function placeOf(descriptor: Descriptor) {
  const { loc, node } = descriptor as {
    loc?: TSESTree.SourceLocation | TSESTree.Position;
    node: TSESTree.Node;
  };
  const place = loc ?? node.loc;
  if (!('start' in place)) return { line: place.line, column: place.column + 1 };
  const { start, end } = place;
  return { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 };
}

export interface Reporter {
  ruleId: string;
  severity: 1 | 2;
  /** The templates, by message id. */
  messages: Record<string, string>;
}

export function toMessage(
  { ruleId, severity, messages }: Reporter,
  descriptor: Descriptor,
  text: string,
): Linter.LintMessage {
  const word = ({ messageId, data = {} }: Pick<Descriptor, 'messageId' | 'data'>): string =>
    (messages[messageId] ?? messageId).replace(/\{\{([^{}]+)\}\}/g, (placeholder, name: string) =>
      name.trim() in data ? String(data[name.trim()]) : placeholder,
    );
  const fix = mergedFix(descriptor.fix, text);
  const suggestions = (descriptor.suggest ?? []).flatMap((suggestion) => {
    const edit = mergedFix(suggestion.fix, text);
    return edit ? [{ ...suggestion, desc: word(suggestion), fix: edit }] : [];
  });
  return {
    ruleId,
    severity,
    message: word(descriptor),
    messageId: descriptor.messageId,
    ...placeOf(descriptor),
    ...(fix && { fix }),
    ...(suggestions.length > 0 && { suggestions }),
  };
}
