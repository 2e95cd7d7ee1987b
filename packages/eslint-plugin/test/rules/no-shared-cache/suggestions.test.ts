import { describe, expect, test } from 'vitest';
import { followAdvice, offersFor, provenEdit } from '../../support/suggested';

const USE = "assert.deepEqual([new Shop('a').link('/'), new Shop('b').link('/')], ['a/', 'b/']);";

describe('moveToInstance', () => {
  test('takes the type, the comment and the other uses along', async () => {
    const edited = await provenEdit(
      `
// By path.
const LINK_CACHE: Record<string, string> = {};

export class Shop {
  /** Who it is. */
  constructor(private owner: string) {}
  link(path: string) { // REPORT sharedCache
    return (LINK_CACHE[path] ??= this.owner + path);
  }
  forget = (path: string) => delete LINK_CACHE[path];
}
${USE}`,
      'moveToInstance',
    );
    expect(edited).toBe(`
export class Shop {
  // By path.
  private readonly linkCache: Record<string, string> = {};

  /** Who it is. */
  constructor(private owner: string) {}
  link(path: string) { // REPORT sharedCache
    return (this.linkCache[path] ??= this.owner + path);
  }
  forget = (path: string) => delete this.linkCache[path];
}
${USE}`);
  });

  const shop = (before, field, store, head = 'export class Shop') => `${before}
${head} {
  ${field}
  constructor(owner) { ${head.includes('extends') ? 'super();' : ''} this.owner = owner; }
  link(path) { // REPORT sharedCache
    if (!${store}.has(path)) ${store}.set(path, this.owner + path);
    return ${store}.get(path);
  }
}
${USE}`;
  const LINKS = 'const links = new Map();';

  test.for([
    [[LINKS, '', 'links'], '  _links = new Map();\n'],
    [[LINKS, '#visits = 0;', 'links'], '  #links = new Map();\n  #visits = 0;'],
    [[LINKS, '', 'links', 'export class Shop extends EventTarget'], '  #links = new Map();\n'],
    [['', 'static #links = new Map();', 'Shop.#links'], '{\n  #links = new Map();\n  constructor'],
    [
      ['', 'static _links = new Map();', 'this.constructor._links'],
      '{\n  _links = new Map();\n  constructor',
    ],
    [['', 'static links = new Map();', 'Shop.links', 'class Shop'], 'this._links.get(path)'],
  ])('in JavaScript: %j', async ([parts, text]) => {
    expect(await provenEdit(shop(...parts), 'moveToInstance', { name: 'main.js' })).toContain(text);
  });

  test.for([
    ['the store is exported', `export ${LINKS}`, '', 'links'],
    ['a function uses it', `${LINKS} export const reset = () => links.clear();`, '', 'links'],
    ['a static method uses it', LINKS, 'static reset() { links.clear(); }', 'links'],
    ['a nested function uses it', LINKS, 'reset() { return function () { links.clear(); }; }', 'links'],
    ['it is assigned again', 'let links = new Map();', 'reset() { links = new Map(); }', 'links'],
    ['its name is taken', LINKS, '_links = [];', 'links'],
    ['other files can use the static field', '', 'static links = new Map();', 'Shop.links'],
    [
      'the base calls the member before the field would be set',
      `${LINKS} class Base { constructor() { this.link('/'); } }`,
      '',
      'links',
      'export class Shop extends Base',
    ],
  ])('is not offered where %s', ([, ...parts]) => {
    expect(offersFor(shop(...parts), 'main.js')).toEqual([[]]);
  });
});

describe('the advice', () => {
  test('for a decorator', () =>
    followAdvice(
      `import memo from 'memo-decorator'; import { methodCache } from 'method-cache';
      class Shop {
        constructor(private owner: string) {}
        @memo() link(path: string) { return this.owner + path; } // REPORT sharedCache
      }
      ${USE}`,
      'such as @methodCache',
      [['@memo()', '@methodCache']],
    ));

  test('for a memoizer on the prototype', () =>
    followAdvice(
      `import memoize from 'lodash/memoize';
      class Shop {
        constructor(private owner: string) { /* here */ }
        link(path: string) { return this.owner + path; } // REPORT sharedCache
      }
      Shop.prototype.link = memoize(Shop.prototype.link);
      ${USE}`,
      'Memoize it in the constructor',
      [
        ['Shop.prototype.link = memoize(Shop.prototype.link);', ''],
        ['/* here */', 'this.link = memoize(this.link);'],
      ],
    ));

  test('for a class that is exported beside its one instance', () =>
    followAdvice(
      `const links: Record<string, string> = {};
      export class Shop {
        constructor(private owner: string) {}
        link(path: string) { return (links[path] ??= this.owner + path); } // REPORT sharedCache
      }
      export const shop = new Shop('a');
      shop.link('/');
      assert.equal(Reflect.construct(Shop, ['b']).link('/'), 'b/');`,
      'or stop exporting the class',
      [
        ['export class', 'class'],
        ["assert.equal(Reflect.construct(Shop, ['b']).link('/'), 'b/');", ''],
      ],
    ));
});
