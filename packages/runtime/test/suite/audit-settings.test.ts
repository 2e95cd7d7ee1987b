import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  CacheAuditError,
  CachedOverrideError,
  cacheInfo,
  cacheReport,
  configure,
  methodCache,
} from '../../src/index.js';
import { brief, captureWarnings, startAudit, times } from '../support/suite.js';

let warnings;
beforeEach(() => void (warnings = captureWarnings()));
afterEach(() => configure({ audit: undefined, onAudit: undefined, onOverride: undefined }));

/** A cart whose cached list is both stale and mutated. */
function faultyCart(options = {}) {
  class Cart {
    items = ['tea'];
    @methodCache(options) get list() {
      return [...this.items];
    }
  }
  const cart = new Cart();
  cart.list.push('milk');
  cart.items.pop();
  return cart;
}

const read = (cart) => cart.list;

describe('the level', () => {
  it.each([
    [undefined, []],
    ['usage', []],
    ['snapshot', ['mutated Cart.list']],
    ['recompute', ['mutated Cart.list', 'stale Cart.list']],
  ])('%s reports %j, and the caller gets the cached value', (level, expected) => {
    const reports = startAudit(level);
    expect([faultyCart().list, brief(reports)]).toEqual([['tea', 'milk'], expected]);
  });

  it('counts for the classes that are defined afterwards', () => {
    const before = faultyCart();
    const reports = startAudit('snapshot');
    const during = faultyCart();
    configure({ audit: undefined });
    [before, faultyCart(), during].forEach(read);
    expect(reports.map(({ owner }) => owner)).toEqual([during.constructor]);
  });

  it('comes from the environment first', () => {
    const reports = startAudit('recompute');
    vi.stubEnv('METHOD_CACHE_AUDIT', 'snapshot');
    read(faultyCart());
    expect(brief(reports)).toEqual(['mutated Cart.list']);
  });

  it('has no effect in production', () => {
    const reports = startAudit('recompute');
    vi.stubEnv('NODE_ENV', 'production').stubEnv('METHOD_CACHE_AUDIT', 'recompute');
    const cart = faultyCart();
    read(cart);
    expect([reports, cacheReport().some(({ owner }) => owner === cart.constructor)]).toEqual([[], false]);
  });

  it('passes by a member with audit: false', () => {
    const reports = startAudit('recompute');
    read(faultyCart({ audit: false }));
    expect(reports).toEqual([]);
  });
});

it.each([
  ['METHOD_CACHE_AUDIT', "'usage', 'snapshot' or 'recompute'"],
  ['METHOD_CACHE_ON_AUDIT', "'warn', 'throw' or 'ignore'"],
])('a misspelt %s is an error when a class is defined', (variable, choices) => {
  configure({ audit: 'usage' });
  vi.stubEnv(variable, '1');
  expect(faultyCart).toThrow(`method-cache: ${variable} has the unknown value '1'. Set it to ${choices}.`);
});

it('each option of configure leaves the others as they are', () => {
  configure({ onOverride: 'throw' });
  configure({ onAudit: 'throw' });
  configure({ audit: 'snapshot' });
  expect(() => configure({ audit: 'usage', onAudit: 'loud' })).toThrow(TypeError);
  const cart = faultyCart();
  class Trolley extends cart.constructor {
    get list() {
      return super.list;
    }
  }
  expect(() => read(new Trolley())).toThrow(CachedOverrideError);
  configure({ onOverride: undefined });
  expect(() => read(cart)).toThrow(CacheAuditError);
});

describe('the policy', () => {
  beforeEach(() => configure({ audit: 'recompute' }));

  it('is to warn, once for each member and code', () => {
    const cart = faultyCart();
    times(20, () => read(cart));
    expect(warnings).toEqual([
      "method-cache: The cached value of Cart.list was mutated (list[1]: cached undefined, now 'milk'). " +
        'Every later caller gets the changed value. Change a copy instead.',
      "method-cache: Cart.list is stale (list[0]: cached 'tea', now undefined). Callers get an old value, since " +
        "an input that is not in the cache key has changed. Call clearCache(this, 'list') when its inputs change.",
    ]);
  });

  it("'throw' throws at every check, with the report's fields, and leaves the cache as it is", () => {
    configure({ onAudit: 'throw' });
    const cart = faultyCart();
    const fields = { name: 'CacheAuditError', code: 'mutated', owner: cart.constructor, member: 'list' };
    expect(() => read(cart)).toThrow(expect.objectContaining(fields));
    expect(() => read(cart)).toThrow(CacheAuditError);
    expect([cart.list, cacheInfo(cart, 'list')]).toEqual([['tea', 'milk'], { hits: 3, misses: 1, size: 1 }]);
  });

  it("'ignore' says nothing, and uses up no warning", () => {
    configure({ onAudit: 'ignore' });
    const cart = faultyCart();
    read(cart);
    expect(warnings).toEqual([]);
    configure({ onAudit: undefined });
    read(cart);
    expect(warnings).toHaveLength(2);
  });

  it('as a function may use the member', () => {
    const cart = faultyCart();
    const codes = [];
    configure({ onAudit: ({ code }) => codes.push(code) && read(cart) });
    read(cart);
    expect(codes).toEqual(['mutated', 'stale']);
  });

  it("of a member wins over configure's, and the environment's over both", () => {
    configure({ onAudit: 'throw' });
    const cart = faultyCart({ onAudit: 'ignore' });
    read(cart);
    expect(warnings).toEqual([]);
    vi.stubEnv('METHOD_CACHE_ON_AUDIT', 'warn');
    read(cart);
    expect(warnings).toHaveLength(2);
  });
});
