import { describe, expect, it } from 'vitest';
import { createProject } from '../../support/project';
import { run } from '../../support/run';
import { typeErrors } from '../../support/type-errors';
import { moved, outcomes, projectFor } from './support';

const table = (members) => `let runs = 0;
const load = (id = ''): string[] => [id + ++runs];
export class Table { isWide = true; ${members} }`;
const field = (body) => `#rows?: string[]; get rows() { ${body} }`;
const map = (body) => `#rows = new Map<string, string[]>(); rows(id: string) { ${body} }`;
const outcomesOf = (members, files) =>
  outcomes(projectFor('standard', { 'main.ts': table(members), ...files }), 'main.ts');

const LAZY_BY_ROW =
  '#rows = new Map<Row, number>(); rows(row: Row) { if (!this.#rows.has(row)) this.#rows.set(row, row.size * 2); return this.#rows.get(row); }';

const FORMS = [
  [
    field(
      'if (this.#rows) return this.#rows; if (!this.isWide) return (this.#rows = []); return (this.#rows = load());',
    ),
    'if (!this.isWide) return []; return load();',
  ],
  [field('this.#rows ||= load(); return this.#rows;')],
  [field('this.#rows = this.#rows ?? load(); return this.#rows;')],
  [field('return this.#rows || (this.#rows = load());')],
  [field('return (this.#rows = this.#rows ? this.#rows : load());')],
  [field('return this.#rows !== undefined ? this.#rows : (this.#rows = load());')],
  [field("if (typeof this.#rows === 'undefined') { this.#rows = load(); } return this.#rows!;")],
  [field('if (this.#rows == null) { return (this.#rows = load()); } return this.#rows;')],
  [field('if (this.#rows) { return this.#rows; } else { this.#rows = load(); return this.#rows; }')],
  [field('if (this.#rows) return this.#rows; const rows = load(); this.#rows = rows; return rows;')],
  [field('const rows = this.#rows ?? load(); this.#rows = rows; return rows;')],
  [field('let rows = this.#rows; if (!rows) { rows = this.#rows = load(); } return rows;')],
  [field('let rows = this.#rows; if (void 0 === rows) { rows = load(); this.#rows = rows; } return rows;')],
  [
    field('if (!this.#rows) { const rows = load(); rows.sort(); this.#rows = rows; } return this.#rows;'),
    'const rows = load(); rows.sort(); return rows;',
  ],
  [
    field(
      'if (!this.#rows) { if (this.isWide) this.#rows = load(); else this.#rows = []; } return this.#rows;',
    ),
    'if (this.isWide) return load(); else return [];',
  ],
  [
    map(
      'const hit = this.#rows.get(id); if (hit) return hit; const rows = load(id); this.#rows.set(id, rows); return rows;',
    ),
    'return load(id);',
  ],
  [
    map(
      'if (this.#rows.has(id)) return this.#rows.get(id)!; const rows = load(id); this.#rows.set(id, rows); return rows;',
    ),
    'return load(id);',
  ],
  [
    map('const rows = this.#rows.get(id) ?? load(id); this.#rows.set(id, rows); return rows;'),
    'return load(id);',
  ],
  [
    map(
      'let rows = this.#rows.get(id); if (!rows) { rows = []; rows.push(...load(id)); this.#rows.set(id, rows); } return rows;',
    ),
    'const rows: string[] = []; rows.push(...load(id)); return rows;',
  ],
];

