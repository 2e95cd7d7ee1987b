/** Decorators as projects write them. Each exports `cache`; `use` is what follows the `@`. */

const legacy = (body, before = '') => ({
  convention: 'legacy',
  source: `${before}\nexport function cache(target, name, descriptor) { ${body} }`,
});

const standard = (body, before = '') => ({
  convention: 'standard',
  source: `${before}\nexport function cache(original, context) { ${body} }`,
});

/** A legacy decorator for getters and methods alike, around the body of its wrapper. */
const wrapping = (wrapper, setUp = '', before = '') =>
  legacy(
    `const part = descriptor.get ? 'get' : 'value';
     const original = descriptor[part];
     ${setUp}
     descriptor[part] = function (...args) { ${wrapper} };`,
    before,
  );

const getterOnly = (decorator) => ({ ...decorator, kinds: ['getter'] });
const methodOnly = (decorator) => ({ ...decorator, kinds: ['method'] });

const inSlot = (flags) =>
  `if (!Object.hasOwn(this, slot)) Object.defineProperty(this, slot, { value: original.apply(this, args), ${flags} });
   return this[slot];`;

const inMap = (key) =>
  `const key = ${key};
   if (!entries.has(key)) entries.set(key, original.apply(this, args));
   return entries.get(key);`;

