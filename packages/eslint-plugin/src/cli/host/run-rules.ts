/** Runs ESLint rules on a parsed file, as ESLint's `Linter` does. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Linter } from 'eslint';
import { Directives } from './directives';
import { type Descriptor, toMessage } from './messages';
import type { ParsedFile } from './parse';
import { SourceCode } from './source-code';

export interface RuleSet {
  /** By their ids, such as `method-cache/no-shared-cache`. */
  rules: Record<string, TSESLint.RuleModule<string, unknown[]>>;
  config: Partial<Linter.RulesRecord>;
}

export interface Messages {
  messages: Linter.LintMessage[];
  suppressedMessages: Linter.SuppressedLintMessage[];
}

type Listener = (node: TSESTree.Node) => void;

const SEVERITIES = new Map<unknown, 0 | 1 | 2>([
  ['off', 0],
  ['warn', 1],
  ['error', 2],
  [0, 0],
  [1, 1],
  [2, 2],
]);

/** A comment that gives only a severity keeps the options of the config. */
function settingOf(configured: Linter.RuleEntry = 'off', inline: Linter.RuleEntry = configured) {
  const [level, ...options] = [configured].flat() as unknown[];
  const [inlineLevel, ...inlineOptions] = [inline].flat() as unknown[];
  return {
    severity: SEVERITIES.get(inlineLevel) ?? SEVERITIES.get(level) ?? 0,
    options: inlineOptions.length > 0 ? inlineOptions : options,
  };
}

export function runRules(
  { rules, config }: RuleSet,
  file: ParsedFile,
  filename: string,
  cwd: string,
): Messages {
  const sourceCode = new SourceCode(file);
  const directives = new Directives(file.comments);
  const reported: Linter.LintMessage[] = [];
  const listeners = new Listeners();
  for (const [ruleId, rule] of Object.entries(rules)) {
    const { severity, options } = settingOf(config[ruleId], directives.rules[ruleId]);
    if (severity === 0) continue;
    const context = {
      id: ruleId,
      options,
      settings: {},
      languageOptions: { sourceType: file.program.sourceType },
      sourceCode,
      filename,
      physicalFilename: filename,
      cwd,
      report(descriptor: Descriptor) {
        reported.push(toMessage({ ruleId, severity, messages: rule.meta.messages }, descriptor, file.text));
      },
    };
    listeners.add(rule.create(context as unknown as TSESLint.RuleContext<string, unknown[]>));
  }
  listeners.visit(file.nodes);

  const result: Messages = { messages: [], suppressedMessages: [] };
  for (const message of reported.sort((a, b) => a.line - b.line || a.column - b.column)) {
    const suppressions = directives
      .suppressionsOf(message)
      .map((justification) => ({ kind: 'directive', justification }));
    if (suppressions.length > 0) result.suppressedMessages.push({ ...message, suppressions });
    else result.messages.push(message);
  }
  return result;
}

/** Of ESLint's selectors, it takes types of node, lists of them, and `:exit`. */
class Listeners {
  readonly #onEnter = new Map<string, Listener[]>();
  readonly #onExit = new Map<string, Listener[]>();

  add(listeners: TSESLint.RuleListener): void {
    for (const [selector, listener] of Object.entries(listeners)) {
      const byType = selector.endsWith(':exit') ? this.#onExit : this.#onEnter;
      for (const type of selector.replace(/:exit$/, '').split(/\s*,\s*/)) {
        if (!/^[A-Z]\w*$/.test(type))
          throw new Error(`The command does not support the selector '${selector}'`);
        byType.set(type, [...(byType.get(type) ?? []), listener as Listener]);
      }
    }
  }

  /** `nodes` has each node before its children. */
  visit(nodes: TSESTree.Node[]): void {
    let current: TSESTree.Node | undefined;
    const leaveUpTo = (ancestor: TSESTree.Node | undefined): void => {
      for (; current && current !== ancestor; current = current.parent) call(this.#onExit, current);
    };
    for (const node of nodes) {
      leaveUpTo(node.parent);
      call(this.#onEnter, node);
      current = node;
    }
    leaveUpTo(undefined);
  }
}

function call(byType: Map<string, Listener[]>, node: TSESTree.Node): void {
  const listeners = byType.get(node.type);
  if (listeners) for (const listener of listeners) listener(node);
}
