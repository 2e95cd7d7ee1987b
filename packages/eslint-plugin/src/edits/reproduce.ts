/** Writes an expression of any file so that it means the same at a place in the linted file. */
import { OWN_PACKAGE } from '../libraries/own-package';
import { Skipped } from '../project/file-cache';
import { isTypeScriptFile } from '../project/languages';
import { isInstalled } from '../project/packages';
import type { SourceFile } from '../project/source-file';
import { originOf } from '../syntax/aliases';
import { isName, literalKey, valuePart, withoutCall } from '../syntax/build';
import type { Binding, Expr, FunctionCode, Name } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import type { Imports } from './imports';
import type { Place } from './site';
import { specifierFor } from './specifiers';

class NotReproducible extends Error {}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Gives `undefined` where that cannot be done soundly. `text` is how the expression is written, if known. */
export function reproduce(
  place: Place,
  imports: Imports,
  file: SourceFile,
  expr: Expr,
  text?: string,
): string | undefined {
  try {
    return new Printer(place, imports, file).whole(expr, text);
  } catch (error) {
    if (error instanceof NotReproducible) return undefined;
    throw error;
  }
}

class Printer {
  #inlined = 0;

  constructor(
    private readonly place: Place,
    private readonly imports: Imports,
    private readonly file: SourceFile,
  ) {}

  get #isSameFile(): boolean {
    return this.file === this.place.analysis.project.current;
  }

  whole(expr: Expr, text: string | undefined): string {
    const root = valuePart(expr);
    const callee = withoutCall(root);
    const scope = callee.kind === 'name' ? callee.scope : undefined;
    if (this.#isSameFile && text !== undefined && scope && this.#meansTheSame(text, scope)) return text;
    return this.#print(expr, true);
  }

  /** Whether every word of `text` that could be a variable or a type is the same one at the place. */
  #meansTheSame(text: string, scope: Name['scope'], own?: FunctionCode): boolean {
    // What `this` leads to may be private to the base.
    if (text.includes('#') || (this.place.style.isTypeScript && /\bthis\./.test(text)) || text.includes('\n'))
      return false;
    return [...text.matchAll(/(?<![\w$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu)].every(
      ([name]) =>
        own?.scope.bindings?.has(name) === true || bindingOf({ name, scope }) === this.#bindingHere(name),
    );
  }

  #bindingHere(name: string): Binding | undefined {
    return bindingOf({ name, scope: this.place.scope });
  }

  /** Only the decorator itself may be a call: repeating any other could make a second copy of some state. */
  #print(whole: Expr, isTop = false): string {
    const expr = valuePart(whole);
    const { quote } = this.place.style;
    switch (expr.kind) {
      case 'literal':
        return typeof expr.value === 'string' ? quote(expr.value) : String(expr.value);
      case 'name':
        return this.#name(expr, isTop);
      case 'this':
        return 'this';
      case 'access': {
        const key = literalKey(expr.key);
        if (key === undefined || !IDENTIFIER.test(key)) break;
        if (isName(expr.object, 'exports'))
          return this.imports.localName(this.#specifierOf(this.file.path), key);
        return this.#imported(expr) ?? `${this.#print(expr.object)}.${key}`;
      }
      case 'call':
        if (!isTop) break;
        return `${this.#print(expr.callee)}(${expr.args.map((arg) => this.#print(arg)).join(', ')})`;
      case 'array':
        return `[${expr.items.map((item) => this.#print(item)).join(', ')}]`;
      case 'object': {
        const entries = expr.entries.map(({ key, value, role }) => {
          const name = literalKey(key);
          if (!key) return `...${this.#print(value)}`;
          if (name === undefined || role !== 'init') throw new NotReproducible();
          const printed = this.#print(value);
          return printed === name ? name : `${IDENTIFIER.test(name) ? name : quote(name)}: ${printed}`;
        });
        return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
      }
      case 'unary':
        if (expr.value.kind !== 'literal' || expr.operator.length > 1) break;
        return expr.operator === '!' ? String(!expr.value.value) : expr.operator + this.#print(expr.value);
      case 'binary': {
        const operand = (part: Expr, isLeft: boolean) =>
          part.kind === 'binary' && !(isLeft && part.operator === expr.operator)
            ? `(${this.#print(part)})`
            : this.#print(part);
        if (expr.operator !== '*' && expr.operator !== '/') break;
        return `${operand(expr.left, true)} ${expr.operator} ${operand(expr.right, false)}`;
      }
      case 'function':
        return this.#function(expr);
      default:
    }
    throw new NotReproducible();
  }

  #function(code: FunctionCode): string {
    const { text, scope, isArrow } = code;
    if (!this.#meansTheSame(text, scope, code)) throw new NotReproducible();
    const mayHaveTypes = isTypeScriptFile(this.file.path) && /[:<!]|\b(?:as|satisfies)\b/.test(text);
    if (mayHaveTypes && !this.place.style.isTypeScript) throw new NotReproducible();
    // A method of an object literal has no keyword of its own.
    return isArrow || /^(?:async\s+)?function\b/.test(text) ? text : `function ${text}`;
  }

  #name(expr: Name, isTop: boolean): string {
    const binding = bindingOf(expr);
    if (binding === this.#bindingHere(expr.name)) return expr.name;
    if (!binding) throw new NotReproducible();
    const imported = this.#imported(expr);
    if (imported !== undefined) return imported;

    const exported = [...(this.file.summary.exports.properties ?? [])].find(([, { writes }]) =>
      writes.some((write) => write.kind === 'name' && bindingOf(write) === binding),
    );
    if (exported && !this.#isSameFile && !isInstalled(this.file.path)) {
      const [name] = exported;
      return this.imports.localName(
        this.#specifierOf(this.file.path),
        name,
        name === 'default' ? expr.name : name,
      );
    }
    const [write, other] = binding.writes;
    if (
      !write ||
      other ||
      binding.laterWrites ||
      binding.properties ||
      binding.role !== 'variable' ||
      ++this.#inlined > 16
    ) {
      throw new NotReproducible();
    }
    const printed = this.#print(write, isTop);
    return valuePart(write).kind === 'binary' ? `(${printed})` : printed;
  }

  #imported(expr: Expr): string | undefined {
    const origin = originOf(expr);
    if (!origin) return undefined;
    const name = origin.name ?? 'default';
    const preferred = name !== 'default' ? name : expr.kind === 'name' ? expr.name : 'memoize';
    return this.imports.localName(this.#rebase(origin.specifier), name, preferred);
  }

  /** The specifier that finds from the linted file what `specifier` finds from the base's. */
  #rebase(specifier: string): string {
    const { project } = this.place.analysis;
    if (specifier === OWN_PACKAGE || this.#isSameFile) return specifier;
    const target = project.locate(this.file.path, specifier);
    if (!specifier.startsWith('.')) {
      const fromHere = project.locate(project.current.path, specifier);
      if (fromHere === target || (fromHere instanceof Skipped && target instanceof Skipped)) return specifier;
    }
    if (target instanceof Skipped) throw new NotReproducible();
    return this.#specifierOf(target);
  }

  #specifierOf(path: string): string {
    const specifier = specifierFor(this.place.analysis.project, path);
    if (specifier === undefined) throw new NotReproducible();
    return specifier;
  }
}
