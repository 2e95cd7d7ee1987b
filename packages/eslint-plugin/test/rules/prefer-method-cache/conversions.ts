/**
 * Every kind of conversion. `conversions.test.ts` runs each before and after, and the table in the manual is made
 * from them. `changes` names the differences that a suggestion states; without any, the fix is automatic.
 */

const MEMOIZE_METHODS = [
  ['@memoizeDecorator() row(id: string)', '@methodCache row(id: string)'],
  ['@memoizeDecorator() row(id?: string)', '@methodCache row(id?: string)', 'omittedArgument'],
  [
    '@memoizeDecorator() cell(x: string, y: string)',
    '@methodCache cell(x: string, y: string)',
    'everyArgument',
  ],
  [
    '@memoizeDecorator({ cacheKey: ([x, y]) => x + y }) cell(x: string, y: string)',
    '@methodCache({ key: (x, y) => x + y }) cell(x: string, y: string)',
  ],
  [
    '@memoizeDecorator({ cacheKey: JSON.stringify }) cell(x: string, y: string)',
    '@methodCache({ key: (...args) => JSON.stringify(args) }) cell(x: string, y: string)',
  ],
  ['@memoizeDecorator({ maxAge: 500 }) row(id: string)', '@methodCache({ ttl: 500 }) row(id: string)'],
  [
    '@memoizeDecorator({ maxAge: (id) => id.length * 500 }) row(id: string)',
    '@methodCache({ ttl: (_result, id) => id.length * 500 }) row(id: string)',
  ],
  ['@memoizeDecorator() async remote()', '@methodCache async remote()', 'rejection'],
];

/** Each member gets a body that calls `this.load`, or `this.fetch` if it is async, or `this.find` if it is `first`. */
export const LIBRARIES = [
  {
    title: 'typescript-memoize 1',
    specifier: 'typescript-memoize',
    conventions: ['legacy'],
    rows: [
      ['@Memoize() get rows()', '@methodCache get rows()'],
      ['@Memoize() static all()', '@methodCache static all()'],
      ['@Memoize() row(id: string)', '@methodCache row(id: string)'],
      ['@Memoize() cell(x: string, y: string)', '@methodCache cell(x: string, y: string)', 'everyArgument'],
      ['@Memoize() async remote()', '@methodCache async remote()', 'rejection'],
      ['@Memoize(true) row(id: string)', '@methodCache row(id: string)'],
      ['@Memoize(true) cell(x: unknown, y: string)', '@methodCache cell(x: unknown, y: string)', 'identity'],
      [
        '@Memoize((x, y) => x + y) cell(x: string, y: string)',
        '@methodCache({ key: (x, y) => x + y }) cell(x: string, y: string)',
      ],
      ['@Memoize({ expiring: 500 }) get rows()', '@methodCache({ ttl: 500 }) get rows()'],
      ['@MemoizeExpiring(500) row(id: string)', '@methodCache({ ttl: 500 }) row(id: string)'],
      ['@MemoizeExpiring(500) row(id: object)', '@methodCache({ ttl: 500 }) row(id: object)', 'ownLifetime'],
      [
        '@MemoizeExpiring(500, (x, y) => x + y) cell(x: string, y: string)',
        '@methodCache({ key: (x, y) => x + y, ttl: 500 }) cell(x: string, y: string)',
      ],
    ],
  },
  {
    title: 'fast-typescript-memoize 1',
    specifier: 'fast-typescript-memoize',
    conventions: ['legacy'],
    rows: [
      ['@Memoize() get rows()', '@methodCache get rows()'],
      ['@Memoize() row(id?: string)', '@methodCache row(id?: string)'],
      ['@Memoize() cell(x: string, y: string)', '@methodCache cell(x: string, y: string)', 'everyArgument'],
      ['@Memoize() async remote()', '@methodCache async remote()'],
      [
        '@Memoize({ clearOnReject: false }) async remote()',
        '@methodCache({ keepRejections: true }) async remote()',
      ],
      [
        '@Memoize((x, y) => x + y) cell(x: string, y: string)',
        '@methodCache({ key: (x, y) => x + y }) cell(x: string, y: string)',
      ],
    ],
  },
  {
    title: 'lodash-decorators 6',
    specifier: 'lodash-decorators',
    conventions: ['legacy'],
    rows: [
      ['@Memoize() row(id: string)', '@methodCache row(id: string)'],
      ['@Memoize row(id?: string)', '@methodCache row(id?: string)', 'omittedArgument'],
      ['@Memoize() cell(x: string, y: string)', '@methodCache cell(x: string, y: string)', 'everyArgument'],
      ['@Memoize() async remote()', '@methodCache async remote()', 'rejection'],
      [
        '@Memoize((x: string, y: string) => x + y) cell(x: string, y: string)',
        '@methodCache({ key: (x: string, y: string) => x + y }) cell(x: string, y: string)',
      ],
      ['@Once() all()', '@methodCache all()', 'retry'],
      ['@Once() row(id: string)', '@methodCache row(id: string)', 'everyArgument', 'retry'],
    ],
  },
  {
    title: 'lazy-get-decorator 2',
    specifier: 'lazy-get-decorator-2',
    conventions: ['legacy'],
    rows: [
      ['@LazyGetter() get rows()', '@methodCache get rows()'],
      ['@LazyGetter(false, true) get rows()', '@methodCache get rows()'],
      ['@LazyGetter() static get rows()', '@methodCache static get rows()', 'perClass'],
    ],
  },
  {
    title: 'lazy-get-decorator 3',
    specifier: 'lazy-get-decorator',
    conventions: ['standard'],
    rows: [
      ['@LazyGetter() get rows()', '@methodCache get rows()', 'json'],
      ['@LazyGetter() static get rows()', '@methodCache static get rows()', 'perClass'],
    ],
  },
  {
    title: 'memoize 10',
    specifier: 'memoize-10',
    conventions: ['legacy'],
    rows: MEMOIZE_METHODS,
    isLike: 'memoize 11',
  },
  {
    title: 'memoize 11',
    specifier: 'memoize',
    conventions: ['standard'],
    rows: [['@memoizeDecorator() get rows()', '@methodCache get rows()'], ...MEMOIZE_METHODS],
  },
  {
    title: 'mapmoize 1',
    specifier: 'mapmoize',
    conventions: ['legacy'],
    rows: [
      ['@Memoize() get rows()', '@methodCache get rows()'],
      ['@Memoize() get first()', '@methodCache get first()', 'falsyResult'],
      ['@Memoize({ strategy: Strategy.REPLACE }) get first()', '@methodCache get first()'],
      ['@Memoize() row(id: string)', '@methodCache row(id: string)'],
      ["@Memoize() cell(x: string, y = 'y')", "@methodCache cell(x: string, y = 'y')", 'everyArgument'],
      ['@Memoize() cell(x: unknown, y: string)', '@methodCache cell(x: unknown, y: string)', 'identity'],
      [
        '@Memoize({ hashFunction: (x, y) => x + y }) cell(x: string, y: string)',
        '@methodCache({ key: (x, y) => x + y }) cell(x: string, y: string)',
      ],
      ['@Memoize() async remote()', '@methodCache async remote()', 'rejection'],
    ],
  },
];

