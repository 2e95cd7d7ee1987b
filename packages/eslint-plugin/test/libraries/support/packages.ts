/** The real packages behind the entries of the table. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { coversVersion } from '../../../src/libraries/versions';

const { devDependencies } = JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8'));

/** The name under which a major version of a package is installed: an older one has an alias. */
function installedAs({ name, since, before }, major) {
  const isCovered = (version) => coversVersion({ majors: [major], since, before }, version);
  const [found] =
    Object.entries(devDependencies).find(([dependency, version]) =>
      dependency === name
        ? isCovered(version)
        : version.startsWith(`npm:${name}@`) && isCovered(version.split('@').at(-1)),
    ) ?? [];
  if (!found) throw new Error(`${name} ${major} is in the table, but is no development dependency`);
  return found;
}

/** Every entry once for each major version, with an import of each export under the name `cached`. */
export function versionsOf(libraries) {
  return libraries.flatMap(({ name, majors, since, before, exports, members, facts }) =>
    majors.map((major) => {
      const specifier = installedAs({ name, since, before }, major);
      const imports = exports.map((entry) => {
        const [subpath, exported] = entry.includes(':') ? entry.split(':') : ['', entry];
        // An ES module package without `exports` is imported by its files' full names.
        const ending = subpath && name === 'lodash-es' ? '.js' : '';
        const binding = exported === 'default' ? 'cached' : `{ ${exported} as cached }`;
        return `import ${binding} from '${specifier}${subpath}${ending}';`;
      });
      return { id: `${name} ${major} ${exports[0]}`, specifier, members, facts, imports };
    }),
  );
}
