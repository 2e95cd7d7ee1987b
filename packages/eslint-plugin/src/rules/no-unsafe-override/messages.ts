/** The parts of the messages of `no-unsafe-override` that depend on the case. */
import { isAbsolute, relative } from 'node:path';
import type { Key } from '../../interpreter/values';
import { isInstalled } from '../../project/packages';
import type { Project } from '../../project/project';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import type { CacheVerdict, Collision, Mutation, PlainVerdict, Reader } from './case';
import type { Cures } from './cures/cures';
import type { Judged } from './file-verdicts';
import { cacheRemedies, plainRemedies } from './remedies';

function fileOf({ file }: ChainedClass, { current, cwd }: Project): string {
  if (file === current) return 'this file';
  const near = relative(cwd, file.path);
  const path = isInstalled(file.path)
    ? file.path.replace(/^.*[\\/]node_modules[\\/]/, '')
    : isAbsolute(near)
      ? file.path
      : near;
  return path.replaceAll('\\', '/');
}

function nameOf(key: Key): string {
  return typeof key === 'string' ? key : `[${key.description ?? 'symbol'}]`;
}

function readerName({ owner, member }: Reader, override: Definition): string {
  if (!member) return `the constructor of ${owner.name}`;
  const key = owner.keyOf(member.key);
  const name =
    key === undefined
      ? 'another member'
      : member.kind === 'setter'
        ? `the setter of '${nameOf(key)}'`
        : `'${nameOf(key)}'`;
  return owner === override.owner ? name : `${name} of ${owner.name}`;
}

const FAILURES = {
  throws: "the override's own cache then throws a TypeError when it stores its value",
  lost: "the override's own cache is lost: it runs once, and later uses get the base's value",
  fails:
    "the override's own cache cannot store its value: that throws a TypeError, or later uses get the base's value",
};

function collisionOutcome(collision: Collision, override: Definition, access: string): string {
  switch (collision.by) {
    case 'super':
      return `This override runs once; after its use of ${access} it is skipped, and callers get the base's value`;
    case 'second write':
      if (collision.failure === 'refused')
        return 'MobX refuses to make a member computed twice, and throws in development';
      if (collision.failure === 'cycle')
        return `${access} leads back to this override, so MobX throws an error about a cycle`;
      return collision.failure === 'comes-first'
        ? `The override's own cache marks the slot as filled before its body runs, so ${access} never computes the base's value`
        : `${access} stores the base's value first, and ${FAILURES[collision.failure]}`;
    case 'reader':
      return `Once ${readerName(collision.reader, override)} has read ${access}, callers can get the base's value instead of this override's`;
    case 'misled reader':
      return `In ${readerName(collision.reader, override)}, ${access} gives this override's value instead of the base's`;
    case 'other member':
      return 'The first use of any other observable or computed member does so too, and from then on this override never runs';
    case 'common store':
      return "All classes share that slot, so whichever is asked second gets the other's value";
  }
}

function mutationOutcome({ harm }: Mutation, override: Definition): string {
  switch (harm.by) {
    case 'repetition':
      return 'each use changes it once more';
    case 'sharing':
      return 'all who share that value see the change, whatever their class';
    case 'arguments':
      return 'what one call does to it is still there in calls with other arguments';
    case 'reader':
      return `${readerName(harm.reader, override)} gets the changed value from super`;
  }
}

function cacheOutcome(verdict: CacheVerdict, override: Definition, access: string): string {
  switch (verdict.id) {
    case 'final':
    case 'hidden':
      return 'this override never runs';
    case 'skipped':
    case 'sharedSlot':
      return collisionOutcome(verdict.collision, override, access);
    case 'mutatesCache':
      return `${verdict.base.facts.isReactive ? 'for as long as it is kept, ' : ''}${mutationOutcome(verdict.mutation, override)}`;
    case 'uncached':
      if (verdict.base.facts.holds === 'function')
        return 'this override is not, so it loses its receiver when it is passed as a callback';
      return override.member.kind === 'field'
        ? 'this field hides it, so callers bypass the cache'
        : 'this override is not, so it runs on every use and callers may get a new value each time';
  }
}

const HIDING = {
  'never runs': 'this override never runs',
  throws: 'constructing this class throws a TypeError: the getter has no setter',
  redeclared: 'this field hides it',
  either: 'this getter never runs, or constructing this class throws, depending on how fields are compiled',
};

function plainOutcome(verdict: PlainVerdict, access: string): string {
  switch (verdict.id) {
    case 'hidden':
      return HIDING[verdict.outcome];
    case 'resetByField':
      return verdict.hook ? `through '${verdict.hook}'` : 'itself';
    case 'missingSuper':
      return verdict.isCalled ? `calling ${access} throws a TypeError` : `${access} is undefined`;
    case 'readTooEarly':
      return `${verdict.culprit.owner.name} has set '${verdict.field}', which this override reads, so ${verdict.isKept ? 'a wrong value is cached for good' : 'it gets a wrong value'}`;
  }
}

export function sentence(parts: string[]): string {
  const text =
    parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')}, or ${parts.at(-1) ?? ''}`;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageData(
  project: Project,
  { key, override, verdict }: Judged,
  cures: Cures,
): Record<string, string> {
  const member = nameOf(key);
  const access = typeof key === 'string' ? `super.${member}` : `super${member}`;
  const isElsewhere = override && override.owner.file !== project.current;
  const mixin = isElsewhere ? `The override is in the mixin of ${fileOf(override.owner, project)}. ` : '';
  const about = (base: ChainedClass, consequence: string, remedies: string[]) => ({
    member,
    base: base.name,
    file: fileOf(base, project),
    consequence,
    remedy: mixin + sentence(remedies),
  });
  if (!verdict.base) {
    const base = 'constructing' in verdict ? verdict.constructing : verdict.culprit.owner;
    return {
      ...about(base, plainOutcome(verdict, access), plainRemedies(verdict, override, member)),
      cached: 'own',
    };
  }
  const { definition, facts, applied } = verdict.base;
  const own = override ?? definition;
  return {
    ...about(
      definition.owner,
      cacheOutcome(verdict, own, access),
      cacheRemedies(verdict, own, access, cures),
    ),
    cached: facts.holds === 'function' && applied.form !== 'self-replacing' ? 'bound' : 'cached',
    receiver: own.isStatic ? 'subclass' : 'instance',
  };
}
