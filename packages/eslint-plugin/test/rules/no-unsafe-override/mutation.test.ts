import { describe, test } from 'vitest';
import { checkProgram } from '../../support/cases';

const IMPORTS =
  "import { Memoize } from 'typescript-memoize'; import { MemoizeAll } from 'lodash-decorators'; import _ from 'lodash';";
const mark = (isWrong) => (isWrong ? '// REPORT mutatesCache' : '');
const VALUE =
  "{ count: 0, tags: ['a'], rows: [{ seen: 0 }], due: new Date(0), query: new URLSearchParams(), ids: new Set(), byName: new Map() }";

/** The program is right if every read shows the same. */
const repeated = (base, body, isWrong) => `${IMPORTS}
  class Base { ${base} }
  class Sub extends Base {
    get all(): any { ${body} } ${mark(isWrong)}
  }
  const sub = new Sub();
  const show = () => JSON.stringify(sub.all, (_key, value) => (value?.[Symbol.iterator] && typeof value === 'object' ? [...value] : value));
  assert.equal(show(), show());`;

describe('repetition', () => {
  test.for([
    ['all.count++', true],
    ['all.count += 2', true],
    ['all.count = all.count + 1', true],
    ["all.tags.push('b')", true],
    ["all.tags = [...all.tags, 'b']", true],
    ["all.tags = all.tags.concat('b')", true],
    ['for (const row of all.rows) row.seen++', true],
    ['all.rows.forEach((row) => { row.seen += 1; })', true],
    ['all.rows.find(Boolean).seen++', true],
    ['all.due.setDate(all.due.getDate() + 1)', true],
    ["all.query.append('v', '2')", true],
    ['all.ids.add({})', true],
    ["all.byName.set('n', (all.byName.get('n') ?? 0) + 1)", true],
    ["_.update(all, 'count', (count) => count + 1)", true],
    ["if (all.tags) all.tags.push('b')", true],
    ["if (all.count === 0) all.tags.push('b')", true],
    ["const copy = { ...all }; copy.tags.push('b')", true],
    ["Object.assign({}, all).tags.push('b')", true],
    ['[...all.rows][0].seen++', true],
    ["const grow = (list) => list.push('b'); grow(all.tags)", true],
    ['all.count = 5', false],
    ['all.tags.sort()', false],
    ["all.ids.add('x')", false],
    ["all.byName.set('n', 1)", false],
    ["all.query.set('v', '2')", false],
    ['all.due.setHours(0)', false],
    ['delete all.count', false],
    ['_.merge(all, { count: 3 })', false],
    ['all.options = { ...all.options, fast: true }', false],
    ["all.tags = all.tags.filter((tag) => tag !== 'a')", false],
    ["all.tags = [...new Set([...all.tags, 'b'])]", false],
    ['for (const row of all.rows) row.seen = 1', false],
    ["if (!all.tags.includes('b')) all.tags.push('b')", false],
    ["if (all.tags.indexOf('b') >= 0) return all; all.tags.push('b')", false],
    ["if (all.tags.length < 2) all.tags.push('b')", false],
    ["if (!all.tags.some((tag) => tag === 'b')) all.tags.push('b')", false],
    ["if (!all.isExtended) { all.isExtended = true; all.tags.push('b'); }", false],
    ["if (!this.isDone) { this.isDone = true; all.tags.push('b'); }", false],
    ["const copy = { ...all, tags: [...all.tags] }; copy.tags.push('b')", false],
    ["const copy = { ...all }; copy.tags = [...copy.tags]; copy.tags.push('b')", false],
    ['const copy = { ...all }; copy.count++', false],
    ["structuredClone(all).tags.push('b')", false],
    ["all.extra = []; all.extra.push('b')", false],
  ])('%s', ([change, isWrong]) =>
    checkProgram(
      repeated(
        `@Memoize() get all(): any { return ${VALUE}; }`,
        `const all = super.all; ${change}; return all;`,
        isWrong,
      ),
    ),
  );
});

