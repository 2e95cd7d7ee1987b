/** What the base classes put on each instance as own properties. */
import type { Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { effectOnField } from '../../../caches/probe/field-decorators';
import type { Key } from '../../../interpreter/values';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { valuePart } from '../../../syntax/build';
import { decoratorsOn } from '../cures/other-decorators';

export function installedCache(catalog: Catalog, definition: Definition): CacheSite | undefined {
  return catalog
    .cachingOf(definition, 'around')
    .caches.find(({ facts }) => facts.storage === 'installed-at-construction');
}

/** The own property that every instance has under a name, once the classes above `owner` have constructed it. */
export function installedAbove(catalog: Catalog, owner: ChainedClass, key: Key): Definition | undefined {
  const found = owner.installedAbove(key, (definition) => installedCache(catalog, definition) !== undefined);
  if (!found?.install) return found;
  if (found.install.how === 'delete' || found.member.isAutoAccessor) return undefined;
  const decorators = decoratorsOn(found);
  if (decorators.length === 0 || installedCache(catalog, found)) return found;
  // A decorator that only notes a data field may have a framework turn it into an accessor later.
  const holdsFunction = valuePart(found.member.value).kind === 'function';
  return holdsFunction && effectOnField(catalog.context, found.owner.file, decorators) === 'none'
    ? found
    : undefined;
}
