/** Whether a function returns a promise. `value-kind.ts` looks through promises, so it cannot tell. */
import { isBuiltin } from 'node:module';
import { Closure, type Frame } from '../interpreter/values';
import { isPureGlobal } from '../knowledge/built-ins';
import { isNamed } from '../knowledge/naming';
import { importBehind, localKey, valueBehind } from '../syntax/aliases';
import { isName } from '../syntax/build';
import type { Call, Expr, FunctionCode, MemberSummary } from '../syntax/code';
import { typeNames } from './annotations';
import { builtInName, methodCalled } from './built-in-calls';
import type { ChainedClass, Definition } from './classes/class-chain';
import { only } from './effects/effect';
import { effectsOf } from './effects/effects-of';
import { isLookUp, isSamePlace, placeOf } from './effects/places';
import { returnsIn } from './effects/sources';
import { alternativesOf, isThis, parameterIndex } from './effects/values';
import { kindOf } from './value-kind';

export type Answer = 'yes' | 'maybe' | 'no';

/** Calls are followed this deep. */
const MAX_CALLS = 8;

/** Types that may be anything. A name of one letter is a type parameter. */
const OPEN_TYPES = new Set(['any', 'unknown', 'object', 'ReturnType']);

function strongest(answers: Answer[]): Answer {
  return answers.includes('yes') ? 'yes' : answers.includes('maybe') ? 'maybe' : 'no';
}

/** A type is taken at its word, unless the code shows a promise. */
export function withAnnotation(answer: Answer, annotation: string | undefined): Answer {
  const names = typeNames(annotation);
  if (names.some((name) => isNamed('promise', name))) return 'yes';
  const isOpen = names.length === 0 || names.some((name) => name.length === 1 || OPEN_TYPES.has(name));
  return answer === 'maybe' && !isOpen ? 'no' : answer;
}

/** Where an expression stands. Outside a class member, `member` is missing and `this` is unknown. */
interface Position {
  code: FunctionCode;
  frame: Frame;
  member: Definition | undefined;
  depth: number;
}

export function returnsPromise(definition: Definition, code: FunctionCode): Answer {
  const { owner } = definition;
  return new PromiseFinder(owner).ofFunction({
    code,
    frame: owner.value.frame,
    member: definition,
    depth: 0,
  });
}

class PromiseFinder {
  readonly #answers = new Map<Expr, Answer>();

  constructor(private readonly receiver: ChainedClass) {}

  ofFunction(at: Position): Answer {
    const { code, depth } = at;
    if (code.isAsync || code.isGenerator) return code.isGenerator ? 'no' : 'yes';
    const answer = depth > MAX_CALLS ? 'maybe' : this.#once(code, () => this.#ofBody(at));
    return withAnnotation(answer, code.returnType);
  }

  /** A recursive call adds nothing to what its function returns. */
  #once(expr: Expr, examine: () => Answer): Answer {
    if (!this.#answers.has(expr)) this.#answers.set(expr, 'no').set(expr, examine());
    return this.#answers.get(expr) ?? 'no';
  }

  #ofBody(at: Position): Answer {
    const effects = effectsOf(at.code);
    const writes = only('write', effects);
    const returned = returnsIn(effects).flatMap(({ value }) => alternativesOf(value));
    // `this._rows` holds what the function has stored there.
    const values = returned.flatMap((value) => {
      const stored = writes.filter(
        ({ target }) => isLookUp(value) && isSamePlace(placeOf(target), placeOf(value)),
      );
      return stored.length > 0 ? stored.map((write) => write.value) : [value];
    });
    return strongest(values.map((value) => this.#ofValue(value, at)));
  }

  #ofValue(value: Expr, at: Position): Answer {
    return strongest(
      alternativesOf(valueBehind(value)).map((expr) => this.#once(expr, () => this.#examine(expr, at))),
    );
  }

  #examine(expr: Expr, at: Position): Answer {
    switch (expr.kind) {
      case 'new':
        return isName(expr.callee, 'Promise') ? 'yes' : 'no';
      case 'call':
        return this.#ofCall(expr, at);
      case 'access':
        return this.#ofProperty(expr, at);
      case 'name': {
        const parameter = at.code.parameters[parameterIndex(expr, at.code) ?? -1];
        if (!parameter) return 'no';
        // A helper may hand back what it was given.
        return withAnnotation(at.depth > 0 ? 'maybe' : 'no', parameter.annotation);
      }
      case 'module':
        return expr.isRequired ? 'no' : 'yes';
      case 'unknown':
        return expr.parts.length > 0 ? 'maybe' : 'no';
      default:
        return 'no';
    }
  }

