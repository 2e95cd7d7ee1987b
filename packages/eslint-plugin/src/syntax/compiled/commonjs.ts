/** `require`, and the helpers that compilers emit in place of `import` and `export`. */
import {
  access,
  calleeName,
  entryOf,
  finalReturn,
  isMethodOf,
  isName,
  literalKey,
  UNDEFINED,
} from '../build';
import type { Call, Expr } from '../code';
import { type Extraction, recordWrite } from '../context';
import { bindingOf } from '../scope';

function isExports(expr: Expr | undefined): boolean {
  return expr !== undefined && (isName(expr, 'exports') || isMethodOf(expr, 'module', 'exports'));
}

/** A minifier leaves the helper a name of a letter or two. */
const INTEROP_HELPER = /^__import(?:Default|Star)|interop|^__toESM|^[\w$]{1,2}$/i;

/** Notes the exports that a call makes, and gives a simpler expression for it where there is one. */
export function simplifyModuleCall(extraction: Extraction, { callee, args }: Call): Expr | undefined {
  const [first, second, third] = args;
  if (!first) return undefined;

  if (isName(callee, 'require')) {
    const specifier = literalKey(first);
    return specifier === undefined ? undefined : { kind: 'module', specifier, isRequired: true };
  }

  const required = first.kind === 'module' ? first : second?.kind === 'module' ? second : undefined;
  if (required) {
    if (args.some(isExports) || /^(?:__export|__reExport)$/.test(calleeName(callee))) {
      extraction.summary.starExports.push(required.specifier);
      return required;
    }
    if (required === first && INTEROP_HELPER.test(calleeName(callee)))
      return { ...required, isRequired: false };
  }

  if (isExports(first) && second && isMethodOf(callee, 'Object', 'defineProperty')) {
    const getter = entryOf(third, 'get');
    const value = getter?.kind === 'function' ? finalReturn(getter) : entryOf(third, 'value');
    if (value) recordWrite(extraction, access(first, second), value);
    return undefined;
  }

  if (args.length === 2 && second?.kind === 'object')
    return exportTable(extraction, callee, first, second.entries);
  if (args.length === 1) return starLoop(extraction, callee, first) ?? exportObject(extraction, first);
  return undefined;
}

/** `__export(exports, { Base: () => Base })` from esbuild and SWC, and `Object.assign(exports, { Base })`. */
function exportTable(
  extraction: Extraction,
  callee: Expr,
  target: Expr,
  entries: { key: Expr | undefined; value: Expr }[],
): Expr | undefined {
  const isAssign = isMethodOf(callee, 'Object', 'assign') && isExports(target);
  const isTable =
    target.kind === 'name' && callee.kind === 'name' && /^_+export|^[\w$]{1,2}$/.test(callee.name);
  if (!isAssign && !isTable) return undefined;

  const exported: [string, Expr][] = [];
  for (const entry of entries) {
    const key = literalKey(entry.key);
    const value = isAssign
      ? entry.value
      : entry.value.kind === 'function'
        ? finalReturn(entry.value)
        : undefined;
    if (key === undefined || !value) return undefined;
    exported.push([key, value]);
  }
  for (const [key, value] of exported) recordWrite(extraction, access(target, key), value);
  if (target.kind === 'name') extraction.exportObjects.push(target);
  return UNDEFINED;
}

/** esbuild's `__toCommonJS(entry_exports)`. */
function exportObject({ exportObjects }: Extraction, argument: Expr): Expr | undefined {
  const isExportObject =
    argument.kind === 'name' &&
    exportObjects.some(
      (object) => object.name === argument.name && bindingOf(object) === bindingOf(argument),
    );
  return isExportObject ? argument : undefined;
}

/** `Object.keys(_base).forEach(function (key) { ... })` at the top of a file: Babel's and Rollup's `export *`. */
function starLoop(extraction: Extraction, callee: Expr, callback: Expr): Expr | undefined {
  if (callback.kind !== 'function' || callee.kind !== 'access' || literalKey(callee.key) !== 'forEach')
    return undefined;
  const keys = callee.object;
  if (keys.kind !== 'call' || !isMethodOf(keys.callee, 'Object', 'keys')) return undefined;
  const [source] = keys.args;
  if (source?.kind !== 'name' || extraction.scope !== extraction.summary.scope) return undefined;
  const module = extraction.writes.find(({ target }) => isName(target, source.name))?.value;
  if (module?.kind !== 'module') return undefined;
  extraction.summary.starExports.push(module.specifier);
  return UNDEFINED;
}
