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
