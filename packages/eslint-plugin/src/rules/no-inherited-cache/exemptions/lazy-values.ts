/** The reasons not to report a lazy value or a flag. */
import { isInternalName } from '../../../knowledge/naming';
import { only } from '../../../semantic/effects/effect';
import { placeOf } from '../../../semantic/effects/places';
import { testsOf } from '../../../semantic/effects/sources';
import { propertyName } from '../../../semantic/uses';
import { localKey } from '../../../syntax/aliases';
import { isAccessOf, isName } from '../../../syntax/build';
import { bindingOf, encloses } from '../../../syntax/scope';
import type { Exemptions } from '../../support/exemptions';
import { classInput, inputsFor } from '../class-inputs';
import { guardedBy, isReturned } from '../lazy-values';
import { givesOwnValue, looksAt, tellsClassesApart, writesTo } from '../slots';
import { staticField, usesOn } from '../statics';
import { type LazySuspect, ownerOf } from '../suspect';
import { FOR_ALL, FOR_SLOTS, type Judged } from './common';
import { isEmptyValue } from './own-copies';

export const FOR_LAZY_VALUES: Exemptions<Judged<LazySuspect>> = {
  ...FOR_ALL,
  // A test that comes after the guard is too late, since the inherited value has ended the call by then.
  ownTest: ({ subject, lazy: { write, guard } }) =>
    tellsClassesApart(subject, testsOf(write).slice(0, write.conditions.indexOf(guard) + 1)),
  ownValueInSameCall: ({ subject, slot, lazy: { write, guard } }) =>
    writesTo(subject, slot).some((other) => {
      if (other.conditions.includes(guard) || !givesOwnValue(subject, other)) return false;
      return (
        subject.effects.indexOf(other) < subject.effects.indexOf(write) ||
        tellsClassesApart(subject, testsOf(other))
      );
    }),
  keyedByClass: ({ subject, slot, lazy }) => {
    const keys = lazy.place.keys.slice(slot.keys.length);
    return (
      tellsClassesApart(subject, [lazy.write.target]) ||
      classInput(subject, slot, inputsFor(subject, keys)) !== undefined
    );
  },
  // `this.family ??= [this]` is there for the subclasses to join.
  listOfClasses: ({
    subject,
    lazy: {
      write: { value },
    },
  }) => {
    const [list] = value.kind === 'new' && isName(value.callee, 'Set') ? value.args : [value];
    const [item, other] = list?.kind === 'array' ? list.items : [];
    return (
      item !== undefined && !other && subject.isClass(item.kind === 'new' ? (item.args[0] ?? item) : item)
    );
  },
  transientState: isTransientState,
  onlyInstallsMethods,
  // A default as in `if (!this.adapter) this.adapter = adapter`, or a static function that is meant for `.call(record)`.
  notACache: (suspect) => {
    const { kind, key, lazy } = suspect;
    if (isReturned(suspect) || isFlag(suspect)) return false;
    const isOfMember = key.kind === 'name' && bindingOf(key)?.role === 'parameter';
    if (kind === 'entry' || isOfMember || lazy.write.value.kind === 'name') return true;
    const [owner, name] = [ownerOf(suspect), localKey(key)];
    if (!owner || name === undefined || suspect.slot.root.kind !== 'this' || isInternalName(name))
      return false;
    return !owner.find(name, true) && usesOn(owner, name).filter(({ role }) => role === 'read').length < 2;
  },
  ...FOR_SLOTS,
};

function isFlag({ lazy: { write } }: LazySuspect): boolean {
  return write.value.kind === 'literal' || write.value.kind === 'unary';
}

/** A subclass inherits a default or patched method together with its flag, and must not be patched twice. */
function onlyInstallsMethods(suspect: LazySuspect): boolean {
  const { subject, lazy } = suspect;
  if (!isFlag(suspect))
    return lazy.write.value.kind === 'function' && !isReturned(suspect) && !isMadeByFactory(suspect);
  const work = guardedBy(subject, lazy).filter(
    (it) => (it.kind === 'write' || it.kind === 'call') && !it.callback && it !== lazy.write,
  );
  if (ownerOf(suspect))
    return work.length > 0 && work.every((it) => it.kind === 'write' && it.value.kind === 'function');
  // A plugin or an instrumentation that is given a class: `Vue.prototype.$http = http`, `proto.render = wrap(proto.render)`.
  return only('write', work).some(({ target, value }) => {
    if (target.kind !== 'access' || localKey(target.key) === undefined || !subject.isClass(target.object))
      return false;
    const wrapsIt = value.kind === 'call' && value.args.some((arg) => looksAt(arg, placeOf(target)));
    return value.kind === 'function' || wrapsIt || isAccessOf(target.object, 'prototype');
  });
}

/** The function in `klass.names = listOf(klass)` is a result like any other. */
function isMadeByFactory({ subject, lazy }: LazySuspect): boolean {
  const { value, helpers } = lazy.write;
  const writer = helpers.at(-1)?.code ?? subject.code;
  return value.kind === 'function' && !encloses(writer.scope, value.scope);
}

/** A lock or a gesture that is under way is set and emptied again. A reset is no such thing: it does not read the slot. */
function isTransientState(suspect: LazySuspect): boolean {
  const { subject, key, lazy } = suspect;
  const [owner, name] = [ownerOf(suspect), propertyName(key)];
  // `if (this.needsSetup) this.needsSetup = false` is a flag only if it starts out set.
  if (isEmptyValue(lazy.write.value)) {
    const initial = owner && name !== undefined ? staticField(owner, name)?.value : undefined;
    return initial?.kind !== 'literal' || !initial.value;
  }
  if (!isFlag(suspect) && isReturned(suspect)) return false;
  const later = writesTo(subject, lazy.place).filter(
    (it) => subject.effects.indexOf(it) > subject.effects.indexOf(lazy.write),
  );
  if (
    later.some(
      ({ value, conditions }) =>
        isEmptyValue(value) && conditions.every((it) => lazy.write.conditions.includes(it)),
    )
  )
    return true;
  const uses =
    owner && name !== undefined
      ? usesOn(owner, name).filter(({ enclosing }) => enclosing !== subject.code)
      : [];
  const readers = new Set(uses.filter(({ role }) => role === 'read').map(({ enclosing }) => enclosing));
  const inlined = new Set<unknown>(subject.effects.map(({ source }) => source));
  return uses.some(
    ({ value, enclosing, parent }) =>
      isEmptyValue(value) && readers.has(enclosing) && !inlined.has(parent?.code),
  );
}
