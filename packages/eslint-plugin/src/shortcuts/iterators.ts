/** Whether a member may keep an iterator. */
import { type Code, placesOfWord, shortcuts, textOf } from './text';

const SIGN_OF_ITERATOR = /[iI]terator|Generator|\b(?:keys|values|entries)\s*\(\s*\)|matchAll|\bfunction\s*\*/;

/** `of map.values()`, `...map.values()` and `Array.from(map.values())` use their iterator up. */
const USED_UP =
  /(?:\bof\s+|\.\.\.|\b(?:from|fromEntries|Set|Map)\()[\w$.#?!]+\.(?:keys|values|entries|matchAll)\([^()]*\)(?=\s*[,)\]])/g;

/** A call of a plain function, and what takes its result: a new variable, or else a store, a thunk or `return`. */
const TAKES_CALL =
  /(?:\b(?:const|let|var)\s+([\w$]+)[^=;]*=|(?<![=!<>+*/%^-])=|\.set\([^,]*,|(\breturn)|\(\)\s*=>)\s*(?:[\w$.#]+\s*(?:\|\||\?\?)\s*)?([\w$]+)\s*(?:<[^()=;]*>)?\(/g;

/** `this.kept = rows;`, `store.set(key, rows)` or `return rows;`. */
const HANDS_ON_NAME = /(?:[=,]|return)\s*([\w$]+)(?=!?\s*[;)}\n]| as\b)/g;

/**
 * Whether a member may keep an iterator, going by its own source, by the members of its class that `sources`
 * names, and by the functions that it calls.
 */
export function mayKeepIterator(
  code: Code,
  keepsWhatItReturns: boolean,
  sources: () => string[],
  mayBeGenerator: (name: string) => boolean,
): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  if (SIGN_OF_ITERATOR.test(text) && SIGN_OF_ITERATOR.test(text.replace(USED_UP, ''))) return true;
  if (sources().some((name) => text.includes(`.${name}`))) return true;
  let handedOn: (string | undefined)[] | undefined;
  const isHandedOn = (variable: string) =>
    (handedOn ??= [...text.matchAll(HANDS_ON_NAME)].map(([, name]) => name)).includes(variable);
  return [...text.matchAll(TAKES_CALL)].some(([, variable, isReturned, name = '']) => {
    const isKept = variable === undefined ? !isReturned || keepsWhatItReturns : isHandedOn(variable);
    return isKept && mayBeGenerator(name);
  });
}

/** `string`, `Row[]` or `Promise<Map<string, Row> | undefined>`. A type with a name of its own may be anything. */
const NO_ITERATOR =
  /^(?:Promise<)?(?:string|number|boolean|void|this|[\w$.]+(?:<[^|]*>)?\[\]|(?:Readonly)?(?:Array|Map|Set)<[^|]*>)(?: \| (?:undefined|null))*>?$/;

/** Whether the declared type of a result leaves room for an iterator. */
export function mayBeIteratorType(annotation = ''): boolean {
  return !shortcuts.areOn || !NO_ITERATOR.test(annotation);
}

/** Whether the text of a file leaves it open that its export `name` is a function that gives an iterator. */
export function mayExportGenerator(text: string, name: string): boolean {
  const heads = name === 'default' ? ['default function '] : [`function ${name}(`, `function ${name}<`];
  const isDeclaredHere = heads.some((head) => text.includes(`export ${head}`));
  if (!shortcuts.areOn || !isDeclaredHere || /\bfunction\s*[*/]/.test(text)) return true;
  // No generator is declared, so only a return type can tell, which comes between the name and the next export.
  const declarations =
    name === 'default'
      ? [text]
      : placesOfWord(text, name).map((at) => {
          const end = text.indexOf('\nexport ', at);
          return text.slice(at, end < 0 ? undefined : end);
        });
  return declarations.some((it) => /[iI]terator|Generator/.test(it));
}

/** Whether a member is declared to give an iterator, or may hold one. */
export function mayGiveIterator({
  value,
  annotation = '',
}: {
  value: Code & { isGenerator?: boolean; returnType?: string | undefined };
  annotation?: string | undefined;
}): boolean {
  if (value.kind !== 'function') return value.kind === 'call' || SIGN_OF_ITERATOR.test(annotation);
  return value.isGenerator === true || SIGN_OF_ITERATOR.test(value.returnType ?? '');
}