describe('each form of lazy initialization', () => {
  it.for(FORMS)('%s', ([members, body = 'return load();']) => {
    const project = projectFor('standard', { 'main.ts': table(members) });
    expect(outcomes(project, 'main.ts')).toEqual(['rows: fix']);
    project.write({ 'moved.ts': moved(project, 'main.ts') });
    expect(project.read('moved.ts')).toContain(`): string[] { ${body} } }`);
    const [before, after] = ['main.ts', 'moved.ts'].map((name) => {
      const { Table } = run(project, name);
      const [one, other] = [new Table(), new Table()];
      return [one, one, other].flatMap((it) =>
        ['a', 'b'].map((id) => (members.includes('Map') ? it.rows(id) : it.rows)),
      );
    });
    expect(after).toEqual(before);
  });

  it('type-checks afterwards', () => {
    const project = projectFor('standard');
    const names = FORMS.map(([members], index) => {
      project.write({ 'main.ts': table(members) }).write({ [`moved${index}.ts`]: moved(project, 'main.ts') });
      return project.path(`moved${index}.ts`);
    });
    expect(typeErrors(names, 'standard')).toEqual([]);
  });
});

describe('what the old code said of the type is kept', () => {
  const HEAD = 'declare const source: { find(): string[] | undefined; read(): string[] };';
  const inMap = (type, result, value, cast) =>
    `#rows = new Map<string, ${type}>(); rows(id: string)${result} { if (!this.#rows.has(id)) this.#rows.set(id, ${value}); return this.#rows.get(id)${cast}; }`;
  const asserted = (value, cast) =>
    `#rows?: string[]; get rows(): string[] { if (!this.#rows) this.#rows = ${value}; return this.#rows${cast}; }`;
  const CASES = [
    [
      inMap('unknown', ': number[]', 'new Array(1)', ' as number[]'),
      'return new Array(1) as number[];',
      'fix',
    ],
    [
      inMap('object', '', 'load() ?? {}', ' as string[]'),
      'string) { return (load() ?? {}) as string[];',
      'fix',
    ],
    [inMap('string[]', '', 'load()', ' as string[]'), 'string): string[] { return load(); }', 'fix'],
    [inMap('string[] | undefined', ': string[]', 'source.find()', '!'), 'return source.find()!;', 'fix'],
    [asserted('source.find()', '!'), 'return source.find()!;', 'a falsy result'],
    [asserted('source.find()', ' as string[]'), 'return source.find() as string[];', 'a falsy result'],
    [asserted('load()', '!'), 'return load();', 'fix'],
  ];
  const projectWith = (members) => projectFor('standard', { 'main.ts': HEAD + table(members) });

  it.for(CASES)('%s', ([members, text, outcome]) => {
    const project = projectWith(members);
    expect(outcomes(project, 'main.ts')).toEqual([expect.stringContaining(`rows: ${outcome}`)]);
    expect(moved(project, 'main.ts')).toContain(text);
  });

  it('and type-checks', () => {
    const paths = CASES.map(([members]) => {
      const project = projectWith(members);
      return project.write({ 'moved.ts': moved(project, 'main.ts') }).path('moved.ts');
    });
    expect(typeErrors(paths, 'standard')).toEqual([]);
  });
});

it.for([
  [field('return (this.#rows ??= this.source.read());'), 'a result of null or undefined is now cached'],
  [
    map('const rows = this.#rows.get(id) ?? this.source.read(id); this.#rows.set(id, rows); return rows;'),
    'fix',
  ],
  [
    '#rows?: Promise<Row>; async rows() { return (this.#rows ||= this.source.read()); }',
    'a rejected promise is no longer kept',
  ],
  [
    '#rows?: string[]; async rows() { return (this.#rows ??= load()); }',
    'callers now share one promise, also while it is pending',
  ],
])("takes the field's type at its word: %s", ([members, outcome]) => {
  expect(outcomesOf(members)).toEqual([`rows: ${outcome}`]);
});

