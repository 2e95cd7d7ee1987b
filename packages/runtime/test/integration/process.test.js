// What only a whole process can show.
import { describe, expect, it } from 'vitest';
import { createConsumer } from '../support/consumer.js';

/** Runs a program, and returns the JSON that it printed and its warnings. */
function run(program, flags = []) {
  const imports = "import { cacheInfo, clearCache, decorate, methodCache } from 'method-cache';";
  const { status, stdout, stderr } = createConsumer({ 'main.js': imports + program }).spawn([
    ...flags,
    'main.js',
  ]);
  expect(status, stderr).toBe(0);
  return { printed: JSON.parse(stdout), stderr };
}

it('raises unhandledRejection once, and only if no caller handles it', () => {
  const { printed } = run(`
    import { runInNewContext } from 'node:vm';
    const unhandled = [];
    process.on('unhandledRejection', (reason) => unhandled.push(reason));
    process.on('exit', () => console.log(JSON.stringify(unhandled)));
    const loader = { load: (reason, Kind) => Kind.reject(reason) };
    decorate(loader, 'load', methodCache);
    const kinds = { native: Promise, foreign: runInNewContext('Promise'), subclassed: class extends Promise {} };
    for (const [name, Kind] of Object.entries(kinds)) {
      loader.load('handled ' + name, Kind).catch(() => {});
      loader.load('ignored ' + name, Kind);
      loader.load('ignored ' + name, Kind);
    }`);
  expect(printed).toEqual(['ignored native', 'ignored foreign']);
});

it('raises no unhandledRejection for a failing ttl that the caller handles, whatever the promise', () => {
  const { printed } = run(`
    const seen = [];
    process.on('unhandledRejection', (reason) => seen.push('unhandled ' + reason));
    process.on('exit', () => console.log(JSON.stringify(seen)));
    const loader = { load: (make) => make() };
    decorate(loader, 'load', methodCache({ ttl: () => { throw 'ttl'; } }));
    const augment = (promise) => Object.assign(promise, { json: () => promise });
    for (const make of [async () => 1, () => augment(Promise.resolve()), () => class extends Promise {}.resolve()]) {
      try { await loader.load(make); } catch (error) { seen.push(error); }
    }
    await loader.load(() => augment(Promise.reject('body'))).json().catch((error) => seen.push(error));`);
  expect(printed).toEqual(['ttl', 'ttl', 'ttl', 'body']);
});

it('is not kept alive by a ttl', () => {
  const { printed } = run(`
    const clock = { now: () => 1 };
    decorate(clock, 'now', methodCache({ ttl: 1e9 }));
    clock.now();
    const resources = process.getActiveResourcesInfo();
    console.log(JSON.stringify(resources.filter((name) => name === 'Timeout')));`);
  expect(printed).toEqual([]);
});

it.each([
  ['maxSize', '{ maxSize: 100 }', "subject.wrap(clock, 'branch')", 1_010_000],
  ['ttl', '{ ttl: 100 }', 'subject.wrap(clock, Math)', 1_010_000],
  ['clears of absent entries', '{}', "subject.wrap(), clearCache(subject, 'wrap', [clock, Math])", 1],
  ['maxSize, audited', '{ maxSize: 100 }', 'subject.wrap(clock)', 1_010_000, 'snapshot'],
])('stays flat over a million keys with %s', (_, options, call, misses, audit = '') => {
  const program = `
    process.env.METHOD_CACHE_AUDIT = '${audit}';
    let clock = 0;
    Date.now = () => clock;
    const subject = { wrap: (...args) => args };
    decorate(subject, 'wrap', methodCache(${options}));
    function heapAfter(calls) {
      for (const end = clock + calls; clock < end; clock++) ${call};
      gc();
      return process.memoryUsage().heapUsed;
    }
    const before = heapAfter(10_000);
    console.log(JSON.stringify({ growth: heapAfter(1_000_000) - before, ...cacheInfo(subject, 'wrap') }));`;
  const { printed } = run(program, ['--expose-gc']);
  expect(printed.misses).toBe(misses);
  // One byte for each key, where the least that a leak could cost is a pointer.
  expect(printed.growth).toBeLessThan(1_000_000);
});

it.each(['id, {}', 'Math, id, {}, 1'])('keeps nothing of 100,000 calls of f(%s)', (args) => {
  const program = `
    const subject = { f: () => 1 };
    decorate(subject, 'f', methodCache);
    const heapUsed = () => (gc(), process.memoryUsage().heapUsed);
    const before = heapUsed();
    for (let id = 0; id < 100_000; id++) subject.f(${args});
    console.log(JSON.stringify({ growth: heapUsed() - before, ...cacheInfo(subject, 'f') }));`;
  const { printed } = run(program, ['--expose-gc']);
  expect(printed.misses).toBe(100_000);
  // A WeakMap keeps the room that it has grown to, up to 4 MB here. A branch for each id would take 40.
  expect(printed.growth).toBeLessThan(6_000_000);
});

