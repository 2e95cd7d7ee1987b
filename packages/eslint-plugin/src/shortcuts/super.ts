/** What a function may do with `super`. */
import { type Code, mayMention, textOf } from './text';

/** Whether a function may read a member of `super`. Without a name, any. */
export function mayReadSuper(code: Code, name = ''): boolean {
  return (
    mayMention(code, 'super') && (mayMention(code, `super.${name}`) || mayMention(code, /\bsuper\b(?![.(])/))
  );
}

/** `super.save(item);` and `return super.size;` do nothing with the value. */
const PLAIN_SUPER = /(?:\breturn|[{;}])\s*(?:await\s+)?super\.[\w$]+(?:\([^()]*\))?\s*(?=[;}])/g;

/** Whether a function may do more with what `super` gives than return it or drop it. */
export function mayUseSuperValue(code: Code): boolean {
  return textOf(code)?.replace(PLAIN_SUPER, '').includes('super') ?? true;
}

/** All the names that a function may read through `super`, if its text settles that. */
export function namesAfterSuper(code: Code): string[] | undefined {
  if (!mayMention(code, 'super')) return [];
  if (mayMention(code, /\bsuper\b(?!\.[\w$]+[^\w$\u0080-\uffff]|\()/)) return undefined;
  return textOf(code)?.match(/(?<=\bsuper\.)[\w$]+/g) ?? [];
}