const ROWS = '@methodCache get rows(): Row[] { return this.load(); }';
const ROW = '@methodCache row(id: string): Row[] { return this.load(id); }';

export const HAND_WRITTEN = {
  title: 'Hand-written caches',
  conventions: ['standard', 'legacy'],
  rows: [
    ['#rows?: Row[]; get rows() { return (this.#rows ??= this.load()); }', ROWS],
    ['#rows?: Row[]; get rows() { if (!this.#rows) this.#rows = this.load(); return this.#rows; }', ROWS],
    [
      '#all: Row[] | null = null; all() { if (this.#all !== null) return this.#all; return (this.#all = this.load()); }',
      '@methodCache all(): Row[] { return this.load(); }',
    ],
    [
      '#rows?: Row[]; get rows() { return (this.#rows ??= this.load()); } reset() { this.#rows = undefined; }',
      `${ROWS} reset() { clearCache(this, 'rows'); }`,
    ],
    ['private _rows?: Row[]; get rows() { return (this._rows ??= this.load()); }', ROWS, 'json'],
    [
      '#first?: Row; get first() { if (this.#first === undefined) this.#first = this.find(); return this.#first; }',
      '@methodCache get first() { return this.find(); }',
      'undefinedResult',
    ],
    [
      '#remote?: Promise<Row[]>; remote() { return (this.#remote ??= this.fetch()); }',
      '@methodCache remote(): Promise<Row[]> { return this.fetch(); }',
      'rejection',
    ],
    [
      '#remote?: Row[]; async remote() { return (this.#remote ??= await this.fetch()); }',
      '@methodCache async remote(): Promise<Row[]> { return await this.fetch(); }',
      'pending',
    ],
    [
      'static #rows?: Row[]; static get rows() { return (Table.#rows ??= this.load()); }',
      '@methodCache static get rows(): Row[] { return this.load(); }',
      'perClass',
    ],
    [
      '#byId = new Map<string, Row[]>(); row(id: string) { if (!this.#byId.has(id)) this.#byId.set(id, this.load(id)); return this.#byId.get(id)!; }',
      ROW,
    ],
    [
      '#byId = new Map<string, Row[]>(); row(id: string) { let row = this.#byId.get(id); if (!row) this.#byId.set(id, (row = this.load(id))); return row; } reset(id: string) { this.#byId.delete(id); }',
      `${ROW} reset(id: string) { clearCache(this, 'row', [id]); }`,
    ],
  ],
};

/** What a suggestion says for each of `changes`, or the telling part of it. */
export const WORDS = {
  everyArgument: 'every argument now counts',
  falsyResult: "a falsy result, such as undefined, 0 or '', is now cached",
  identity: 'arguments are now compared by identity, not as text',
  json: 'no longer shows in JSON',
  omittedArgument: 'a call without the argument now has an entry of its own',
  ownLifetime: 'each object that is a key now has its own lifetime',
  pending: 'callers now share one promise, also while it is pending',
  perClass: 'each subclass now has its own value',
  rejection: 'a rejected promise is no longer kept',
  retry: 'a call that throws is now tried again',
  undefinedResult: 'a result of undefined is now cached',
};