it('adds one global, and the same exports in both formats', () => {
  const consumer = createConsumer({
    'main.cjs': `
      const before = Reflect.ownKeys(globalThis);
      import('method-cache').then((esm) => console.log(JSON.stringify({
        esm: Object.keys(esm),
        cjs: Object.keys(require('method-cache')).sort(),
        globals: Reflect.ownKeys(globalThis).filter((key) => !before.includes(key)).map(String),
      })));`,
  });
  const names =
    'CacheAuditError CachedOverrideError cacheInfo cacheReport clearAllCaches clearCache configure decorate findOverrides isCached methodCache uncached withoutCache';
  expect(JSON.parse(consumer.run(['main.cjs']))).toEqual({
    esm: names.split(' '),
    cjs: names.split(' '),
    globals: ['Symbol(method-cache.v1)'],
  });
});

describe.each([
  ['esm', 'cjs'],
  ['cjs', 'esm'],
])('with a base class on the %s copy and its subclasses on the %s one', (first, second) => {
  const classes = `
    import { createRequire } from 'node:module';
    import * as esm from 'method-cache';
    const cjs = createRequire(import.meta.url)('method-cache');
    const [one, other] = [${first}, ${second}];
    class Base { list() { return []; } nothing() {} }
    one.decorate(Base.prototype, 'list', one.methodCache({ maxSize: 5 }));
    one.decorate(Base.prototype, 'nothing', one.methodCache);
    class Cached extends Base { list() { return [super.list()]; } }
    other.decorate(Cached.prototype, 'list', other.methodCache);
    class Marked extends Base { list() { return super.list(); } }
    other.decorate(Marked.prototype, 'list', other.uncached);
    class Plain extends Base { list() { return super.list(); } own() {} }
    other.decorate(Plain.prototype, 'own', other.methodCache);`;

  it('there is no false warning, and either copy controls both layers', () => {
    const result = run(`${classes}
      new Marked().list();
      const cached = new Cached();
      console.log(JSON.stringify([one === other, ...[one, other].map((copy) => {
        const [inner] = cached.list();
        cached.nothing();
        copy.clearCache(cached, 'list', []);
        return [cached.list()[0] === inner, copy.withoutCache(cached, 'list', Base)(), copy.cacheInfo(cached, 'nothing')];
      })]));`);
    const expected = (hits) => [false, [], { hits, misses: 1, size: 1 }];
    expect(result).toEqual({ printed: [false, expected(0), expected(1)], stderr: '' });
  });

  it('either copy clears all, also while a body runs', () => {
    const { printed } = run(`${classes}
      const base = new Base();
      const before = base.list();
      other.clearAllCaches(Base);
      const subject = { list: () => (other.clearCache(subject), []) };
      one.decorate(subject, 'list', one.methodCache);
      subject.list();
      console.log(JSON.stringify([base.list() === before, other.isCached(base, 'list'), one.isCached(subject, 'list')]));`);
    expect(printed).toEqual([false, true, false]);
  });

  it('they share the audit: its settings, its report, its error class and its reruns', () => {
    const { printed } = run(`${classes}
      other.configure({ audit: 'recompute', onAudit: 'throw' });
      const base = new Base();
      const cart = { count: 1, total() { return base.nothing() ?? this.count; } };
      one.decorate(cart, 'total', one.methodCache);
      const outer = { total: () => cart.total() + (base.nothing() ?? 0) };
      other.decorate(outer, 'total', other.methodCache);
      outer.total(), outer.total(), cart.count++;
      try {
        cart.total();
      } catch (error) {
        const seen = [one, other].map((copy) => [error instanceof copy.CacheAuditError, copy.cacheReport().length]);
        console.log(JSON.stringify([...seen, one.cacheInfo(base, 'nothing').hits]));
      }`);
    expect(printed).toEqual([[true, 2], [true, 2], 1]);
  });

  it('they warn once between them, and share the policy and the error class', () => {
    const { printed, stderr } = run(`${classes}
      new Plain().list();
      new Plain().own();
      other.configure({ onOverride: 'throw' });
      try {
        new Plain().list();
      } catch (error) {
        console.log(JSON.stringify([one, other].map((copy) => error instanceof copy.CachedOverrideError)));
      }`);
    expect(printed).toEqual([true, true]);
    expect(stderr).toMatch(/^method-cache: Plain\.list overrides the cached Base\.list .*\n$/);
  });
});
