import fc from 'fast-check';
import { findOverrides } from 'method-cache';
import { expect, test } from 'vitest';
import { createProject } from '../support/project';
import { run } from '../support/run';

const NAMES = ['a', 'b', '[tag]'];

const member = fc.record({
  name: fc.constantFrom(...NAMES),
  isStatic: fc.oneof({ arbitrary: fc.constant(false), weight: 3 }, fc.constant(true)),
  kind: fc.constantFrom('method', 'method', 'getter', 'getter', 'setter'),
  decorator: fc.constantFrom(
    '',
    '',
    '',
    'methodCache',
    'methodCache',
    'methodCache({ ttl: 9 })',
    'methodCache({ final: true })',
    'uncached',
  ),
  usesSyntax: fc.boolean(),
});

const hierarchy = fc.array(
  fc.record({
    parent: fc.nat(),
    isMixin: fc.boolean(),
    startsFile: fc.boolean(),
    members: fc.uniqueArray(member, {
      maxLength: 4,
      selector: ({ name, isStatic }) => `${name} ${isStatic}`,
    }),
  }),
  { minLength: 2, maxLength: 6 },
);

function declaration(name, base, members) {
  const decorated = members.map((one) => ({ ...one, decorator: one.kind === 'setter' ? '' : one.decorator }));
  const body = decorated.map(({ name, isStatic, kind, decorator, usesSyntax }) => {
    const head = { method: `${name}()`, getter: `get ${name}()`, setter: `set ${name}(value)` }[kind];
    return `${decorator && usesSyntax ? `@${decorator} ` : ''}${isStatic ? 'static' : 'public'} ${head}  {}`;
  });
  const calls = decorated
    .filter(({ decorator, usesSyntax }) => decorator && !usesSyntax)
    .map(
      (one) =>
        `decorate(${name}${one.isStatic ? '' : '.prototype'}, ${one.name === '[tag]' ? 'tag' : `'${one.name}'`}, ${one.decorator});`,
    );
  return [`class ${name} ${base ? `extends ${base} ` : ''}{`, ...body, '}', ...calls].join('\n');
}

/** Spreads the classes over files, each of which imports the one before it. */
function write(classes) {
  const header =
    "import { decorate, methodCache, uncached } from 'method-cache';\nimport { tag } from './tag';\n";
  const files = [header];
  classes.forEach(({ parent, isMixin, startsFile, members }, index) => {
    if (startsFile && index > 0) {
      const earlier = classes.slice(0, index).map((_, other) => `C${other}`);
      files.push(
        `${header}import { ${earlier.join()} } from './file${files.length - 1}';\nexport * from './file${files.length - 1}';\n`,
      );
    }
    // Mostly the class just before, so that chains grow long.
    const base = index > 0 && `C${parent % 3 === 0 ? parent % index : index - 1}`;
    files[files.length - 1] +=
      isMixin && base
        ? `function mixin${index}(Base) {\n${declaration(`C${index}`, 'Base', members)}\nreturn C${index};\n}\nexport const C${index} = mixin${index}(${base});\n`
        : `export ${declaration(`C${index}`, base, members)}\n`;
  });
  return files;
}

function linted(project, name) {
  const lines = project.read(name).split('\n');
  return project.lint(name).map(({ messageId, line, message }) => {
    const subclass = /class (\w+)/.exec(lines.slice(0, line).findLast((text) => text.includes('class ')))[1];
    const [, base, member] = /^(\w+) .*?caches '\[?(\w+)\]?'/.exec(message);
    return `${messageId} ${subclass}.${member} below ${base}`;
  });
}

test.each(['standard', 'legacy'])(
  'the rule reports what the guard finds, under %s decorators',
  (convention) => {
    const project = createProject({ 'tag.ts': "export const tag = Symbol('tag');" });
    const seen = { uncached: 0, final: 0 };
    fc.assert(
      fc.property(hierarchy, (classes) => {
        const files = write(classes).map((text, index) => [`file${index}.ts`, text]);
        project.write(Object.fromEntries(files));
        const found = Object.values(run(project, files.at(-1)[0], convention))
          .flatMap((Class) => findOverrides(Class).filter(({ subclass }) => subclass === Class))
          .map(({ code, subclass, member, base }) => {
            seen[code]++;
            return `${code} ${subclass.name}.${member.description ?? member} below ${base.name}`;
          });
        expect(files.flatMap(([name]) => linted(project, name)).sort()).toEqual(found.sort());
      }),
      { seed: 20_261_221, numRuns: 150 },
    );
    expect(Math.min(seen.uncached, seen.final)).toBeGreaterThan(20);
  },
);
