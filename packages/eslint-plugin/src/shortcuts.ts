/**
 * Every shortcut that the analysis takes. A shortcut saves work and never changes a verdict: it may say "no"
 * only where the slow way would find nothing. The rule tests run with and without them.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { Attachment } from './attachment';
import { topLevelStatements } from './top-level';

export const shortcuts = { areOn: true };

/** A function has a text. Any other code is there already, and is not worth sparing. */
interface Code {
  kind: string;
  text?: string | undefined;
}

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const SPACE_AROUND_DOT = /(?<!\s)\s+\.\s*|\.\s+/g;
/** With none of these characters, such a line has no code even if it is part of a template, of JSX or of a comment. */
const LINE_OF_COMMENT = /\n[ \t]*\/\/[^\n\r\u2028\u2029`{<*]*(?=\r?\n)/g;
const ESCAPE = /\\u([\da-fA-F]{4}|\{[\da-fA-F]+\})/g;
const searchable = new Attachment<Code, string>();

/**
 * The source as it is, and once more without what looks like comments, which may stand in the middle of a pattern.
 * The first is still needed, since `//` may be part of a string.
 */
function textOf(code: Code): string | undefined {
  const { text } = code;
  if (!shortcuts.areOn || text === undefined) return undefined;
  return searchable.obtain(code, () => {
    const plain = text.includes('\\u') ? text.replace(ESCAPE, unescapeLetter) : text;
    if (!plain.includes('/')) return plain;
    const kept = plain.replace(LINE_OF_COMMENT, '');
    const bare = kept.replace(COMMENT, ' ');
    return bare === kept ? kept : `${kept}\n${bare.replace(SPACE_AROUND_DOT, '.')}`;
  });
}

/** An escape can spell any name. */
function unescapeLetter(escape: string, digits: string): string {
  const point = parseInt(digits.replace('{', ''), 16);
  const char = point <= 0x10ffff ? String.fromCodePoint(point) : '';
  return /[\p{ID_Continue}$]/u.test(char) ? char : escape;
}

/** Whether the source of a function may have a match of `pattern`. Asking first spares it being extracted. */
export function mayMention(code: Code, pattern: string | RegExp): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  return typeof pattern === 'string' ? text.includes(pattern) : pattern.test(text);
}

/** A function this short costs less to extract than to parse again. */
const SHORT_FUNCTION = 40;