describe('a base that caches by hand', () => {
  test.for([
    ["get all() { return (this._all ??= ['a']); }", true],
    ["get all() { return this._all || (this._all = ['a']); }", true],
    ["get all() { this._all = this._all || ['a']; return this._all; }", true],
    ["#all; get all() { if (this.#all === undefined) this.#all = ['a']; return this.#all; }", true],
    [
      "_all = null; get all() { if (this._all !== null) return this._all; const made = ['a']; this._all = made; return made; }",
      true,
    ],
    ["get all() { if (typeof this._all === 'undefined') this._all = ['a']; return this._all; }", true],
    [
      "get all() { if (!this.isLoaded) { this._all = ['a']; this.isLoaded = true; } return this._all; }",
      true,
    ],
    [
      "isDirty = true; get all() { if (this.isDirty) { this._all = ['a']; this.isDirty = false; } return this._all; }",
      true,
    ],
    [
      "kept = {}; get all() { if (!('all' in this.kept)) this.kept.all = ['a']; return this.kept.all; }",
      true,
    ],
    [
      "kept = new Map(); get all() { if (!this.kept.has('all')) this.kept.set('all', ['a']); return this.kept.get('all'); }",
      true,
    ],
    [
      "get all() { const hit = this.entry; if (hit && hit.until > Date.now()) return hit.value; const value = ['a']; this.entry = { value, until: Infinity }; return value; }",
      true,
    ],
    [
      "static kept = new WeakMap(); get all() { let all = Base.kept.get(this); if (!all) Base.kept.set(this, (all = ['a'])); return all; }",
      true,
    ],
    [
      "memo(key, make) { return ((this.kept ??= {})[key] ??= make()); } get all() { return this.memo('all', () => ['a']); }",
      true,
    ],
    ["get all() { return [...(this._all ??= ['a'])]; }", false],
    ["get all() { this._all = ['a']; return this._all; }", false],
    ["get all() { if (this.isVerbose) this._last = Date.now(); return ['a']; }", false],
  ])('%s', ([base, isWrong]) =>
    checkProgram(repeated(base, "const all = super.all; all.push('b'); return all;", isWrong)),
  );

  test.for([
    ['', true],
    ['.catch((error) => { this.pending = undefined; throw error; })', true],
    ['.finally(() => { this.pending = undefined; })', false],
  ])('a kept promise%s', ([ending, isWrong]) =>
    checkProgram(
      `class Base { load() { return (this.pending ??= Promise.resolve(['a'])${ending}); } }
      class Sub extends Base {
        async load() { const all = await super.load(); all.push('b'); return all.join(); } ${mark(isWrong)}
      }
      const sub = new Sub();
      assert.equal(await sub.load(), await sub.load());`,
      { name: 'main.js' },
    ),
  );
});

describe('a change that is the same each time', () => {
  const program = (decorator, isWrong, more = '') => `${IMPORTS}
    class Base { @${decorator}() headers(): any { return { accept: 'json' }; } }
    class Sub extends Base {
      headers() { const all = super.headers(); all.token = 'secret'; return all; } ${mark(isWrong)}
      ${more}
    }
    const sub: any = new Sub();
    sub.headers();
    assert.deepEqual(sub.plain?.() ?? new Base().headers(), { accept: 'json' });`;

  test('is right where each instance has its own value', () => checkProgram(program('Memoize', false)));
  test('shows in other classes where they share it', () =>
    checkProgram(program('MemoizeAll', true), { says: 'whatever their class' }));
  test('shows in another member that reads super', () =>
    checkProgram(program('Memoize', true, 'plain() { return super.headers(); }'), {
      says: "'plain' gets the changed value",
    }));

  test.for([
    ["if (isAdmin) all.role = 'admin';", true],
    ["all.role = isAdmin ? 'admin' : undefined;", false],
    ["if (isAdmin) all.role = 'admin'; else delete all.role;", false],
  ])('%s', ([change, isWrong]) =>
    checkProgram(`${IMPORTS}
      class Base { @Memoize() claims(): any { return {}; } }
      class Sub extends Base {
        claims(isAdmin = false) { const all = super.claims(); ${change} return all; } ${mark(isWrong)}
      }
      const sub = new Sub();
      sub.claims(true);
      assert.equal(sub.claims(false).role, undefined);`),
  );
});

test.for([
  ['const all = super.all; console.assert(all); return all;', true],
  ['return [...super.all];', false],
])('a class in between that does %s', ([between, isWrong]) =>
  checkProgram(`${IMPORTS}
    class Top { @Memoize() get all() { return ['a']; } }
    class Middle extends Top { get all() { ${between} } }
    class Sub extends Middle {
      get all() { const all = super.all; all.push('b'); return all; } ${mark(isWrong)}
    }
    const sub = new Sub();
    assert.equal(String(sub.all), String(sub.all));`),
);
