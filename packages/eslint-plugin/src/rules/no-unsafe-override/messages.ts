/** Each message names the cause, says what goes wrong, and gives one cure. */
import { isAbsolute, relative } from 'node:path';
import { Cache } from '../../caches/cache';
import type { CacheSite } from '../../caches/finders/site';
import type { Key } from '../../interpreter/values';
import { hasOwnPackage } from '../../libraries/own-package';
import { isInstalled } from '../../project/packages';
import type { Project } from '../../project/project';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { valuePart } from '../../syntax/build';
import type { CacheVerdict, Collision, Mutation, PlainVerdict, Reader, Verdict } from './case';
import { adviceFor } from './cures/advice';
import { ADVICE, type Terms } from './cures/advice-text';
import type { Cures } from './cures/cures';
import { decoratorsOn } from './cures/other-decorators';
import type { Judged } from './file-verdicts';

export const MESSAGES = {
  final:
    "{{base}} caches '{{member}}' and declares it final, so {{override}} warns or throws in development. {{cure}}.",
  hidden: '{{cause}}, so {{outcome}}. {{cure}}.',
  missingSuper: '{{cause}}, and super sees only prototypes, so {{outcome}}. {{cure}}.',
  readTooEarly: "The constructor of {{base}} uses '{{member}}' before {{cause}}, so {{outcome}}. {{cure}}.",
  resetByField: 'The constructor of {{base}} {{cause}}, but this field then {{outcome}}. {{cure}}.',
  skipped: '{{base}} {{cause}} on first use. {{outcome}}. {{cure}}.',
  sharedSlot: "{{base}} and {{override}} cache '{{member}}' in {{cause}}. {{outcome}}. {{cure}}.",
  mutatesCache:
    "{{base}} caches '{{member}}', and {{override}} mutates that value{{cause}}, so {{outcome}}. {{cure}}.",
  uncached: '{{base}} {{cause}}, but {{outcome}}. {{cure}}.',

  cacheOverride: 'Cache the override in the same way as its base.',
  markUncached: 'Mark the override @uncached, to say that it should run on every use.',
  extractMethod: "Have the cached member call a plain method, '{{method}}', and override that.",
  copyValue: 'Mutate a copy of the cached value.',
  convertToMethod: "Make '{{member}}' a method of {{base}}, and bind it in the constructor.",
  convertToField: 'Make the override an arrow-function field.',
  declareField: "Make this a 'declare' field, which only gives a type.",
  removeField: 'Remove the field.',
};

interface Wording extends Terms {
  /** The class, with its file if that is another. */
  baseWithFile: string;
  /** "this override", unless it stands in a mixin of another file. */
  subject: (noun: string) => string;
  override: Definition | undefined;
}

export function messageData(project: Project, judged: Judged, cures: Cures): Record<string, string> {
  const { verdict, override } = judged;
  const words = wordingOf(project, judged);
  const [cause, outcome] = verdict.base ? explainCache(verdict, words) : explainField(verdict, words);
  return {
    base: words.baseWithFile,
    member: words.member,
    override: words.subject('override'),
    cause,
    outcome,
    cure: ADVICE[adviceFor(verdict, override, cures)](words),
  };
}

function baseOf(verdict: Verdict): ChainedClass {
  if (verdict.base) return verdict.base.definition.owner;
  return 'constructing' in verdict ? verdict.constructing : verdict.culprit.owner;
}

function wordingOf(project: Project, { key, override, verdict }: Judged): Wording {
  const base = baseOf(verdict);
  const member = nameOf(key);
  const access = typeof key === 'string' ? `.${member}` : member;
  const cause = verdict.base ? verdict.base.definition : verdict.culprit;
  const value = valuePart(cause.member.value);
  const dropped = override?.member.kind === 'field' ? override : cause;
  const isOurs = verdict.base?.facts.guard !== undefined;
  const position = override && decoratorsOn(override).length > 0 ? ', below its other decorators' : '';
  return {
    override,
    member,
    superAccess: `super${access}`,
    thisAccess: `this${access}`,
    base: base.name,
    baseWithFile: base.file === project.current ? base.name : `${base.name} (${fileOf(base, project)})`,
    subject: (noun) =>
      override && override.owner.file !== project.current
        ? `the ${noun} in the mixin of ${fileOf(override.owner, project)}`
        : `this ${noun}`,
    field: verdict.id === 'readTooEarly' ? verdict.field : '',
    repeat: {
      verb: verdict.base && isBinding(verdict.base) ? 'Bind' : 'Cache',
      how: (isOurs ? 'with @methodCache' : 'in the same way') + position,
    },
    copy: verdict.id === 'mutatesCache' && !verdict.mutation.isShallow ? 'a deep copy' : 'a copy',
    mark: isOurs ? '@uncached' : hasOwnPackage(project) ? '@uncached (from method-cache)' : undefined,
    isArrow: value.kind === 'function' && value.isArrow,
    dropped: { isTypeScript: dropped.owner.file.isTypeScript, isBare: dropped.member.isBare === true },
  };
}

function fileOf({ file: { path } }: ChainedClass, { cwd }: Project): string {
  const near = relative(cwd, path);
  const shown = isInstalled(path)
    ? path.replace(/^.*[\\/]node_modules[\\/]/, '')
    : isAbsolute(near)
      ? path
      : near;
  return shown.replaceAll('\\', '/');
}

function nameOf(key: Key): string {
  return typeof key === 'string' ? key : `[${key.description ?? 'symbol'}]`;
}

function isBinding({ facts, applied }: CacheSite): boolean {
  return facts.holds === 'function' && applied.form !== 'self-replacing';
}

