import { Attachment } from '../../attachment';
import type { Cache } from '../../caches/cache';
import type { Wanted } from '../../caches/catalog';
import type { CacheSite } from '../../caches/finders/site';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { effectsOf } from '../../semantic/effects/effects-of';
import { calledFunction, returnedKind } from '../../semantic/value-kind';
import {
  mayBeIteratorType,
  mayExportGenerator,
  mayGiveIterator,
  mayKeepIterator,
  mayKeepResult,
} from '../../shortcuts';
import { calleeName, literalKey, withoutCall } from '../../syntax/build';
import type { ClassSummary, Expr, FunctionCode } from '../../syntax/code';
import { isCursor } from './cursors';

/** The body of a member is searched for a cache only if there may be an iterator in it. */
export const reachForIterators: Wanted = (code, definition) => {
  const isWorthReading =
    definition &&
    mayBeIteratorType(code.returnType) &&
    mayKeepResult(code) &&
    mayHaveIterator(code, definition.owner, false);
  return isWorthReading ? 'everywhere' : 'around';
};

function mayHaveIterator(code: FunctionCode, owner: ChainedClass, isKnownToCache: boolean): boolean {
  const mayBeGenerator = (name: string): boolean => {
    const callee: Expr = { kind: 'name', name, scope: code.scope };
    const source = owner.sourceOfImport(callee);
    if (source && !mayExportGenerator(source.text, source.name)) return false;
    const value = calledFunction(callee, owner);
    return value !== undefined && mayGiveIterator({ value });
  };
  return mayKeepIterator(code, isKnownToCache, () => iteratorSources(owner.summary), mayBeGenerator);
}

const sources = new Attachment<ClassSummary, string[]>();

function iteratorSources(summary: ClassSummary): string[] {
  return sources.obtain(summary, () =>
    summary.members.filter(mayGiveIterator).flatMap(({ key }) => literalKey(key) ?? []),
  );
}

/** Whether a cache hands its second caller the iterator that the first has used up. */
export function keepsIterator({ site, facts, code }: Cache): boolean {
  if (facts.holds !== 'results') return false;
  if (code.isGenerator) return site?.applied.form !== 'by-hand' && !(site && isRunAsTask(site));
  if (!site || facts.givesCopies || !mayHaveIterator(code, site.definition.owner, true)) return false;
  const effects = site.applied.form === 'by-hand' ? site.applied.effects : effectsOf(code);
  return returnedKind(site.definition, code, effects) === 'iterator' && !isCursor(site, code, effects);
}

/** A decorator below the cache, such as `@flow` or `@task`, runs the generator and gives its result. */
function isRunAsTask({ definition: { member }, applied }: CacheSite): boolean {
  const position = applied.form === 'decorator' ? member.decorators.indexOf(applied.use) : -1;
  return member.decorators
    .slice(position + 1)
    .some(({ expr }) => /^(?:co|coroutine|flow|\w*task)$/i.test(calleeName(withoutCall(expr))));
}