/** Signs that a function makes a class or exports something, which a summary must know of from the start. */
const SETS_UP =
  /(?<![.'"\w$-])class\b(?!\s*[=:])|\.prototype\b(?!\.\w+\.)|\bexports\b|__extends|_class_?[cC]all|\bdecorate\(/;

/** Whether a function can be left out of a summary until it is needed. `text` starts at its parameters. */
export function isDeferrable(text: string, needsParsing = true): boolean {
  return shortcuts.areOn && (!needsParsing || text.length > SHORT_FUNCTION) && !SETS_UP.test(text);
}

/**
 * Whether a function may replace one of its receiver's members. `names` are the member's, and those of constants
 * that hold it. For `size`, neither `this._size` nor `this.size()` nor `super.size` counts.
 */
export function mayReplace(code: Code, names: string[]): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  return names.some((name) => {
    for (let at = text.indexOf(name); at >= 0 && at < text.length; at = text.indexOf(name, at + 1)) {
      const before = text.slice(Math.max(0, at - 'super.'.length), at);
      const next = text.charAt(at + name.length);
      const isCalled = before.endsWith('.') && next === '(';
      if (!/\w/.test(before.slice(-1) + next) && !isCalled && before !== 'super.') return true;
    }
    return false;
  });
}

/** An assignment to a property, or a call that amounts to one. */
const WRITES =
  /[.#]\s*[\w$]+[\s!)]*(?:\?\?|\|\|)?=[^=>]|\]\s*(?:\?\?|\|\|)?=[^=>]|\.(?:set|add|push|unshift|assign)\s*\(|definePropert/;

/** A way to compute a value, for a helper to call if need be: `() => ...`, `(key) => ...`, or a name after a key. */
const GIVES_THUNK =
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

const BRANCHES = /\bif\b|\?|\|\||&&/;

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

/** `load = () =>`, `load = function` or `function load(`. */
const NAMES_FUNCTION =
  /=\s*(?:async\b|function\b|(?:[\w$]+|\([^()]*\)\s*(?::[^=;]+)?)\s*=>)|\bfunction[\s*]+[\w$]/;

/** `const load = this.load`, which captures the last word. */
const NAMES_ALIAS = /\b(?:const|let|var)\s[^=;]*=\s*(?:[\w$]+\.)*?([\w$#]+)(?:\.bind\(|\s*[;,\n]|\s+as\b)/g;

/**
 * A call, with the last word of its callee, and that of its first argument unless that may be a function written in
 * place. What a method of the instance returns cannot be told, so `this.register(...)` is left out.
 */
const CALL = String.raw`[\s(]*(?:0,\s*)?(?!new\b|super\b|this\.)(?:[\w$]+\.)*([\w$]+)\)?\s*(?:<[^()]*>)?[<(]\s*(?:(?=async\b|function\b|[(</]|[\w$]+\s*=>)|(?:[\w$]+\.(?!bind\b))*([\w$#]+|[^]))`;
const ASSIGNED_CALLS = new RegExp(`=${CALL}`, 'g');
const GIVEN_CALLS = new RegExp(`[=,:]${CALL}`, 'g');

/** A compiler writes a field as `define(this, 'rows', memoize(load))`. */
const DEFINES_ON_THIS = /\(\s*_?this\w*\)?\s*,\s*(?:['"`{]|[\w$.]+\s*,)/;

/** Whether a constructor may give a member a function, or what a memoizer makes of one. */
export function mayInstallFunction(
  code: Code,
  isFunction: (name: string) => boolean,
  takesFunctionLast: (callee: string) => boolean,
): boolean {
  const text = textOf(code);
  if (text === undefined || NAMES_FUNCTION.test(text)) return true;
  const calls = [...text.matchAll(DEFINES_ON_THIS.test(text) ? GIVEN_CALLS : ASSIGNED_CALLS)];
  if (calls.length === 0) return false;
  return (
    calls.some(
      ([, callee = '', first]) => first === undefined || isFunction(first) || takesFunctionLast(callee),
    ) || [...text.matchAll(NAMES_ALIAS)].some(([, name = '']) => isFunction(name))
  );
}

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

/** `this.constructor`, also with a cast or an alias between, `const { constructor } = this`, or a way by the prototype. */
const SIGN_OF_OWN_CLASS =
  /\bthis[!?]?\.(?:constructor\b(?!\.name)|__proto__)|(?:=\s*this\b(?!\.)|\bthis(?:\s+as\b|\[|\s*\)\.))[^]*(?:\bconstructor\b|getPrototypeOf|__proto__)|\bconstructor\s*[,:}]|\bnew\.target|getPrototypeOf\(\s*this\b/;

/** `this` before a member in other ways than `this.name`: through an alias, a cast or a line break. */
const THIS_IN_DISGUISE = /=[\s(]*this\b(?!\.)|\bthis(?:\s+[.as]|[!?]|\)+[.[]|\.\s)/;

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
    .filter(({ value }) => value.kind === 'function' && mayReachOwnClass(value) && mayMention(value, WRITES))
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

/** Whether a member may keep a result in one of these variables or static fields, itself or through a function. */
export function mayUseStore(code: Code, stores: string[]): boolean {
  if (!shortcuts.areOn) return true;
  const isHelped = stores.length > 0 && mayMention(code, /\breturn\s+(?:await\s+)?[\w$]+\s*[<(]/);
  return mayMention(code, 'this') && (isHelped || stores.some((name) => mayMention(code, name)));
}

const SIGN_OF_ITERATOR = /[iI]terator|Generator|\b(?:keys|values|entries)\s*\(\s*\)|matchAll|\bfunction\s*\*/;

/** `of map.values()`, `...map.values()` and `Array.from(map.values())` use their iterator up. */
const USED_UP =
  /(?:\bof\s+|\.\.\.|\b(?:from|fromEntries|Set|Map)\()[\w$.#?!]+\.(?:keys|values|entries|matchAll)\([^()]*\)(?=\s*[,)\]])/g;

/** A call of a plain function, and what takes its result: a new variable, or else a store, a thunk or `return`. */
const TAKES_CALL =
  /(?:\b(?:const|let|var)\s+([\w$]+)[^=;]*=|(?<![=!<>+*/%^-])=|\.set\([^,]*,|(\breturn)|\(\)\s*=>)\s*([\w$]+)\s*\(/g;

/** `this.kept = rows;`, `store.set(key, rows)` or `return rows;`. */
const HANDS_ON_NAME = /(?:[=,]|return)\s*([\w$]+)(?=\s*[;)}\n])/g;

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
  /^(?:Promise<)?(?:string|number|boolean|void|this|[\w$.]+(?:<[^|]*>)?\[\]|(?:Readonly)?(?:Array|Map|Set|Record)<[^|]*>)(?: \| (?:undefined|null))*>?$/;

/** Whether the declared type of a result leaves room for an iterator. */
export function mayBeIteratorType(annotation = ''): boolean {
  return !shortcuts.areOn || !NO_ITERATOR.test(annotation);
}

/** Whether the text of a file leaves it open that its export `name` is a function that gives an iterator. */
export function mayExportGenerator(text: string, name: string): boolean {
  const heads = name === 'default' ? ['default function'] : [`function ${name}(`, `function ${name}<`];
  const isDeclaredHere = heads.some((head) => text.includes(`export ${head}`));
  return !shortcuts.areOn || !isDeclaredHere || /\bfunction\s*[*/]|[iI]terator|Generator/.test(text);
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

/** Whether a statement at the top of a file may memoize a function or apply a mixin, as `const f = memoize(g)` does. */
export function mayWrapFunction(program: TSESTree.Program): boolean {
  const wraps = (node: TSESTree.Node | null | undefined): boolean => {
    switch (node?.type) {
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return wraps(node.declaration);
      case 'VariableDeclaration':
        return node.declarations.some(({ init }) => wraps(init));
      case 'AssignmentExpression':
        return wraps(node.right);
      case 'ExpressionStatement':
        return node.expression.type === 'AssignmentExpression' && wraps(node.expression);
      case 'CallExpression':
        return (
          node.arguments.length > 0 &&
          !/Literal$|^(?:Object|Array)Expression$/.test(node.arguments[0]?.type ?? '')
        );
      default:
        // A cast, or the like.
        return (
          node !== null &&
          node !== undefined &&
          'expression' in node &&
          typeof node.expression === 'object' &&
          wraps(node.expression)
        );
    }
  };
  return !shortcuts.areOn || topLevelStatements(program).some(wraps);
}

/** What a function has if it assigns, deletes, or changes a collection. */
export const SIGN_OF_CHANGE =
  /=|\+\+|--|\b(?:add|assign|clear|delete|fill|for|pop|push|reverse|set|shift|sort|splice|unshift)\b/;