type Explanation = [cause: string, outcome: string];

function explainCache(verdict: CacheVerdict, words: Wording): Explanation {
  const { member, subject, override, baseWithFile } = words;
  const { base } = verdict;
  const caches = `${isBinding(base) ? 'binds' : 'caches'} '${member}'`;
  switch (verdict.id) {
    case 'final':
      return ['', ''];
    case 'hidden':
      return [
        `${baseWithFile} ${caches} as an own property of each instance`,
        `${subject('override')} never runs`,
      ];
    case 'skipped': {
      const receiver = override?.isStatic ? 'subclass' : 'instance';
      return [`${caches} as an own property of the ${receiver}`, collisionOutcome(verdict.collision, words)];
    }
    case 'sharedSlot': {
      const store = base.code && new Cache(base.code, base.facts, base).location.text;
      return [
        store ? `the same place, '${store}'` : 'the same slot',
        collisionOutcome(verdict.collision, words),
      ];
    }
    case 'mutatesCache': {
      const { method } = verdict.mutation;
      const until = base.facts.isReactive ? ' until it is recomputed' : '';
      return [method ? ` with ${method}()` : '', mutationOutcome(verdict.mutation, words) + until];
    }
    case 'uncached':
      if (isBinding(base))
        return [caches, `${subject('override')} is not bound, so it loses 'this' as a callback`];
      return override?.member.kind === 'field'
        ? [caches, `${subject('field')} takes its place, so callers bypass the cache`]
        : [
            caches,
            `${subject('override')} is not cached, so it runs on every use and may give a new value each time`,
          ];
  }
}

function readerName({ owner, member }: Reader, override: Definition | undefined): string {
  if (!member) return `the constructor of ${owner.name}`;
  const key = owner.keyOf(member.key);
  if (key === undefined) return 'another member';
  const name = member.kind === 'setter' ? `the setter of '${nameOf(key)}'` : `'${nameOf(key)}'`;
  return owner === override?.owner ? name : `${name} of ${owner.name}`;
}

function collisionOutcome(collision: Collision, { superAccess, subject, override }: Wording): string {
  switch (collision.by) {
    case 'super':
      return `Once ${subject('override')} has used ${superAccess}, it is skipped and callers get the base's result`;
    case 'reader':
      return `Once ${readerName(collision.reader, override)} has read ${superAccess}, callers can get the base's value instead of the override's`;
    case 'misled reader':
      return `In ${readerName(collision.reader, override)}, ${superAccess} gives the override's value instead of the base's`;
    case 'other member':
      return `Using any other observable or computed member does that too, and then ${subject('override')} never runs`;
    case 'common store':
      return "All classes share it, so whichever is used second gets the other's value";
    case 'second write':
      return {
        refused: 'MobX refuses to make a member computed twice, and throws in development',
        cycle: `${superAccess} leads back to the override, so MobX throws an error about a cycle`,
        'comes-first': `The override fills it first, so ${superAccess} never computes the base's value`,
        throws: `${superAccess} stores the base's value first, so storing the override's throws a TypeError`,
        lost: `${superAccess} stores the base's value first, so later uses get that instead of the override's`,
        fails: `${superAccess} stores the base's value first, so storing the override's throws or has no effect`,
      }[collision.failure];
  }
}

function mutationOutcome({ harm }: Mutation, { override, superAccess }: Wording): string {
  switch (harm.by) {
    case 'repetition':
      return 'the change adds up with each use';
    case 'sharing':
      return 'other instances see the change too, whatever their class';
    case 'arguments':
      return "one call's change shows in calls with other arguments";
    case 'reader':
      return `${readerName(harm.reader, override)} gets the changed value from ${superAccess}`;
  }
}

function explainField(verdict: PlainVerdict, words: Wording): Explanation {
  const { member, superAccess, thisAccess, baseWithFile, subject, override } = words;
  const { culprit } = verdict;
  const isField = culprit.install?.how === 'field';
  const ownProperty = `${baseWithFile} sets '${member}' on each instance, ${isField ? 'as a field' : 'in its constructor'}`;
  switch (verdict.id) {
    case 'missingSuper':
      return [
        ownProperty,
        verdict.isCalled ? `calling ${superAccess} throws a TypeError` : `${superAccess} is undefined`,
      ];
    case 'readTooEarly':
      return [
        `${culprit.owner.name} has set 'this.${verdict.field}'`,
        verdict.isKept ? 'a wrong value is cached for good' : 'it gets a wrong value',
      ];
    case 'resetByField': {
      const stores = verdict.isLazy ? `fills the cache '${thisAccess}'` : `sets '${thisAccess}'`;
      return [
        verdict.hook === undefined ? stores : `${stores} through '${verdict.hook}'`,
        culprit.member.isBare ? 'resets it to undefined' : 'overwrites it with its initializer',
      ];
    }
    case 'hidden': {
      const kind = override?.member.kind ?? 'member';
      const outcomes = {
        'never runs':
          kind === 'field'
            ? `it hides the accessor that the decorator of ${subject('field')} defines`
            : `${subject(kind)} is hidden and never runs`,
        throws: `construction throws a TypeError: ${subject('getter')} has no setter`,
        either: `${subject('getter')} never runs or construction throws, depending on how fields are compiled`,
      };
      if (verdict.outcome !== 'redeclared') return [ownProperty, outcomes[verdict.outcome]];
      return [
        `A field without an initializer sets '${member}' to undefined on each instance`,
        `it hides the ${culprit.member.kind} of ${baseWithFile}`,
      ];
    }
  }
}
