/** The case runner type-checks each suggestion, lints the result and runs it. These tests add how it looks. */
import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { applySuggestion } from '../../support/project';

const HEADER = "import assert from 'node:assert/strict';\n";

/** The program after the only suggestion, or `undefined` if there is none. */
async function edited(code, id, options) {
  const [{ suggestions = [] }] = await checkProgram(code, options);
  expect(suggestions.map(({ messageId }) => messageId)).toEqual(suggestions.length > 0 ? [id] : []);
  return suggestions[0] && applySuggestion(HEADER + code, suggestions[0]);
}

const JS = { name: 'main.js' };

describe('convertToMethod', () => {
  const METHOD = "override label() { return 'sub'; } // REPORT hidden";
  const convert = (base, sub = METHOD, options = {}) =>
    edited(
      `class Root { constructor(..._) {} }\n${base}\nclass Sub extends Base {\n  ${sub}\n}
      const { label } = new Sub() as any;\nassert.equal(await label(), 'sub');`.replaceAll(
        options === JS ? /override | as any/g : /(?!)/g,
        '',
      ),
      'convertToMethod',
      options,
    );

  test('adds a constructor above the first function and its comment', async () => {
    const output = await convert(`class Base {
  name = 'base';

  /** What it shows. */
  readonly label = (): string => this.name;
}`);
    expect(output).toContain(`class Base {
  name = 'base';

  constructor() {
    this.label = this.label.bind(this);
  }

  /** What it shows. */
  label(): string {
    return this.name;
  }
}`);
  });

  test('binds right after super(), and keeps a block as it is', async () => {
    const output = await convert(
      `class Base extends Root {
  constructor() {
    super(); // First.
    void this.label;
  }

  protected label = async <T,>(_?: T) => {
    // Why.
    return 'base';
  };
}`,
      "protected override async label() { return 'sub'; } // REPORT hidden",
    );
    expect(output).toContain('super(); // First.\n    this.label = this.label.bind(this);\n    void');
    expect(output).toContain("protected async label<T,>(_?: T) {\n    // Why.\n    return 'base';\n  }\n}");
  });

  test.for([
    [
      'class Base extends Root { label = x => ({ x }); }',
      'constructor(...args) { super(...args); this.label =',
    ],
    [
      "class Base { label = () => 'base'; constructor() {} }",
      'constructor() { this.label = this.label.bind(this); }',
    ],
    ["class Base { label = () => 'base'; constructor() { this.a = 1; } }", 'bind(this); this.a = 1;'],
  ])('%s', async ([base, part]) => expect(await convert(base, METHOD, JS)).toContain(part));

  test.for([
    "override label = () => super.label().replace('base', 'sub'); // REPORT missingSuper",
    "constructor() { super(); const text = super.label(); this.label = () => text.replace('base', 'sub'); } // REPORT missingSuper",
  ])('lets super find it: %s', async (sub) => {
    expect(await convert("class Base { label = () => 'base'; }", sub)).toContain(
      "label() { return 'base'; }",
    );
  });

  test.for([
    ["label: (n?: number) => string = (n) => 'base' + n;", METHOD],
    ["label = () => 'base'; handlers = { click: this.label };", METHOD],
    ["label = () => 'base';", `// @ts-expect-error\n${METHOD}`],
    ["label = () => // Why.\n 'base';", METHOD],
    [
      "label = () => 'base'; constructor() { this.label(); }",
      "name = 'SUB'; override label() { return this.name.toLowerCase(); } // REPORT hidden",
    ],
  ])('is left out for %s', async ([base, sub]) => {
    expect(await convert(`class Base { ${base} }`, sub)).toBeUndefined();
  });

  test('is left out where a new constructor would need types', async () => {
    expect(await convert("class Base extends Root { label = () => 'base'; }")).toBeUndefined();
  });
});

describe('convertToField', () => {
  const convert = (method, { base = '', more = '' } = {}) =>
    edited(
      `import { Base } from './base.js';
      class Sub extends Base {\n  ${method} // REPORT hidden\n} ${more}
      assert.equal(await new Sub().label(1), 'sub');`,
      'convertToField',
      { files: { 'base.ts': `export class Base { label = (_: number): unknown => 'base'; ${base} }` } },
    );

  test.for([
    ["override label() { return 'sub'; }", "override label = () => { return 'sub'; };"],
    [
      "public override async label(_: number): Promise<string> { return 'sub'; }",
      "public override label = async (_: number): Promise<string> => { return 'sub'; };",
    ],
  ])('%s', async ([method, field]) => expect(await convert(method)).toContain(field));

  test.for([
    ["override label() { return super.label(1) && 'sub'; }"],
    ["override label() { return arguments[0] && 'sub'; }"],
    ["override label(this: Sub) { return 'sub'; }"],
    ["override label() { return 'sub'; }", { base: 'text = this.draw(); draw() { return this.label(1); }' }],
    ["override label() { return 'sub'; } first = this.label;"],
  ])('is left out for %s', async ([method, options]) =>
    expect(await convert(method, options)).toBeUndefined(),
  );
});

describe('a field that resets a value', () => {
  const drop = (field, id, options) =>
    edited(
      `class Base { constructor() { this.init(); } init() {} }
class Sub extends Base {
  ${field} // REPORT resetByField
  ${options === JS ? '' : 'override '}init() { this.size = 2; }
  read() { return this.size; }
}
assert.equal(new Sub().read(), 2);`,
      id,
      options,
    );

  test.for([
    ['size!: number;', 'declare size: number;'],
    ['private size?: number;', 'declare private size?: number;'],
    ['protected size = 0;', 'declare protected size: number;'],
    ['size: number | null = null;', 'declare size: number | null;'],
  ])('%s', async ([field, declared]) =>
    expect(await drop(field, 'declareField')).toContain(`\n  ${declared}`),
  );

  test('stays where its type cannot be told', async () => {
    expect(await drop('size = -1;', 'declareField')).toBeUndefined();
  });

  test('is removed from JavaScript with its doc comment', async () => {
    expect(await drop('/** @type {number} */\n  size = 0;', 'removeField', JS)).toContain(
      'extends Base {\n  init()',
    );
  });
});
