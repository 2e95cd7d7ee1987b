/** What a class puts on its instances as they are made: fields, and their compiled and hand-written forms. */
import { entryOf, literalKey, mentions, valuePart } from '../summary/build';
import type { ClassSummary, Expr, FunctionCode } from '../summary/code';
import { calleeName } from '../summary/commonjs';
import { type Code, walk } from '../summary/walk';

export interface Install {
  key: Expr;
  value: Expr;
  /** Whether the value is made from the member that the instance has already, as in `this.x = memoize(this.x)`. */
  wrapsExisting: boolean;
}

/** Compilers for ES5 keep `this` in a variable. */
function isInstance(expr: Expr | undefined): boolean {
  return expr?.kind === 'this' || (expr?.kind === 'name' && /^_this\d*$/.test(expr.name));
}

/** The names of the properties of `this` that code reads at once, rather than in a function. */
function namesRead(root: Code): Set<string | undefined> {
  const names = new Set<string | undefined>();
  walk(root, (code, parent) => {
    const isTarget = parent.kind === 'assign' && parent.target === code;
    if (code.kind === 'access' && isInstance(code.object) && !isTarget) names.add(literalKey(code.key));
  });
  return names;
}

export function fieldInstall(key: Expr, value: Expr): Install {
  const wrapsExisting = value.kind !== 'function' && namesRead(value).has(literalKey(key));
  return { key, value: valuePart(value), wrapsExisting };
}

const FIELD_HELPER = /define_?property|publicField|^[\w$]{1,2}$/i;

function findInstalls(constructor: FunctionCode): Install[] {
  const read = namesRead(constructor);
  const installs: Install[] = [];
  const add = (key: Expr, value: Expr): void => {
    installs.push({ key, value: valuePart(value), wrapsExisting: read.has(literalKey(key)) });
  };
  walk(constructor, (code) => {
    if (code.kind === 'assign' && code.target.kind === 'access' && isInstance(code.target.object)) {
      add(code.target.key, code.value);
    } else if (code.kind === 'call' && code.args.length === 3 && isInstance(code.args[0])) {
      const [, key, value] = code.args;
      if (key && value && FIELD_HELPER.test(calleeName(code.callee)))
        add(key, entryOf(value, 'value') ?? value);
    }
  });
  return installs;
}

const known = new WeakMap<FunctionCode, Install[]>();

/** In the order in which they happen. `name` is the only one of interest, if given. */
export function constructorInstalls({ constructorCode: code }: ClassSummary, name = ''): Install[] {
  if (!code || !mentions(code, name)) return [];
  const installs = known.get(code) ?? findInstalls(code);
  known.set(code, installs);
  return installs;
}
