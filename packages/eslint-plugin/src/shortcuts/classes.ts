/** Whether code may keep something on a class. */
import { BRANCHES, GIVES_THUNK, mayKeepResult } from './results';
import { type Code, mayMention, textOf } from './text';

/** An assignment to a property, or a call that amounts to one. */
const WRITES =
  /[.#]\s*[\w$]+[\s!)]*(?:\?\?|\|\|)?=[^=>]|\]\s*(?:\?\?|\|\|)?=[^=>]|\.(?:set|add|push|unshift|assign)\s*\(|definePropert/;

/** `this.constructor`, also with a cast or an alias between, `const { constructor } = this`, or a way by the prototype. */
const SIGN_OF_OWN_CLASS =
  /\bthis[!?]?\.(?:constructor\b(?!\.name)|__proto__)|(?:=\s*this\b(?!\.)|\bthis(?:\s+as\b|\[|\s*\)\.))[^]*(?:\bconstructor\b|getPrototypeOf|__proto__)|\bconstructor\s*[,:}]|\bnew\.target|getPrototypeOf\(\s*this\b/;

/** `this` before a member in other ways than `this.name`: through an alias, a cast or a line break. */
const THIS_IN_DISGUISE = /=[\s(]*this\b(?!\.)|\bthis(?:\s+[.as]|[!?]|\)+[.[]|\.\s)/;

/** As in `get type() { return this.constructor; }`, through which other members may store. */
const HANDS_OUT_CLASS = /\breturn\s+this\.constructor(?:\s+as\b|\s*[;}\n])/;

/** Captures the name in `this.name(...)`. */
const USE_OF_THIS = /\b(?:this|super)\b(?:\.([\w$#]+)[<(])?/g;

/**
 * Tells whether code may store something on the class that has these members: a static member through `this`,
 * any other through its constructor, or through an accessor or a helper that does.
 */
export function mayStoreOnClass(
  members: { key: { kind: string; value?: unknown }; value: Code; isStatic: boolean }[],
): (code: Code, isStatic: boolean) => boolean {
  const stores = (code: Code) =>
    mayKeepResult(code) ||
    mayMention(code, WRITES) ||
    mayMention(code, GIVES_THUNK) ||
    // As in `if (!this.isReady) this.prepare()`, where the helper stores.
    (mayMention(code, BRANCHES) && mayMention(code, /\.\s*[\w$#]+\s*[<(]/)) ||
    mayMention(code, /[(,]\s*this(?:\.constructor)?(?:\s+as\b|\s*[,)])/);
  const helpers = members
    .filter(({ value }) => value.kind === 'function' && mayReachOwnClass(value))
    .filter(({ value }) => mayMention(value, WRITES) || mayMention(value, HANDS_OUT_CLASS))
    .map(({ key }) => (typeof key.value === 'string' ? `.${key.value}` : '['));
  const mayUse = (code: Code, helper: string) =>
    mayMention(code, helper) && (mayMention(code, `this${helper}`) || mayMention(code, THIS_IN_DISGUISE));
  const reachesClass = (code: Code) => mayReachOwnClass(code) || helpers.some((it) => mayUse(code, it));
  /** Statics that only call each other, as those of a class of utilities do, have nothing on their class. */
  const usesClass = (code: Code, seen: Set<string>): boolean => {
    const text = textOf(code);
    if (text === undefined || code.kind !== 'function') return true;
    for (const [, called] of text.matchAll(USE_OF_THIS)) {
      if (called === undefined) return true;
      if (seen.has(called)) continue;
      const helper = members.find(({ key, isStatic }) => isStatic && key.value === called);
      if (!helper || usesClass(helper.value, seen.add(called))) return true;
    }
    return false;
  };
  return (code, isStatic) => {
    if (!isStatic) return reachesClass(code) && stores(code);
    return mayMention(code, 'this') && (usesClass(code, new Set()) ? stores(code) : mayKeepResult(code));
  };
}

/** Whether an instance's member may get at its class. */
export function mayReachOwnClass(code: Code): boolean {
  // The first test is the quicker, and nearly always settles it.
  return (
    mayMention(code, /constructor(?!\.name\b)|[pP]roto|new\s*\.\s*target/) &&
    mayMention(code, SIGN_OF_OWN_CLASS)
  );
}

/** Whether some code may go from an object to its class, as `target.constructor` and `context.metadata` do. */
export function mayNameClass(code: Code): boolean {
  return mayMention(code, /\b(?:constructor|prototype|metadata)\b/);
}
