import { isDeferrable } from '../syntax/deferral';
import type { Syntax } from './languages';
import { type Blank, scan } from './scanner/scanner';

/** An immediate call may follow. */
const CALLED = /\s*[()]/y;

/**
 * The text with blanks in place of the function bodies that a summary would leave for later anyway. Handing
 * their syntax trees from the parser to JavaScript is most of the cost of reading a file. Positions stay.
 *
 * Throws `PastLimit` if the text nests too deeply: a stack overflow in the native parser cannot be caught.
 */
export function outline(text: string, syntax: Syntax): string {
  const blanks = scan(text, syntax, (parameters, end) => {
    CALLED.lastIndex = end + 1;
    return !CALLED.test(text) && isDeferrable(text.slice(parameters, end));
  });
  return overwrite(text, blanks);
}

/** As safe to parse as an outline, but with every function whole. */
export function outlineWithBodies(text: string, syntax: Syntax): string {
  const blanks = scan(text, syntax, () => false);
  return overwrite(text, blanks);
}

function overwrite(text: string, blanks: Blank[]): string {
  let result = '';
  for (const { start, end, filler } of blanks)
    result += text.slice(result.length, start) + filler.padEnd(end - start);
  return result + text.slice(result.length);
}
