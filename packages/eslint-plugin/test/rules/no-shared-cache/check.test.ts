import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const IMPORT = "import { MemoizeAll } from 'lodash-decorators';";
const mark = (isWrong) => (isWrong ? '// REPORT sharedCache' : '');

/** `plain` is the same method without its cache. */
const compared = (members, body, isWrong, decorator = '@MemoizeAll()') => `${IMPORT}
  let made = 0; const kept = new Map(); const log = { debug() {} };
  class Shop {
    constructor(private owner: string, private logger = log) {}
    ${members}
    ${decorator} link(path: string) { ${body} } ${mark(isWrong)}
  }
  const shops: any[] = [new Shop('Ada'), new Shop('Bo')];`;

describe('under a decorator', () => {
  test.for([
    ['', 'return this.owner + path;', true],
    ['private name() { return this.owner; }', 'return this.name() + path;', true],
    ['get name() { return this.owner; }', 'return this.name + path;', true],
    ['readonly id = ++made;', 'return this.id + path;', true],
    ['', 'const parts = []; parts.push(this.owner); return parts.join() + path;', true],
    ['', "if (this.owner === 'Ada') return path; return '/';", true],
    ['', 'const { owner } = this; return owner + path;', true],
    ["private readonly base = '/v1';", 'return this.base + path;', false],
    ["#base = '/v1';", 'return this.#base + path;', false],
    ["base = '/v1';", 'return this.base + path;', false],
    ['private readonly pattern = /a/g;', "return path.replace(this.pattern, 'b');", false],
    ['private trim(text) { return text.trim(); }', 'return this.trim(path);', false],
    ["get base() { return '/v1'; }", 'return this.base + path;', false],
    ['', 'this.logger.debug(this.owner); return path;', false],
    ['', 'return this.constructor.name + path;', false],
  ])('%s %s', ([members, body, isWrong]) =>
    checkProgram(`${compared(`${members} plain(path) { ${body} }`, body, isWrong)}
      for (const shop of shops) assert.equal(shop.link('/a'), shop.plain('/a'));`),
  );

  test.for([
    ['this.last = path;', 'shop.last'],
    ['this.last = path; return path;', 'shop.last'],
    ['this.seen.push(path);', 'shop.seen[0]'],
  ])('a body that does %s', ([body, trace]) =>
    checkProgram(`${compared('seen = [];', body, true)}
      for (const shop of shops) { shop.link('/a'); assert.equal(${trace}, '/a'); }`),
  );
});

describe('by hand', () => {
  test.for([
    ['if (!kept.has(path)) kept.set(path, this.owner + path); return kept.get(path);', true],
    ['return (Shop.links[path] ??= this.owner + path);', true],
    ['const key = this.owner + path; if (!kept.has(key)) kept.set(key, key); return kept.get(key);', false],
    ['return ((this.own ??= {})[path] ??= this.owner + path);', false],
  ])('%s', ([body, isWrong]) =>
    checkProgram(`${compared('static links = {};', body, isWrong, '')}
      assert.deepEqual(shops.map((shop) => shop.link('/a')), ['Ada/a', 'Bo/a']);`),
  );
});

describe('a class with one instance', () => {
  const MEMBER = '@MemoizeAll() link(path) { return this.owner + path; }';
  const OPEN = `class Shop { constructor(private owner) {} ${MEMBER} }`;
  const closed = (factory) =>
    `export class Shop { private constructor(private owner) {} ${factory} ${MEMBER} }`;

  test.for([
    [`@Injectable() export ${OPEN}`, false],
    [`${OPEN} export const shop = new Shop('Ada');`, false],
    [`${OPEN} let shop; export const getShop = () => (shop ??= new Shop('Ada'));`, false],
    [closed("static readonly instance = new Shop('Ada');"), false],
    [closed("static get() { return (this.instance ??= new Shop('Ada')); }"), false],
    [closed('static create(owner) { return new Shop(owner); }'), true],
    [`@Injectable({ scope: Scope.REQUEST }) export ${OPEN}`, true],
    [`export ${OPEN} export const shop = new Shop('Ada');`, true],
    [`${OPEN} export const shops = owners.map((owner) => new Shop(owner));`, true],
    [`${OPEN} for (const owner of owners) open(new Shop(owner));`, true],
    [`${OPEN} export default new Shop('Ada'); register(Shop);`, true],
  ])('%s', ([code, isReported]) => {
    expect(reportsFor(`${IMPORT} ${code}`)).toEqual(isReported ? ['sharedCache link'] : []);
  });
});

describe('a field that is passed for the sake of the key', () => {
  test.for([
    ['return this.link(this.folder);', 'return this.folder;', false],
    [
      'const { folder } = this; return this.link(`${folder}/`);',
      'return this.disk.read(this.folder);',
      false,
    ],
    ['return this.link(this.folder);', 'return this.folder + this.locale;', true],
    ['return this.link(this.locale);', 'return this.folder;', true],
    ["return this.link(this.folder) + this.link('');", 'return this.folder;', true],
    ['', 'return this.folder;', true],
  ])('%s with %s', ([caller, body, isReported]) => {
    const code = `${IMPORT} export class Shop {
      constructor(private folder, private locale, private disk) {}
      home() { ${caller} }
      @MemoizeAll() link(_folder) { ${body} }
    }`;
    expect(reportsFor(code)).toEqual(isReported ? ['sharedCache link'] : []);
  });
});

describe('a memoized function outside a class', () => {
  const SIZE = 'memoize(function () { return this.tray.size; })';
  test.for([
    [`export const queries = { size: ${SIZE} };`, true],
    [`export const queries = {}; queries.size = ${SIZE};`, true],
    [`export const printer = { tray, size: ${SIZE} };`, false],
    [`export const printer = { ...parts, size: ${SIZE} };`, false],
    [`export const printer = { open(tray) { this.tray = tray; }, size: ${SIZE} };`, false],
    [`const printer = { size: ${SIZE} }; setUp(printer); printer.size();`, false],
    [`export const size = ${SIZE};`, false],
  ])('%s', ([code, isReported]) => {
    expect(reportsFor(`import memoize from 'lodash/memoize'; ${code}`)).toEqual(
      isReported ? ['sharedCache size'] : [],
    );
  });
});