describe('with emitDecoratorMetadata', () => {
  const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const READS = expect.stringContaining("emitDecoratorMetadata now reads 'Row'");
  const getter = (type) => `#rows?: ${type}; get rows() { return (this.#rows ??= new Thing()); }`;
  const outcomesAround = (above, members, below = '') => {
    const text = `${above} export class Table { ${members} } ${below}`;
    return outcomes(createProject({ 'main.ts': text, 'tsconfig.json': { compilerOptions } }), 'main.ts');
  };
  const IMPORT = "import { Row } from './row';";

  it.for([
    ['an import', IMPORT, getter('Row'), '', READS],
    ['a class further down', '', getter('Row | null'), 'class Row {}', READS],
    ['a parameter', IMPORT, LAZY_BY_ROW, '', READS],
    ['an override', IMPORT, getter('object'), 'class Sub extends Table { get rows(): Row {} }', READS],
    ['a class further up', 'class Row {}', getter('Row'), '', 'rows: fix'],
    ['an import of a type', "import type { Row } from './row';", getter('Row'), '', 'rows: fix'],
    ['an item of an array', IMPORT, getter('Row[]'), '', 'rows: fix'],
  ])('the type is %s', ([, above, members, below, outcome]) => {
    expect(outcomesAround(above, members, below)).toEqual([outcome]);
  });
});

it.for([
  ['constructor() { SET_UP }', ''],
  ['private constructor() { SET_UP }', 'private constructor() { }'],
  ['constructor(size: number) { SET_UP }', 'constructor(size: number) { }'],
  ['/** Empty at first. */ constructor() { SET_UP }', '/** Empty at first. */ constructor() { }'],
  ['constructor() { SET_UP load(); }', 'constructor() { load(); }'],
])('removes a constructor only if nothing is left of it: %s', ([before, after]) => {
  const members = `${LAZY} ${before.replace('SET_UP', 'this.#rows = undefined;')}`;
  const text = moved(projectFor('standard', { 'main.ts': table(members) }), 'main.ts');
  expect(text.split('return load(); }')[1].slice(0, -1).trim()).toBe(after);
});

it('keeps a comment where it was, and drops those about the hit', () => {
  const before = `export class Report {
  #title?: string[];
  #notes?: string[];

  get title(): string[] {
    if (this.#title) {
      // Known already.
      return this.#title;
    }
    const name = read();
    const title = [name]; // One line.
    this.#title = title;
    return title;
  }

  get notes(): string[] {
    if (!this.#notes) {
      const name = read();
      this.#notes =
        // None so far.
        [name];
    }
    // eslint-disable-next-line no-warning-comments
    return this.#notes;
  }
}`;
  expect(moved(projectFor('standard', { 'main.ts': before }), 'main.ts')).toContain(`
  get title(): string[] {
    const name = read();
    // One line.
    return [name];
  }

  @methodCache
  get notes(): string[] {
    const name = read();
    // None so far.
    return [name];
  }
}`);
});

const LAZY = field('return (this.#rows ??= load());');
const LAZY_MAP = map('if (!this.#rows.has(id)) this.#rows.set(id, load(id)); return this.#rows.get(id)!;');
const UNDERSCORE = 'protected _rows?: string[]; get rows() { return (this._rows ??= load()); }';

