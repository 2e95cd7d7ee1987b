import rule from '../../../src/rules/no-unsafe-override/rule';
import { code, RuleTester } from '../../support/rule-tester';

const OURS = "import { methodCache, uncached } from 'method-cache';\n";
const LAZY = "import { LazyGetter } from 'lazy-get-decorator';\n";
const cached = (member, override) =>
  `${OURS}class A { @methodCache ${member} }\nclass B extends A { ${override} }`;
const lazy = (override) =>
  `${LAZY}class A { @LazyGetter() get x() { return [1]; } }\nclass B extends A { ${override} }`;
const marked = (body) => cached('get x() { return load(); }', `@uncached get x() { ${body} }`);
const at = (messageId, column, length = 1) => ({
  messageId,
  line: 3,
  column,
  endColumn: column + length,
  suggestions: [],
});

new RuleTester().run('no-unsafe-override', rule, {
  valid: [
    cached('x() {}', 'y() { return super.x(); }'),
    cached('x() {}', '@methodCache x() {}'),
    cached('x() {}', '@uncached x() {}'),
    cached('x() {}', 'static x() {}'),
    cached('static x() {}', 'x() {}'),
    cached('#x() {}', '#x() {}'),
    cached('#x() {}', "'#x'() {}"),
    cached('x() {}', 'declare x: () => void;'),
    cached('x() {}', 'x = this.x.bind(this);'),
    cached('x() {}', 'x = super.x.bind(this);'),
    `${cached('x() {}', 'x() {}')}\nfunction cacheAll(K, ...names) { for (const name of names) decorate(K.prototype, name, methodCache); }\ncacheAll(B, 'x');`,
    cached('get x() { return new Query(); }', "@uncached get x() { return super.x.sort('name').reverse(); }"),
    cached('x() {}', 'constructor() { super(); this.x = this.x.bind(this); }'),
    cached('get x() { return 1; }', 'set x(value) {}'),
    cached('[Symbol()]() {}', '[Symbol()]() {}'),
    `${OURS}class A { @methodCache x() {} }\nabstract class B extends A { abstract x(): void; }`,
    `${OURS}class A { x() {} }\nclass B extends A { @methodCache x() {} }`,
    `${cached('x() {}', '@uncached x() {}')}\nclass C extends B { x() {} }`,

    lazy('get x() { return [2]; }'),
    lazy('get x() { return super.x as number[]; }'),
    lazy('get x() { const value = super.x; return value; }'),
    lazy('@LazyGetter() get x() { return [...super.x, 2]; }'),
    lazy('get x() { return [2]; } other() { super.x = [3]; }'),
    { code: lazy('@LazyGetter() get x() { return [2]; }'), options: [{ report: 'all' }] },
    { code: OURS + lazy('@uncached get x() { return [2]; }'), options: [{ report: 'all' }] },

    marked('return [...super.x].sort();'),
    marked('const all = super.x.slice(); all.push(1); return all;'),
    marked('let all = super.x; all = [...all]; all.push(1); return all;'),
    marked('const { a, ...rest } = super.x; rest.b = a; return rest;'),
    marked('return Object.assign({}, super.x);'),
    marked('return super.x.sort();'),
    marked('return Object.assign(super.x, { a: 1 });'),
    marked('const value = super.x; value.a = 1; value.b ??= 1; delete value.c; return value;'),
    marked("const value = super.x; more.forEach((key) => value.set(key, 'a')); return value;"),
    marked("return super.x.set('a', 1);"),
    marked('const all = []; all.push(...super.x); return all;'),
    marked('const all = super.x; return [[]].map((all) => { all.push(1); });'),
  ],
  invalid: [
    {
      code: code`
        import { methodCache } from 'method-cache';
        class Shape {
          @methodCache({ ttl: 60_000 })
          area(scale: number): number {
            return scale;
          }
        }
        class Square extends Shape {
          override area(scale: number): number {
            return super.area(scale) * 2;
          }
        }
      `,
      errors: [
        {
          messageId: 'uncached',
          line: 9,
          column: 12,
          endColumn: 16,
          suggestions: [
            {
              messageId: 'cacheOverride',
              output: code`
                import { methodCache } from 'method-cache';
                class Shape {
                  @methodCache({ ttl: 60_000 })
                  area(scale: number): number {
                    return scale;
                  }
                }
                class Square extends Shape {
                  @methodCache({ ttl: 60_000 })
                  override area(scale: number): number {
                    return super.area(scale) * 2;
                  }
                }
              `,
            },
            {
              messageId: 'markUncached',
              output: code`
                import { methodCache, uncached } from 'method-cache';
                class Shape {
                  @methodCache({ ttl: 60_000 })
                  area(scale: number): number {
                    return scale;
                  }
                }
                class Square extends Shape {
                  @uncached
                  override area(scale: number): number {
                    return super.area(scale) * 2;
                  }
                }
              `,
            },
            {
              messageId: 'extractMethod',
              data: { method: 'computeArea' },
              output: code`
                import { methodCache } from 'method-cache';
                class Shape {
                  @methodCache({ ttl: 60_000 })
                  area(scale: number): number {
                    return this.computeArea(scale);
                  }

                  protected computeArea(scale: number): number {
                    return scale;
                  }
                }
                class Square extends Shape {
                  protected override computeArea(scale: number): number {
                    return super.computeArea(scale) * 2;
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    { code: cached('x() {}', 'x = () => {};'), errors: [at('uncached', 21)] },
    { code: cached('static x() {}', 'static x = () => {};'), errors: [at('uncached', 28)] },
    { code: cached('get x() { return 1; }', 'accessor x = 2;'), errors: [at('uncached', 30)] },
    {
      name: 'overload signatures count once, and a generator cannot be cached',
      code: cached('x(a) {}', 'x(a: 1); x(a: 2); *x(a) {}'),
      errors: [
        {
          ...at('uncached', 40),
          suggestions: [
            { messageId: 'markUncached', output: cached('x(a) {}', 'x(a: 1); x(a: 2); @uncached *x(a) {}') },
          ],
        },
      ],
    },

    {
      code: `${OURS}class A { @methodCache({ final: true }) x() {} } class B extends A {}\nclass C extends B { @methodCache x() {} }`,
      errors: [at('final', 34)],
    },
    {
      code: `${OURS}class A { @methodCache({ final: true }) x() {} }\nclass B extends A { @uncached x() {} }\nclass C extends B { @uncached x() {} }`,
      errors: [at('final', 31), { ...at('final', 31), line: 4 }],
    },

    {
      code: "import memoizeOne from 'memoize-one';\nclass A { rows = memoizeOne(() => []); }\nclass B extends A { rows() { return [1]; } }",
      errors: [at('hidden', 21, 4)],
    },

    {
      code: lazy('get x() { return [...super.x, 2]; }'),
      errors: [
        {
          ...at('skipped', 25),
          suggestions: [
            { messageId: 'cacheOverride', output: lazy('@LazyGetter() get x() { return [...super.x, 2]; }') },
            {
              messageId: 'extractMethod',
              output: `${LAZY}class A { @LazyGetter() get x() {\n  return this.computeX();\n}\n\nprotected computeX() { return [1]; } }\nclass B extends A { protected computeX() { return [...super.computeX(), 2]; } }`,
            },
          ],
        },
      ],
    },
    {
      code: lazy('@LazyGetter() get x() { return [2]; } peek() { return super.x; }'),
      errors: [at('skipped', 39)],
    },

    {
      code: code`
        const memo = (get, { name }) => function () { return (this['_' + name] ??= get.call(this)); };
        class A { @memo get x() { return 1; } }
        class B extends A { @memo get x() { return 2; } peek() { return super.x; } }
      `,
      errors: [at('sharedSlot', 31)],
    },

    {
      code: cached('get x() { return [1, 2]; }', '@uncached get x() { return super.x.reverse(); }'),
      errors: [
        {
          ...at('mutatesCache', 35),
          suggestions: [
            {
              messageId: 'copyValue',
              output: cached(
                'get x() { return [1, 2]; }',
                '@uncached get x() { return [...super.x].reverse(); }',
              ),
            },
          ],
        },
      ],
    },
    ...[
      'const value = super.x; value.count++; return value;',
      'const value = super.x; value.list.push(1); return value;',
      'const { list } = super.x; list.reverse(); return list;',
      'const value = super.x; more.forEach((item) => value.list.push(item)); return value;',
      'const value = super.x; ready && value.add({}); return value;',
      'return super.x.then((all) => { all.push(1); return all; });',
      'const all = super.x ?? []; all.push(1); return all;',
      'const all = super.x; all?.push(1); return all;',
      'const promise = super.x; return (async () => { (await promise).pop(); })();',
    ].map((body) => ({ code: marked(body), errors: [at('mutatesCache', 35)] })),

    { code: lazy('x = [2];'), options: [{ report: 'all' }], errors: [at('uncached', 21)] },
  ],
});
