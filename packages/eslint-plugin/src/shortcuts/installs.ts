/** Whether code may put a member on its instance. */
import { type Code, placesOfWord, textOf } from './text';

/**
 * Whether a function may replace one of its receiver's members. `names` are the member's, and those of constants
 * that hold it. For `size`, neither `this._size` nor `this.size()` nor `super.size` counts.
 */
export function mayReplace(code: Code, names: string[]): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  return names.some((name) =>
    placesOfWord(text, name).some((at) => {
      const isCalled = text[at - 1] === '.' && text[at + name.length] === '(';
      return !isCalled && !text.endsWith('super.', at);
    }),
  );
}

/** `load = () =>`, `load = function` or `function load(`. */
const NAMES_FUNCTION =
  /=\s*(?:async\b|function\b|(?:[\w$]+|(?:<[^()=]*>)?\([^()]*(?:\([^()]*\)[^()]*)*\)\s*(?::[^=;]+)?)\s*=>)|\bfunction[\s*]+[\w$]/;

/** `const load = this.load`, which captures the last word. */
const NAMES_ALIAS = /\b(?:const|let|var)\s[^=;]*=\s*(?:[\w$]+\.)*?([\w$#]+)(?:\.bind\(|\s*[;,\n]|\s+as\b)/g;

/**
 * A call, with the last word of its callee, and that of its first argument unless that may be a function written in
 * place. What a method of the instance returns cannot be told, so `this.register(...)` is left out.
 */
const CALL = String.raw`[\s(]*(?:0,\s*)?(?!new\b|super\b|this\.)(?:[\w$]+\s*\??\.)*([\w$]+)\)?\s*(?:<[^()]*>)?[<(]\s*(?:(?=async\b|function\b|[(</]|[\w$]+\s*=>)|(?:[\w$]+\.(?!bind\b))*([\w$#]+|[^]))`;
const ASSIGNED_CALLS = new RegExp(`=${CALL}`, 'g');
const GIVEN_CALLS = new RegExp(`[=,:]${CALL}`, 'g');

/** A compiler writes a field as `define(this, 'rows', memoize(load))`. */
const DEFINES_ON_THIS = /\(\s*_?this\w*\)?\s*,\s*(?:['"`{]|[\w$.]+\s*,)|\bassign\(\s*this\b/;

/** Whether a constructor may give a member a function, or what a memoizer makes of one. */
export function mayInstallFunction(
  code: Code,
  isFunction: (name: string) => boolean,
  takesFunctionLast: (callee: string) => boolean,
): boolean {
  const text = textOf(code);
  if (text === undefined || /memo|moize/i.test(text) || NAMES_FUNCTION.test(text)) return true;
  const calls = [...text.matchAll(DEFINES_ON_THIS.test(text) ? GIVEN_CALLS : ASSIGNED_CALLS)];
  if (calls.length === 0) return false;
  return (
    calls.some(
      ([, callee = '', first]) => first === undefined || isFunction(first) || takesFunctionLast(callee),
    ) || [...text.matchAll(NAMES_ALIAS)].some(([, name = '']) => isFunction(name))
  );
}
