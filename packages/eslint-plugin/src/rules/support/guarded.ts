import type { TSESLint } from '@typescript-eslint/utils';
import { noteFailure } from '../../notices';

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;
type Listener = (...nodes: unknown[]) => void;

/**
 * A rule's `create`, made safe to run on any file. A fault in a listener gives a warning instead of ending the run.
 * `create` itself may still throw, which is how a malformed setting stops the run.
 */
export function guarded<RuleContext extends Context>(
  create: (context: RuleContext) => TSESLint.RuleListener,
): (context: RuleContext) => TSESLint.RuleListener {
  return (context) => {
    if (!isJavaScript(context.sourceCode.ast)) return {};
    const listeners: Record<string, Listener> = {};
    for (const [selector, listener] of Object.entries(create(context) as Record<string, Listener>)) {
      listeners[selector] = (...nodes) => {
        try {
          listener(...nodes);
        } catch (error) {
          noteFailure(context.filename, error);
        }
      };
    }
    return listeners;
  };
}

/** Our configs set no `files`, so they also apply to JSON, Markdown and Angular templates, whose `Program` has no `body`. */
function isJavaScript({ type, body }: { type: string; body?: unknown }): boolean {
  return type === 'Program' && Array.isArray(body);
}
