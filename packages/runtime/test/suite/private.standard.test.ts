import { expect, it } from 'vitest';
import { cacheInfo, clearCache, findOverrides, methodCache, withoutCache } from '../../src/index.js';
import { brief, startAudit } from '../support/suite.js';

class Vault {
  @methodCache({ final: true }) #open(code) {
    return ['vault', code];
  }
  @methodCache get #seal() {
    return {};
  }
  @methodCache static #plan() {
    return {};
  }
  read(code) {
    return [this.#open(code), this.#seal, Vault.#plan()];
  }
}

class Safe extends Vault {
  @methodCache #open(code) {
    return ['safe', code];
  }
  open(code) {
    return this.#open(code);
  }
}

it('caches private methods and getters, static ones too', () => {
  const vault = new Vault();
  expect(new Set([...vault.read(1), ...vault.read(1)]).size).toBe(3);
  expect(vault.read(2)[0]).toEqual(['vault', 2]);
});

it("keeps a subclass's private member of the same name apart, and calls it no override", () => {
  const safe = new Safe();
  expect([safe.read(1)[0], safe.open(1)]).toEqual([
    ['vault', 1],
    ['safe', 1],
  ]);
  expect(findOverrides(Safe)).toEqual([]);
});

it('controls a private member by its name', () => {
  const safe = new Safe();
  const [before] = safe.read(1);
  safe.open(1);
  safe.open(1);
  expect(cacheInfo(safe, '#open')).toEqual({ hits: 1, misses: 1, size: 1 });
  expect(withoutCache(safe, '#open')(1)).toEqual(['safe', 1]);
  expect(() => withoutCache(safe, '#open', Vault)).toThrow('cannot be traced to its class');
  clearCache(safe, '#open');
  expect(safe.read(1)[0]).not.toBe(before);
  expect(cacheInfo(Vault, '#plan').size).toBe(1);
});

it('refuses an accessor field', () => {
  expect(() => {
    class Subject {
      @methodCache accessor size = 1;
    }
    return Subject;
  }).toThrow('method-cache: size is an accessor field, and only a method or a getter can be decorated.');
});

it('audits private members, and names the class that declares them', () => {
  const reports = startAudit('recompute');
  let code = 1;
  class Lock {
    @methodCache get #code() {
      return code;
    }
    @methodCache static #master() {
      return -code;
    }
    read() {
      return [this.#code, Lock.#master()];
    }
  }
  const lock = new (class Padlock extends Lock {})();
  lock.read();
  code++;
  expect(lock.read()).toEqual([1, -1]);
  expect(brief(reports)).toEqual(['stale Lock.#code', 'stale Lock.#master']);
});
