/** The query for what is computed once: a lazy value, a run-once flag, or a static member with a cache. */
import type { Cache } from '../../caches/cache';
import type { Effect } from '../../semantic/effects/effect';
import { type LazyWrite, lazyWrites } from '../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, isWithin, placeOf } from '../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn, testsOf } from '../../semantic/effects/sources';
import { leadsToInstance } from '../../semantic/effects/values';
import { localKey } from '../../syntax/aliases';
import { THIS } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { classInput, inputsFor } from './class-inputs';
import { Subject } from './subject';
import type { LazySuspect, MemberSuspect } from './suspect';

export function lazySuspects(subject: Subject): LazySuspect[] {
  const all = lazyWrites(subject.effects);
  return all.flatMap((lazy): LazySuspect[] => {
    const { write, place, tested, guard } = lazy;
    const [key, ...entryKeys] = subject.keysOnClass(tested) ?? [];
    if (!key || write.callback || !isSamePlace(place, tested)) return [];
    const slot = { root: place.root, keys: place.keys.slice(0, place.keys.length - entryKeys.length) };
    const isFlag = write.value.kind === 'literal' || write.value.kind === 'unary';

    // A flag stands for all that happens under its test, and a value for what is put into it there.
    const work = guardedBy(subject, lazy).filter((effect) => isFlag || fills(subject, effect, lazy));
    const values = work.flatMap((effect) => [
      ...operandsOf(effect),
      // A method that is called for its effects leaves no value behind, but a subclass may override it.
      ...(effect.kind === 'read' && leadsToInstance(effect.target.object) ? [effect.target] : []),
      ...testsOf(effect).slice(effect.conditions.indexOf(guard) + 1),
    ]);
    const kept = all.filter((other) => other.guard === guard).map((other) => other.place);
    const input = classInput(subject, slot, inputsFor(subject, values), kept);
    const kind = entryKeys.length > 0 ? 'entry' : isFlag ? 'flag' : 'value';
    return input ? [{ kind, subject, slot, key, lazy, input }] : [];
  });
}

export function isReturned({ subject, lazy }: LazySuspect): boolean {
  const returned = partsOf(returnsIn(subject.effects).map(({ value }) => value));
  return [...returned].some((part) => isLookUp(part) && isWithin(placeOf(part), lazy.place));
}

export function guardedBy({ effects }: Subject, { guard }: LazyWrite): Effect[] {
  return effects.filter(({ conditions }) => conditions.includes(guard));
}

/** `this._all.push(item)`, `addTo(this._all)` or `this.fill(this._all)`, where a subclass may override `fill`. */
function fills({ effects, member }: Subject, effect: Effect, { place }: LazyWrite): boolean {
  const isKept = (expr: Expr) => isWithin(placeOf(expr), place);
  if (effect.kind === 'write') return isKept(effect.target);
  if (effect.kind === 'call')
    return isKept(effect.call.callee) || (effect.isDropped && effect.call.args.some(isKept));
  // A method that was looked into leaves only the read of its name, which that of its argument follows.
  if (
    effect.kind !== 'read' ||
    member?.owner.find(localKey(effect.target.key) ?? '', true)?.member.kind !== 'method'
  )
    return false;
  const next = effects[effects.indexOf(effect) + 1];
  return next?.kind === 'read' && isKept(next.target);
}

export function memberSuspect(cache: Cache): MemberSuspect | undefined {
  const { code, definition, facts, effects, site } = cache;
  if (!definition?.isStatic || facts.holds !== 'results' || !facts.spansClasses) return undefined;
  const { owner, key, member } = definition;
  const name = typeof key === 'string' ? key : undefined;
  const subject = new Subject(code, { member: { owner, isStatic: true, name }, effects });
  // A getter that replaces itself may store its value, and return what it reads back.
  const replacesItself = site?.applied.form === 'self-replacing';
  const inputs = cache.inputs.filter(
    ({ reaches }) => reaches === 'value' || (replacesItself && reaches === 'effect'),
  );
  const input = classInput(subject, { root: THIS, keys: [member.key] }, inputs);
  return input && { kind: 'member', subject, cache, input };
}
