import type { CacheSite } from '../../../caches/finders/site';
import { applyDecorator } from '../../../edits/apply-decorator';
import type { Edit } from '../../../edits/edit';
import { Imports } from '../../../edits/imports';
import type { Site } from '../../../edits/site';
import { hasOwnPackage, OWN_PACKAGE } from '../../../libraries/own-package';

export function markUncached(site: Site, base: CacheSite): Edit[] | undefined {
  if (!base.facts.guard && !hasOwnPackage(site.analysis.project)) return undefined;
  const imports = new Imports(site);
  const edit = applyDecorator(site, imports, base, imports.localName(OWN_PACKAGE, 'uncached'), {
    isOurs: true,
    position: 'outermost',
  });
  return edit && [...imports.edits(), edit];
}