export const HOME_MADE = {
  'a store in the metadata, which subclasses inherit': standard(
    `const store = (context.metadata.store ??= new WeakMap());
     return function (...args) {
       if (!store.has(this)) store.set(this, {});
       return (store.get(this)[context.name] ??= original.apply(this, args));
     };`,
    "Symbol.metadata ??= Symbol('metadata');",
  ),
  "a store in the class's own metadata": standard(
    `if (!Object.hasOwn(context.metadata, 'store')) context.metadata.store = new WeakMap();
     const { store } = context.metadata;
     return function (...args) {
       if (!store.has(this)) store.set(this, {});
       return (store.get(this)[context.name] ??= original.apply(this, args));
     };`,
    "Symbol.metadata ??= Symbol('metadata');",
  ),
  'an own property': getterOnly(
    wrapping(
      'const value = original.call(this); Object.defineProperty(this, name, { value, configurable: true }); return value;',
    ),
  ),
  'a fixed own property': getterOnly(
    legacy(
      'return { get() { const value = descriptor.get.call(this); Object.defineProperty(this, name, { value }); return value; } };',
    ),
  ),
  'a writable own property': getterOnly(
    wrapping(
      'const value = original.call(this); Object.defineProperty(this, name, { value, writable: true }); return value;',
    ),
  ),
  'an own property that is never replaced': getterOnly(
    wrapping(
      'const value = original.call(this); Reflect.defineProperty(this, name, { value }); return value;',
    ),
  ),
  'an own property, through two helpers': getterOnly(
    standard(
      'return function () { return keep(this, context.name, original.call(this)); };',
      `const define = (object, key, more) => Object.defineProperty(object, key, { configurable: true, ...more });
       function keep(object, key, value) { define(object, key, { value }); return value; }`,
    ),
  ),
  'an own property, only for the most derived class': getterOnly(
    wrapping(`const value = original.call(this);
      if (Object.getPrototypeOf(this) === target) Object.defineProperty(this, name, { value });
      return value;`),
  ),
  'an own property, from a factory with options': {
    ...getterOnly({
      convention: 'standard',
      source: `export const cache = ({ enumerable = false, fixed } = {}) => (get, { kind, name }) => {
        if (kind !== 'getter') throw new TypeError('only getters');
        return function () {
          const value = get.call(this);
          Object.defineProperty(this, name, { value, enumerable, configurable: !fixed });
          return value;
        };
      };`,
    }),
    use: 'cache({ fixed: true })',
  },
  'a method that assigns over itself': methodOnly(
    wrapping('const value = original.apply(this, args); this[name] = () => value; return value;'),
  ),
  'a memoized function made on first access': methodOnly(
    legacy(
      `return { configurable: true, get() {
         const value = memoize(descriptor.value.bind(this));
         Object.defineProperty(this, name, { value, configurable: true });
         return value;
       } };`,
      "import memoize from 'lodash/memoize';",
    ),
  ),
  'a bound function made on first access': methodOnly(
    legacy(`return { configurable: true, get() {
      const value = descriptor.value.bind(this);
      Object.defineProperty(this, name, { value, configurable: true });
      return value;
    } };`),
  ),
  'a function installed by an initializer': methodOnly(
    standard(`context.addInitializer(function () {
      const entries = new Map();
      this[context.name] = (...args) => { ${inMap('JSON.stringify(args)')} };
    });`),
  ),
  'an initializer that wraps the most derived method': methodOnly(
    standard(
      'context.addInitializer(function () { this[context.name] = memoizeOne(this[context.name]); });',
      "import memoizeOne from 'memoize-one';",
    ),
  ),
  'a fixed slot named after the member': wrapping(inSlot(''), 'const slot = `$cached$${name}`;'),
  'a configurable slot named after the member': wrapping(
    inSlot('configurable: true'),
    "const slot = '_' + name;",
  ),
  'a registered symbol': standard(
    'const slot = Symbol.for(String(context.name)); return function (...args) { return (this[slot] ??= original.apply(this, args)); };',
  ),
  'a map of names on the instance': wrapping(
    `const entries = (this.__cache ||= new Map()); ${inMap("name + ':' + args.join()")}`,
  ),
  'an object of names in a WeakMap': wrapping(
    `let entries = all.get(this);
     if (entries === undefined) all.set(this, (entries = Object.create(null)));
     return name in entries ? entries[name] : (entries[name] = original.apply(this, args));`,
    '',
    'const all = new WeakMap();',
  ),
  'a symbol of its own': wrapping(inSlot(''), 'const slot = Symbol(name);'),
  'a numbered slot': wrapping(inSlot(''), 'const slot = `__slot_${++count}`;', 'let count = 0;'),
  'a slot named after the class too': wrapping(inSlot(''), 'const slot = target.constructor.name + name;'),
  'a WeakMap of maps by first argument': standard(`const all = new WeakMap();
    return function (...args) {
      if (!all.has(this)) all.set(this, new Map());
      const entries = all.get(this);
      ${inMap('args[0]')}
    };`),
  'the last arguments': wrapping(
    `const last = all.get(this);
     if (last && last.args.length === args.length && args.every((arg, index) => arg === last.args[index])) return last.value;
     const value = original.apply(this, args);
     all.set(this, { args, value });
     return value;`,
    'const all = new WeakMap();',
  ),
  'a tree of maps': wrapping(
    `let node = root;
     for (const part of [this, ...args]) {
       if (!node.next.has(part)) node.next.set(part, { next: new Map() });
       node = node.next.get(part);
     }
     if (!('value' in node)) node.value = original.apply(this, args);
     return node.value;`,
    'const root = { next: new Map() };',
  ),
  'one map for all instances': wrapping(inMap('JSON.stringify(args)'), 'const entries = new Map();'),
  'one variable for all instances': wrapping(
    'if (!done) { value = original.apply(this, args); done = true; } return value;',
    'let value, done = false;',
  ),
  'one map, keyed by an id of the instance': wrapping(
    inMap('this.id + JSON.stringify(args)'),
    'const entries = new Map();',
  ),
  'one store of its own class, with a lifetime': wrapping(
    inMap('JSON.stringify(args)'),
    'const entries = new Store(60_000);',
    `class Store {
       #entries = new Map();
       constructor(private ttl) {}
       has(key) { return (this.#entries.get(key)?.until ?? 0) > Date.now(); }
       get(key) { return this.#entries.get(key).value; }
       set(key, value) { this.#entries.set(key, { value, until: Date.now() + this.ttl }); }
     }`,
  ),
  "lodash's memoize on the prototype": methodOnly(
    legacy('descriptor.value = _.memoize(descriptor.value);', "import _ from 'lodash';"),
  ),
  'a cache that logs in development': wrapping(
    `if (process.env.CACHE_LOG) console.log(name); ${inSlot('')}`,
    "const slot = '_' + name; if (typeof original !== 'function') throw new Error(name);",
  ),
  'one map for all members, keyed by name': wrapping(
    `const key = name + JSON.stringify(args);
     if (!entries.has(key)) entries.set(key, original.apply(this, args));
     return entries.get(key);`,
    '',
    'const entries = new Map();',
  ),
  'one map, keyed by the contents of the instance': wrapping(
    inMap('JSON.stringify([this, args])'),
    'const entries = new Map();',
  ),
  'a cache that hands out copies of arrays': getterOnly(
    wrapping(
      `if (!values.has(this)) values.set(this, original.call(this));
     const value = values.get(this);
     return Array.isArray(value) ? [...value] : value;`,
      'const values = new WeakMap();',
    ),
  ),
  'a map that drops its oldest entry': methodOnly(
    wrapping(
      `const key = args.join(String.fromCharCode(0));
     if (entries.has(key)) return entries.get(key);
     const value = original.apply(this, args);
     if (entries.set(key, value).size > Math.max(limit, 1)) entries.delete(entries.keys().next().value);
     return value;`,
      'const entries = new Map(), limit = 1;',
    ),
  ),
  'a store from lru-cache': methodOnly(
    wrapping(
      inMap('args[0] ?? name'),
      'const entries = new LRUCache({ max: 9 });',
      "import { LRUCache } from 'lru-cache';",
    ),
  ),
  'a slot with a capital in its name': getterOnly(
    wrapping(inSlot(''), "const slot = 'cached' + name[0].toUpperCase() + name.slice(1);"),
  ),
  'a slot with a short random name': getterOnly(
    wrapping(inSlot(''), "const slot = '_' + Math.floor(Math.random() * 1e6).toString(16);"),
  ),
  'an own property, on instances only': getterOnly(
    wrapping(`const value = original.call(this);
    if (target.isPrototypeOf(this)) Object.defineProperties(this, Object.getOwnPropertyDescriptors({ [name]: value }));
    return value;`),
  ),
  'a cache that lets iterators through': methodOnly(
    wrapping(
      `if (values.has(this)) return values.get(this);
     const value = original.apply(this, args);
     if (typeof value.next !== 'function') values.set(this, value);
     return value;`,
      'const values = new WeakMap();',
    ),
  ),
  'a cache of promises alone': methodOnly(
    wrapping(
      'const value = kept ?? original.apply(this, args); if (value instanceof Promise) kept = value; return value;',
      'let kept;',
    ),
  ),
  'a flag that is set before the body runs': getterOnly(
    wrapping(
      `if (!this[name + 'Ran']) { this[name + 'Ran'] = true; this[name + 'Value'] = original.call(this); }
     return this[name + 'Value'];`,
    ),
  ),
  'a logger': wrapping(
    'calls.push(name); const result = original.apply(this, args); calls.push(result); return result;',
    '',
    'const calls = [];',
  ),
  'a counter in a slot named after the member': wrapping(
    'this[`${name}Calls`] = (this[`${name}Calls`] ?? 0) + 1; return original.apply(this, args);',
  ),
  'a record of the last result': wrapping('return (this[`last_${name}`] = original.apply(this, args));'),
  'a retry': standard(`return function (...args) {
    for (let left = 3; ; left--) { try { return original.apply(this, args); } catch (error) { if (!left) throw error; } }
  };`),
  'a marker': legacy('(target.constructor.marked ??= []).push(name); descriptor.enumerable = true;'),
};
