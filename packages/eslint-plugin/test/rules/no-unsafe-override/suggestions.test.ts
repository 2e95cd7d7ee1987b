import { configure } from 'method-cache';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { applySuggestion, createProject } from '../../support/project';
import { compilerOptions, CONVENTIONS, run } from '../../support/run';
import { BASE, IMPORT } from '../../support/sources';

/** The output of each suggestion of the only report, by message id. */
function outputs(project, name, options) {
  const messages = project.lint(name, options);
  expect(messages).toHaveLength(1);
  const text = project.read(name);
  return Object.fromEntries(
    (messages[0].suggestions ?? []).map((one) => [one.messageId, applySuggestion(text, one)]),
  );
}

describe('every suggestion compiles, lints clean, and gives the right values with no warning', () => {
  beforeAll(() => configure({ onOverride: 'throw' }));
  afterAll(() => configure({ onOverride: undefined }));

  const KEEP = `export function keep<T>(object: object, name: string, value: T): T {
    Object.defineProperty(object, name, { value, configurable: true });
    return value;
  }`;
  const twice = (use) =>
    `const sub = new Sub();\nexport const values = async () => [String(await ${use}), String(await ${use})];\n`;
  const ALL = ['cacheOverride', 'markUncached', 'extractMethod'];

  const CASES = {
    'a getter, in one file': [
      ALL,
      `${IMPORT}class Base {\n  @methodCache\n  get x(): string {\n    return 'a';\n  }\n}
      class Sub extends Base {\n  override get x(): string {\n    return \`\${super.x},b\`;\n  }\n  peek() { return super.x; }\n}\n${twice('sub.x')}`,
    ],
    'a generic async method with optional and rest parameters': [
      ALL,
      `${IMPORT}class Base { @methodCache() async x<T>(first: T, second = 1, ...rest: number[]) { return [first, ...rest.slice(second)]; } }
      class Sub extends Base { override async x<T>(first: T) { return [...(await super.x(first)), 'b' as T]; } }\n${twice("sub.x('a')")}`,
    ],
    'a static method': [
      ALL,
      `${IMPORT}class Base { @methodCache static x() { return 'a'; } }
      class Sub extends Base { static override x() { return \`\${super.x()},b\`; } }\n${twice('Sub.x()')}`,
    ],
    'a final base': [
      ['extractMethod'],
      `${IMPORT}class Base { @methodCache({ final: true }) x() { return 'a'; } }
      class Sub extends Base { override x() { return \`\${super.x()},b\`; } }\n${twice('sub.x()')}`,
    ],
    'a base in another file, with options': [
      ['cacheOverride', 'markUncached'],
      `import { Keyed } from './bases';\nclass Sub extends Keyed { override x(user: { id: string }) { return \`\${super.x(user)},b\`; } }\n${twice("sub.x({ id: 'a' })")}`,
    ],
    'a base that uses decorate': [
      ['cacheOverride', 'markUncached'],
      `import { Called } from './bases';\nclass Sub extends Called { override x() { return \`\${super.x()},b\`; } }\n${twice('sub.x()')}`,
    ],
    'a class expression in a mixin': [
      ['cacheOverride', 'markUncached'],
      `import { Listed } from './bases';
      const Mixin = (Base: typeof Listed) => class extends Base {\n override get x() { return [...super.x, 'b']; }\n};
      const Sub = Mixin(Listed);\n${twice('sub.x')}`,
    ],
    'an override that changes an array': [
      ['copyValue'],
      `import { Listed } from './bases';\nclass Sub extends Listed { override get x() { const all = super.x; all.push('b'); return all; } }\n${twice('sub.x')}`,
    ],
    'an override that changes an awaited set': [
      ['copyValue', 'extractMethod'],
      `${IMPORT}class Base { @methodCache async x() { return new Set(['a']); } }
      class Sub extends Base { override async x() { const all = await super.x(); all.add(all.has('b') ? 'c' : 'b'); return all; } }
      ${twice('sub.x().then((all) => [...all])')}`,
    ],
    'a getter that replaces itself through a helper': [
      ['cacheOverride'],
      `import { Kept } from './bases';\nclass Sub extends Kept { override get x(): string { if (!this) return ''; return \`\${super.x},b\`; } }\n${twice('sub.x')}`,
    ],
  };

  const BASES = `import { decorate, methodCache } from 'method-cache';
    import { keep } from './keep';
    export const SIZE = 5;
    export class Keyed {
      @methodCache({ ttl: 60 * 1000, maxSize: SIZE, key: (user: { id: string }) => user.id })
      x(user: { id: string }) { return user.id; }
    }
    export class Called { x() { return 'a'; } }
    decorate(Called.prototype, 'x', methodCache);
    export class Listed { @methodCache get x() { return ['a']; } }
    export class Kept { get x() { return keep(this, 'x', 'a' as string); } }`;

  test.each(CONVENTIONS)('under %s decorators', async (convention) => {
    const project = createProject({ 'keep.ts': KEEP, 'bases.ts': BASES });
    const fixed = [];
    for (const [title, [expected, source]] of Object.entries(CASES)) {
      const all = outputs(project.write({ 'main.ts': source }), 'main.ts');
      expect(Object.keys(all), title).toEqual(expected);
      for (const output of Object.values(all)) {
        const name = `fixed${fixed.length}.ts`;
        fixed.push(project.path(name));
        expect(project.write({ [name]: output }).reports(name, { config: 'strict' }), output).toEqual([]);
        expect(await run(project, name, convention).values(), output).toEqual(['a,b', 'a,b']);
      }
    }
    const options = {
      ...compilerOptions(convention),
      module: ts.ModuleKind.Preserve,
      strict: true,
      noImplicitOverride: true,
      types: [],
      lib: ['lib.es2022.d.ts'],
    };
    const problems = ts.getPreEmitDiagnostics(ts.createProgram(fixed, { ...options, skipLibCheck: true }));
    expect(
      problems.map(
        ({ file, messageText }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${file?.text}`,
      ),
    ).toEqual([]);
  });
});

describe('a suggestion that would do harm is left out', () => {
  const OVERRIDE = 'x(a) { return super.x(a) + 1; }';

  test.each([
    ['extractMethod', 'x(a) {}', 'x(a) { return A.prototype.x.call(this, a); }'],
    ['extractMethod', 'x(a) {}', "x(a) { return withoutCache(this, 'x', A)(a); }"],
    ['extractMethod', 'x(a = 1) {}', 'x(a = 5) { return super.x(a) + 1; }'],
    ['extractMethod', 'x() { return { a: 1 }; }', 'x() { return { ...super.x(), b: 2 }; }'],
    ['extractMethod', 'protected x(a) {}', OVERRIDE],
    ['extractMethod', 'x(a) {}', OVERRIDE, '', 'abstract x(a);'],
    ['extractMethod', 'static x(a) {}', `static ${OVERRIDE}`, '{ store: () => shared }'],
    ['extractMethod', 'x(a) {}', 'x(a) { return a + super.x(a); }', '{ key: (a) => a.trim() }'],
    ['cacheOverride', 'x(a) {}', 'x(a) { return a + super.x(a); }', '{ key: (a) => a.trim() }'],
    ['cacheOverride', 'x(a) {}', 'x(a, b?) { return super.x(a) + b; }', '{ store: () => new Map() }'],
    ['cacheOverride', 'x(a) {}', OVERRIDE, '{ key(a) { return this.secret + a; } }'],
    ['copyValue', 'x(): [number, number] { return [2, 1]; }', 'x() { return super.x().reverse(); }'],
    [
      'copyValue',
      'x(a) { if (a) return { a }; }',
      'x(a) { const value = super.x(a); if (value) value.a++; return value; }',
    ],
    ['copyValue', 'x() { return new Rows(); }', 'x() { const rows = super.x(); rows.push(1); return rows; }'],
  ])('%s for %s and %s', (id, member, override, options = '', between = '') => {
    const file = (...parts) => ({
      'main.ts': `${IMPORT}class A { @methodCache(${parts[2]}) ${parts[0]} }\nabstract class M extends A { ${parts[3]} }\nclass B extends M { ${parts[1]} }`,
    });
    const harmless =
      id === 'copyValue'
        ? ['x() { return [2, 1]; }', 'x() { return super.x().reverse(); }']
        : ['x(a): number { return 1; }', 'x(a): number { return super.x(a) + 1; }'];
    expect(outputs(createProject(file(...harmless, '{ key: (a) => a }', '')), 'main.ts')).toHaveProperty(id);
    expect(outputs(createProject(file(member, override, options, between)), 'main.ts')).not.toHaveProperty(
      id,
    );
  });
});

describe("edits keep the file's style", () => {
  test.each([
    [
      'tabs, double quotes, CRLF and no semicolons',
      'sub.ts',
      'import { Base } from "./base" // why\r\n\r\nclass Sub extends Base {\r\n\t/** Doc. */\r\n\tget area() { return 2 }\r\n}\r\n',
      'import { uncached } from "method-cache"\r\nimport { Base } from "./base" // why\r\n\r\nclass Sub extends Base {\r\n\t/** Doc. */\r\n\t@uncached\r\n\tget area() { return 2 }\r\n}\r\n',
    ],
    [
      'an import over several lines',
      'sub.ts',
      "import {\n  clearCache,\n} from 'method-cache';\nimport { Base } from './base';\nclass Sub extends Base { get area() {} }",
      "import {\n  clearCache,\n  uncached,\n} from 'method-cache';\nimport { Base } from './base';\nclass Sub extends Base { @uncached get area() {} }",
    ],
    [
      'a namespace import',
      'sub.ts',
      "import * as mc from 'method-cache';\nimport { Base } from './base';\nclass Sub extends Base { get area() {} }",
      "import * as mc from 'method-cache';\nimport { Base } from './base';\nclass Sub extends Base { @mc.uncached get area() {} }",
    ],
    [
      'a type import, and a name that is taken',
      'sub.ts',
      "import type { Options } from 'method-cache';\nimport { Base } from './base';\nconst f = (uncached) => { class Sub extends Base { get area() {} } };",
      "import type { Options } from 'method-cache';\nimport { uncached as uncached2 } from 'method-cache';\nimport { Base } from './base';\nconst f = (uncached) => { class Sub extends Base { @uncached2 get area() {} } };",
    ],
    [
      'JavaScript, with a byte-order mark and non-ASCII text',
      'sub.js',
      "\uFEFFimport { Base } from './base.js';\n// 面积 😀\nexport class Süb extends Base {\n  get area() {}\n}\n",
      "\uFEFFimport { decorate, uncached } from 'method-cache';\nimport { Base } from './base.js';\n// 面积 😀\nexport class Süb extends Base {\n  get area() {}\n}\ndecorate(Süb.prototype, 'area', uncached);\n",
    ],
    [
      'CommonJS',
      'sub.cjs',
      "#!/usr/bin/env node\n'use strict';\nconst { decorate } = require('method-cache');\nmodule.exports = class extends require('./base').Base {\n    get area() {}\n};",
      "#!/usr/bin/env node\n'use strict';\nconst { decorate, uncached } = require('method-cache');\nmodule.exports = class extends require('./base').Base {\n    get area() {}\n\n    static {\n        decorate(this.prototype, 'area', uncached);\n    }\n};",
    ],
    [
      'a file with no import, below its header',
      'sub.cjs',
      "#!/usr/bin/env node\n// @ts-check\n/** Doc. */\nclass Sub extends require('./base').Base { get area() {} }",
      "#!/usr/bin/env node\n// @ts-check\nconst { decorate, uncached } = require('method-cache');\n\n/** Doc. */\nclass Sub extends require('./base').Base { get area() {} }\ndecorate(Sub.prototype, 'area', uncached);",
    ],
  ])('%s', (_title, name, before, after) => {
    expect(outputs(createProject({ 'base.ts': BASE, [name]: before }), name).markUncached).toBe(after);
  });
});

describe("caching an override keeps the base's options, or is left out", () => {
  function decoratorFor(declarations, decorator, parameters = 'a') {
    const project = createProject({
      'shapes/presets.ts': `${IMPORT}export const brief = methodCache({ ttl: 5 });`,
      'shapes/base.ts': `${IMPORT}${declarations}\nexport class Base<T> { #id = 1; @${decorator} x(a) {} }`,
      'sub.ts': `import { Base } from './shapes/base.js';\nclass Sub extends Base {\nx(${parameters}) {} }`,
    });
    return outputs(project, 'sub.ts').cacheOverride?.replace(
      /class Sub.*\n|\nx\(.*|.*'method-cache';\n/g,
      '',
    );
  }
  const FIRST_LINE = "import { Base } from './shapes/base.js';\n";

  test.each([
    [
      '',
      "methodCache({ ttl: 5, onOverride: 'throw' })",
      `${FIRST_LINE}@methodCache({ ttl: 5, onOverride: 'throw' })`,
    ],
    ['const TTL = 5;', 'methodCache({ ttl: TTL })', `${FIRST_LINE}@methodCache({ ttl: 5 })`],
    [
      'export const ttl = 5;',
      'methodCache({ ttl })',
      "import { Base, ttl } from './shapes/base.js';\n@methodCache({ ttl })",
    ],
    ['const cached = methodCache({ maxSize: 2 });', 'cached', `${FIRST_LINE}@methodCache({ maxSize: 2 })`],
    [
      "import { brief } from './presets.js';",
      'brief',
      `${FIRST_LINE}import { brief } from './shapes/presets.js';\n@brief`,
    ],
    [
      '',
      'methodCache({ key(a) { return JSON.stringify(a); } })',
      `${FIRST_LINE}@methodCache({ key: function (a) { return JSON.stringify(a); } })`,
    ],
    ['', 'methodCache({ store: () => new Map() })', `${FIRST_LINE}@methodCache({ store: () => new Map() })`],
  ])('%s @%s', (declarations, decorator, expected) => {
    expect(decoratorFor(declarations, decorator)).toBe(expected);
  });

  test.each([
    ['const hash = (a) => a.id;', 'methodCache({ key: (a) => hash(a) })'],
    ['interface User {}', 'methodCache({ key: (a: User) => a })'],
    ['', 'methodCache({ key: (a: T) => a })'],
    ['', 'methodCache({ key(a) { return this.#id + a; } })'],
    ['export const store = new Map();', 'methodCache({ store: () => store })'],
    ['', 'methodCache({ ttl: readConfig() })'],
    ["import { options } from 'missing';", 'methodCache(options)'],
  ])('not %s @%s', (declarations, decorator) => {
    expect(decoratorFor(declarations, decorator)).toBeUndefined();
  });

  test('not a key that would miss a parameter of the override', () => {
    expect(decoratorFor('', 'methodCache({ key: (a) => a })', 'a, b')).toBeUndefined();
  });
});
