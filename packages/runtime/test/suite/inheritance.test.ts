import { beforeEach, describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, methodCache, uncached, withoutCache } from '../../src/index.js';
import { captureWarnings, MANY, times } from '../support/suite.js';

const symbol = Symbol('text');

/** Each kind of member as a root class and three mixins that override it. All log their runs. */
const kinds = {
  method: (log) => ({
    name: 'text',
    read: (receiver) => receiver.text('x'),
    defineRoot: () => {
      class Root {
        @methodCache text(_arg) {
          return log('root');
        }
      }
      return Root;
    },
    override: (Base, label, decorator) => {
      class Sub extends Base {
        @decorator text(arg) {
          return log(label, super.text(arg));
        }
        inherited() {
          return super.text('x');
        }
      }
      return Sub;
    },
  }),
  getter: (log) => ({
    name: 'text',
    read: (receiver) => receiver.text,
    defineRoot: () => {
      class Root {
        @methodCache get text() {
          return log('root');
        }
      }
      return Root;
    },
    override: (Base, label, decorator) => {
      class Sub extends Base {
        @decorator get text() {
          return log(label, super.text);
        }
        inherited() {
          return super.text;
        }
      }
      return Sub;
    },
  }),
  'static method with a symbol for a name': (log) => ({
    name: symbol,
    isStatic: true,
    read: (receiver) => receiver[symbol](),
    defineRoot: () => {
      class Root {
        @methodCache static [symbol]() {
          return log('root');
        }
      }
      return Root;
    },
    override: (Base, label, decorator) => {
      class Sub extends Base {
        @decorator static [symbol]() {
          return log(label, super[symbol]());
        }
        static inherited() {
          return super[symbol]();
        }
      }
      return Sub;
    },
  }),
  'static getter': (log) => ({
    name: 'text',
    isStatic: true,
    read: (receiver) => receiver.text,
    defineRoot: () => {
      class Root {
        @methodCache static get text() {
          return log('root');
        }
      }
      return Root;
    },
    override: (Base, label, decorator) => {
      class Sub extends Base {
        @decorator static get text() {
          return log(label, super.text);
        }
        static inherited() {
          return super.text;
        }
      }
      return Sub;
    },
  }),
};

const plain = () => undefined;

describe.each(['development', 'production'])('in %s', (mode) => {
  describe.each(Object.keys(kinds))('a %s', (kind) => {
    let runs, warnings, name, read, Root, override, receiverOf;

    beforeEach(() => {
      vi.stubEnv('NODE_ENV', mode);
      warnings = captureWarnings();
      runs = {};
      const subject = kinds[kind]((label, inner) => {
        runs[label] = (runs[label] ?? 0) + 1;
        return inner ? `${label}(${inner})` : label;
      });
      ({ name, read, override } = subject);
      Root = subject.defineRoot();
      receiverOf = (Class) => (subject.isStatic ? Class : new Class());
    });

    it.each([
      ['plain', plain, mode === 'development' ? 1 : 0],
      ['@uncached', uncached, 0],
    ])('runs a %s override on every call, and the base once', (_, decorator, warningCount) => {
      const receiver = receiverOf(override(Root, 'sub', decorator));
      times(MANY, () => expect(read(receiver)).toBe('sub(root)'));
      expect(runs).toEqual({ root: 1, sub: MANY });
      expect(warnings).toHaveLength(warningCount);
    });

    it.each(['override', 'super'])('keeps a cached override and its base apart, %s first', (first) => {
      const receiver = receiverOf(override(Root, 'sub', methodCache));
      if (first === 'super') receiver.inherited();
      times(MANY, () => expect([read(receiver), receiver.inherited()]).toEqual(['sub(root)', 'root']));
      expect(runs).toEqual({ root: 1, sub: 1 });
      expect(warnings).toEqual([]);
    });

    it('is right through many levels, some of which lack the member', () => {
      const Middle = override(class extends Root {}, 'middle', methodCache);
      const Leaf = override(class extends override(Middle, 'live', uncached) {}, 'leaf', methodCache);
      const receiver = receiverOf(class extends Leaf {});
      times(2, () => expect(read(receiver)).toBe('leaf(live(middle(root)))'));
      expect(receiver.inherited()).toBe('live(middle(root))');
      expect(runs).toEqual({ root: 1, middle: 1, live: 2, leaf: 1 });
      expect(warnings).toEqual([]);
    });

    it('clears every layer, and counts the most derived', () => {
      const receiver = receiverOf(override(override(Root, 'middle', methodCache), 'live', uncached));
      times(3, () => read(receiver));
      expect(cacheInfo(receiver, name)).toEqual({ hits: 2, misses: 1, size: 1 });
      clearCache(receiver, name);
      read(receiver);
      clearCache(receiver);
      read(receiver);
      expect(runs).toEqual({ root: 3, middle: 3, live: 5 });
    });

    it('runs any original body, before the first call and after it', () => {
      const Gap = class extends Root {};
      const Sub = override(Gap, 'sub', methodCache);
      const receiver = receiverOf(override(Sub, 'live', uncached));
      expect(withoutCache(receiver, name, Root)()).toBe('root');
      expect(read(receiver)).toBe('live(sub(root))');
      expect(runs).toEqual({ root: 2, sub: 1, live: 1 });

      const args = kind === 'method' ? ['x'] : [];
      expect(withoutCache(receiver, name, Gap)()).toBe('root');
      expect(withoutCache(receiver, name, Sub)(...args)).toBe('sub(root)');
      expect(withoutCache(receiver, name)(...args)).toBe('sub(root)');
      expect(runs).toEqual({ root: 3, sub: 3, live: 1 });
      expect(cacheInfo(receiver, name)).toEqual({ hits: 0, misses: 1, size: 1 });
    });
  });
});