it.for([
  ['a setter', `${LAZY} set rows(rows) { this.#rows = rows; }`],
  ['another reader', `${LAZY} get isLoaded() { return this.#rows !== undefined; }`],
  ['a use on another instance', `${LAZY} reset(other: Table) { other.#rows = undefined; }`],
  [
    'a reset under another this',
    `${LAZY} resetter() { return function (this: Table) { this.#rows = undefined; }; }`,
  ],
  ['a brand check', `${LAZY} static is(it: object) { return #rows in it; }`],
  ['destructuring', `${UNDERSCORE} peek() { const { _rows } = this; return _rows; }`],
  ['a public field', 'all?: string[]; get rows() { return (this.all ??= load()); }'],
  ['a decorated field', `@tracked ${UNDERSCORE}`],
  ['a field that starts with a value', LAZY.replace('#rows?: string[]', '#rows = given()')],
  [
    'a reset that the test does not see',
    `${field('if (this.#rows === undefined) this.#rows = load(); return this.#rows;')} stop() { this.#rows = null; }`,
  ],
  [
    'a reset while it computes',
    `${field('return (this.#rows ??= this.build());')} build() { this.reset(); return load(); } reset() { this.#rows = undefined; }`,
  ],
  [
    'a result that is not stored',
    field('if (this.#rows) return this.#rows; if (!this.isWide) return []; return (this.#rows = load());'),
  ],
  [
    'a store on one path only',
    field('if (!this.#rows) { if (this.isWide) this.#rows = load(); } return this.#rows;'),
  ],
  [
    'another result than it stores',
    field('if (this.#rows) return this.#rows; const a = load(), b = load(); this.#rows = a; return b;'),
  ],
  ['work on every call', field('this.isWide = false; return (this.#rows ??= load());')],
  [
    'a value that is filled after it is stored',
    field("if (!this.#rows) { this.#rows = []; this.#rows.push('a'); } return this.#rows;"),
  ],
  ['a second condition', field('if (!this.#rows || this.isWide) this.#rows = load(); return this.#rows;')],
  ['a copy for each caller', field('this.#rows ??= load(); return [...this.#rows];')],
  ['a parameter that it ignores', '#rows?: string[]; rows(id: string) { return (this.#rows ??= load(id)); }'],
  ['a second parameter', LAZY_MAP.replace('id: string', 'id: string, more: string')],
  ['a computed key', LAZY_MAP.replaceAll(/(has|get|set)\(id/g, '$1(id.trim()')],
  ['a key that is assigned to', LAZY_MAP.replace('load(id)', "load((id = 'a'))")],
  ['a map whose size is read', `${LAZY_MAP} get size() { return this.#rows.size; }`],
  ['a map that starts with entries', LAZY_MAP.replace('>()', ">([['a', []]])")],
  ['a bounded map', LAZY_MAP.replace('Map', 'LRUCache')],
  ['a map for all instances', `static ${LAZY_MAP.replaceAll('this.#', 'Table.#')}`],
  ['a reactive getter', `constructor() { makeAutoObservable(this); } ${LAZY}`],
])('leaves a member with %s', ([, members]) => {
  const text = `import { makeAutoObservable } from 'mobx-6';\n${table(members)}`;
  expect(outcomes(projectFor('standard', { 'main.ts': text }), 'main.ts')).toEqual([]);
});

it.for([
  ["import { Table } from './main'; class Sub extends Table { reset() { this._rows = undefined; } }", 0],
  ["export const peek = (table) => table['_rows'];", 0],
  ['class Other { reset() { this._rows = undefined; } }', 1],
])('looks for the field in other files: %s', ([other, count]) => {
  expect(outcomesOf(UNDERSCORE, { 'other.ts': other })).toHaveLength(count);
});

it.for([
  ['#n?: number; get n() { return (this.#n ??= Math.abs(1)); }', 'fix'],
  ['#n?: number; get n() { return (this.#n ||= Math.abs(1)); }', 'a falsy result'],
  ['#n?: Row; get n(): Row { return (this.#n ||= this.source.read()); }', 'fix'],
  [
    '#n?: Row; get n(): Row | undefined { return (this.#n ??= this.source.read()); }',
    'a result of null or undefined',
  ],
  [
    '#n?: Id; get n(): Id { return (this.#n ||= this.source.read()); } } type Id = string; {',
    'a falsy result',
  ],
  [
    '#n?: Size; get n(): Size { return (this.#n ||= this.source.read()); } } enum Size { Small } {',
    'a falsy result',
  ],
])('knows whether the result of %s may count as empty', ([members, words]) => {
  expect(outcomesOf(members)).toEqual([expect.stringMatching(`^n: ${words}`)]);
});

it.for([
  ['JavaScript', 'main.js', {}, 0],
  ['a target that leaves them in place', 'main.ts', { target: 'esnext' }, 0],
  ['legacy ones for that target', 'main.ts', { target: 'esnext', experimentalDecorators: true }, 1],
  ['source that Node.js runs', 'main.ts', { erasableSyntaxOnly: true }, 0],
  [
    'a class expression under legacy ones',
    'main.ts',
    { experimentalDecorators: true },
    0,
    'const Table = class',
  ],
  ['a class expression under standard ones', 'main.ts', {}, 1, 'const Table = class'],
  [
    'a private getter under legacy ones',
    'main.ts',
    { experimentalDecorators: true },
    0,
    undefined,
    'get #all',
  ],
  ['a private getter under standard ones', 'main.ts', {}, 1, undefined, 'get #all'],
  [
    'an instance that is made before legacy ones apply',
    'main.ts',
    { experimentalDecorators: true },
    0,
    undefined,
    'static empty = new Table(); get all',
  ],
])(
  'knows whether decorators compile: %s',
  ([, name, compilerOptions, count, opening = 'class Table', member = 'get all']) => {
    const text = `${opening} { #rows; ${member}() { return (this.#rows ??= []); } }`;
    expect(
      outcomes(createProject({ [name]: text, 'tsconfig.json': { compilerOptions } }), name),
    ).toHaveLength(count);
  },
);

it('needs TypeScript 5 for standard decorators', () => {
  expect(
    outcomesOf(LAZY, { 'node_modules/typescript/package.json': { name: 'typescript', version: '4.9.5' } }),
  ).toEqual([]);
});

it('does not count on Vite 8 for standard decorators, unless the package has one already', () => {
  const files = { 'package.json': { devDependencies: { vite: '^8.0.0' } } };
  const precedent = "import { methodCache } from 'method-cache'; class Other { @methodCache size() {} }";
  expect(outcomesOf(LAZY, files)).toEqual([]);
  expect(outcomesOf(LAZY, { ...files, 'other.ts': precedent })).toEqual(['rows: fix']);
  expect(outcomesOf(LAZY, { ...files, 'node_modules/vite/package.json': { version: '7.0.0' } })).toEqual([
    'rows: fix',
  ]);
});

it.for(['\n', '\r\n'])('keeps the layout and the comments, with lines that end in %j', (eol) => {
  const before = `export class Report {
  /** The cached title. */
  #title?: string[];

  #totals: Map<string, number>; // by name

  constructor(readonly name: string) {
    this.#totals = new Map();
  }

  /** The lines of the title. */
  get title() {
    if (!this.#title) {
      // The name comes first.
      const text = \`\${this.name}
      of the year\`;

      this.#title = [
        text,
      ]; // one line
    }
    return this.#title;
  }

  total(name: string) {
    if (this.#totals.has(name)) {
      return this.#totals.get(name)!;
    }

    const total = name.length * 2;
    this.#totals.set(name, total);
    return total;
  }

  rename() {
    this.#title = undefined;
    this.#totals.clear();
  }

  #footer?: string[];
  get footer() {
    return (this.#footer ??= ['end']);
  }

  get notes() {
    return (this.#notes ??= ['none']);
  }

  #notes?: string[];
}
`;
  const after = `import { clearCache, methodCache } from 'method-cache';

export class Report {
  constructor(readonly name: string) {
  }

  /** The lines of the title. */
  @methodCache
  get title(): string[] {
    // The name comes first.
    const text = \`\${this.name}
      of the year\`;

    return [
      text,
    ]; // one line
  }

  @methodCache
  total(name: string): number {
    return name.length * 2;
  }

  rename() {
    clearCache(this, 'title');
    clearCache(this, 'total');
  }

  @methodCache
  get footer(): string[] {
    return ['end'];
  }

  @methodCache
  get notes(): string[] {
    return ['none'];
  }
}
`;
  const project = projectFor('standard', { 'main.ts': before.replaceAll('\n', eol) });
  expect(moved(project, 'main.ts')).toBe(after.replaceAll('\n', eol));
});