  /** A property that is only read was made elsewhere, and counts as a promise only if the class shows one. */
  #ofProperty(expr: Expr, at: Position): Answer {
    const definition = this.#memberAt(expr, at);
    if (definition?.member.kind === 'getter') return this.#ofMember(definition, at);
    const name = expr.kind === 'access' && at.member && isThis(expr.object) ? localKey(expr.key) : undefined;
    const fields = name === undefined ? [] : this.receiver.installs(name, name.startsWith('#'));
    const holdsPromise = ({ annotation, value }: MemberSummary) =>
      withAnnotation(this.#ofValue(value, at), annotation) === 'yes';
    return fields.some(({ member }) => holdsPromise(member)) ? 'yes' : 'no';
  }

  #ofCall(call: Call, at: Position): Answer {
    const { callee } = call;
    const definition = this.#memberAt(callee, at);
    if (definition?.member.kind === 'method') return this.#ofMember(definition, at);

    const [global = ''] = builtInName(callee)?.split('.') ?? [];
    if (global === 'Promise' || global === 'fetch') return 'yes';
    if (isPureGlobal(global) || ['Date', 'Symbol', 'require'].includes(global)) return 'no';
    const { specifier = '.', path = [] } = importBehind(callee) ?? {};
    if (isBuiltin(specifier)) return [...specifier.split('/'), ...path].includes('promises') ? 'yes' : 'no';

    const called =
      callee.kind === 'function' ? { code: callee, frame: at.frame } : this.#closureAt(callee, at);
    if (called) {
      const member = called.code.isArrow && callee.kind === 'function' ? at.member : undefined;
      return this.ofFunction({ code: called.code, frame: called.frame, member, depth: at.depth + 1 });
    }
    return this.#ofBuiltInMethod(call);
  }

  #ofBuiltInMethod(call: Call): Answer {
    const method = methodCalled(call);
    if (!method?.returns || call.callee.kind !== 'access') return 'maybe';
    if (method.returns === 'promise') return 'yes';
    const kind = kindOf(call.callee.object, this.receiver);
    if (method.of.some((type) => type === kind)) return 'no';
    // Databases and stores have asynchronous methods with the names `find`, `get`, `has` and `keys`.
    return method.returns === 'item' || method.of.includes('map') || method.of.includes('set')
      ? 'maybe'
      : 'no';
  }

  #ofMember(member: Definition, { depth }: Position): Answer {
    const code = member.member.value;
    if (code.kind !== 'function') return 'maybe';
    return this.ofFunction({ code, frame: member.owner.value.frame, member, depth: depth + 1 });
  }

  /** The method or accessor that `this.x` or `super.x` stands for. */
  #memberAt(expr: Expr, { member }: Position): Definition | undefined {
    const name = expr.kind === 'access' ? localKey(expr.key) : undefined;
    if (expr.kind !== 'access' || name === undefined || !member) return undefined;
    if (expr.object.kind === 'super') return member.owner.inherited(name, member.isStatic);
    return isThis(expr.object) ? this.receiver.find(name, member.isStatic) : undefined;
  }

  /** The function that `load` or `Rows.load` stands for. */
  #closureAt(callee: Expr, { frame }: Position): Closure | undefined {
    let root = callee;
    while (root.kind === 'access') root = root.object;
    const value =
      root.kind === 'name' || root.kind === 'module' ? this.receiver.evaluate(callee, frame) : undefined;
    return value instanceof Closure ? value : undefined;
  }
}
