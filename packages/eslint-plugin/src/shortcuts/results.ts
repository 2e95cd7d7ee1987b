/** Whether a member may keep its own result, and where. */
import { Attachment } from '../attachment';
import { type Code, COMMENT, textOf } from './text';

/** A way to compute a value, for a helper to call if need be: `() => ...`, `(key) => ...`, or a name after a key. */
export const GIVES_THUNK =
  /['"`]\s*,\s*[\w$]+\s*\)|[(,]\s*(?:async\s*)?(?:\([^(),]*\)\s*(?::[^=]+)?=>|[\w$]+\s*=>|function\b)/;

/** A call of a plain function or of one of the receiver's, or one with several arguments, whose result may be returned. */
const RETURNS_CALL = /(?:\breturn|=>|=)[\s(]*(?:await\s+)?(?:(?:this\.)?[\w$#]+\s*[<(]|[\w$.]+\s*\([^()]*,)/;

/** `.map((item) =>` and its like are given a function, but are no helpers of a cache. */
const CALLBACK_OF_BUILT_IN =
  /(?<!\bthis)\.(?:map|filter|forEach|find\w*|some|every|sort|reduce|flatMap|then|catch|finally)(?:<[^<>()]*>)?\(/g;

/** Writes that need no second mention: `??=`, a computed key, or a call of what may be the setter of a store. */
const STORES_UNNAMED =
  /(?:\?\?|\|\|)=|\]\s*=[^=>]|definePropert|\.assign\s*\(|\bthis\.[\w$#]*(?:set|put|store|cache|save)/i;

/** The name that is assigned to, with a dot before it if it is a property. */
const ASSIGNED = /(?:([.#])|[;{}()&|?:\n]|\breturn|\belse)\s*([\w$]+)[\s!)]*=(?![=>])/g;

/** `const [first, ...rest] =` looks like a write under a computed key. */
const UNPACKS_ARRAY = /\b(?:const|let|var)\s*\[[\w$\s,.]*\]/g;

/** `const seen = new Map()`, `const counts: Counts = {}` or `const rows = []`. */
const NEW_CONTAINER =
  /\bconst\s+([\w$]+)\s*(?::[^=;]+)?=\s*(?:\{\}|\[\]|new\s+(?:Map|WeakMap)(?:<[^=;()]*>)?\(\))\s*(?:as\b[^=;()]*)?;/g;

/** `seen.set(` and `counts[key] =`. */
const WRITE_TO_NAME = /(?<![.#\w$])([\w$]+)(?:\.set\(|\[[^[\]=]*\]\s*(?:\?\?|\|\|)?=(?![=>]))/g;

/** The text without the writes to containers that the function has made itself, which die with the call. */
function withoutLocalWrites(text: string): string {
  const locals = new Set<string>();
  for (const { 1: name = '', index } of text.matchAll(NEW_CONTAINER)) {
    // In an inner block, it might shadow a real store.
    const before = text.slice(0, index);
    if (before.split('{').length - before.split('}').length === 1) locals.add(name);
  }
  const unpacked = text.replace(UNPACKS_ARRAY, 'const _');
  if (locals.size === 0) return unpacked;
  return unpacked.replace(WRITE_TO_NAME, (write, name: string) => (locals.has(name) ? '_(' : write));
}

/** What is kept must be returned as well, so its name comes twice. A local variable keeps nothing. */
function mayStoreAndReturn(text: string): boolean {
  return (storesUnderNoName(text) && storesUnderNoName(withoutLocalWrites(text))) || storesByName(text);
}

function storesUnderNoName(text: string): boolean {
  return STORES_UNNAMED.test(text) || (/\.set\s*\(/.test(text) && /\.(?:get|has)\b|\w\[/.test(text));
}

function storesByName(text: string): boolean {
  let bare: string | undefined;
  const isLocal = (name: string) =>
    [' ', ';', ':'].some((end) => (bare ??= text.replace(COMMENT, ' ')).includes(`let ${name}${end}`));
  for (const [, dot, name = ''] of text.matchAll(ASSIGNED)) {
    if (text.indexOf(name) !== text.lastIndexOf(name) && (dot || !isLocal(name))) return true;
  }
  return false;
}

export const BRANCHES = /\bif\b|\?|\|\||&&/;

const keepsResult = new Attachment<Code, boolean>();

/** Whether a member may keep its own result. */
export function mayKeepResult(code: Code): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  return keepsResult.obtain(code, () => {
    if (!/\breturn\b|=>/.test(text)) return false;
    if (BRANCHES.test(text) && mayStoreAndReturn(text)) return true;
    return (
      GIVES_THUNK.test(text) &&
      RETURNS_CALL.test(text) &&
      GIVES_THUNK.test(text.replace(CALLBACK_OF_BUILT_IN, '.'))
    );
  });
}

/** What a function has if it assigns, deletes, or changes a collection. */
export const SIGN_OF_CHANGE =
  /=|\+\+|--|\b(?:add|assign|clear|delete|fill|for|pop|push|reverse|set|shift|sort|splice|unshift)\b/;
