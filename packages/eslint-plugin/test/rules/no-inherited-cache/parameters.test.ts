import { expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const MARK = '// REPORT inheritedCache';
const FILL = '(a.names ??= []).push(b);';

test.for([
  ['export function f(a, b) { (a.constructor.names ??= []).push(b); }', true],
  ['export function f({ constructor: a }, b) { FILL }', true],
  ['export function f(a, b) { FILL a.prototype[b] = null; }', true],
  ["export function f(a, b) { FILL return Reflect.getMetadata('design:type', a, b); }", true],
  ['export const f = (): PropertyDecorator => (a: any, b) => { FILL };', true],
  ['export const f: MethodDecorator = (a: any, b) => { FILL };', true],
  ['export function f(a: any, b: string, c: PropertyDescriptor) { FILL }', true],
  ['export function f<T extends new () => object>(a: T, b: string) { FILL }', true],
  ['export function f(a: typeof Model, b: string) { FILL }', true],
  ['const f = () => (a, b) => { FILL }; class A { @f() size = 1; }', true],
  ['const f = (b) => (a) => { FILL }; @f(1) class A {}', true],
  ["function f(a, b) { FILL } class A {} f(A, 'size');", true],
  [
    'export const f = (_, { metadata, name }: ClassFieldDecoratorContext) => { (metadata.names ??= []).push(name); };',
    true,
  ],
  ['export function f(a, b) { (b.metadata.names ??= []).push(b.name); }', true],
  [
    'export function f(a, b) { b.addInitializer(function () { (this.constructor.names ??= []).push(b.name); }); }',
    true,
  ],
  ['export function f(a, b) { FILL }', false],
  ['export function f(a, b) { FILL return a.constructor.name; }', false],
  ['export function f(a, b) { (b.metadata.names ??= []).push(a, b.name); }', false],
  ['export function f(a: typeof DEFAULTS, b: string) { FILL }', false],
  ['export function f(a: SchoolClass, b: string) { FILL }', false],
  ['export function f(a: Options | typeof Model, b: string) { FILL }', false],
  // A standard decorator of a method is given the function, which has no parent.
  ['function f(a, c) { const b = c.name; FILL c.addInitializer(() => {}); } class A { @f run() {} }', false],
  ['export function f(target, key) { return (target[key] ??= []); }', false],
])('%s', ([code, isReported]) => {
  expect(reportsFor(code.replace('FILL', FILL))).toHaveLength(isReported ? 1 : 0);
});

test('a helper in another file that is given the class', () =>
  checkProgram(
    `import { addTo } from './tables.js';
    const column = (it: object, name: string) => addTo(it.constructor, name); ${MARK}
    class User { @column email = ''; }
    class Admin extends User { @column level = 0; }
    assert.deepEqual((User as any).columns, ['email']);`,
    {
      files: {
        'tables.ts':
          'export function addTo(holder: any, item: string) { (holder.columns ??= []).push(item); }',
      },
      says: "'it.constructor.columns' (through 'addTo')",
    },
  ));

test('a helper that a static member gives its class to', () =>
  checkProgram(
    `function addTo(holder, item) { (holder.columns ??= []).push(item); }
    class Model { static column(name) { addTo(this, name); } } ${MARK}
    class User extends Model {}
    Model.column('id'); User.column('email');
    assert.deepEqual(Model.columns, ['id']);`,
    { name: 'main.js', offers: ['copyInherited'] },
  ));

test('a class decorator', () =>
  checkProgram(
    `function named(made: any) { made.label ??= made.name.toLowerCase(); } ${MARK}
    @named class Car { static label: string; }
    @named class Van extends Car {}
    assert.equal(Van.label, 'van');`,
    { offers: ['checkOwn'] },
  ));

test.for([
  [
    'construct(a: any, b, c) { if (a.prototype !== c.prototype) return Reflect.construct(a, b, c); return (a[ONE] ??= Reflect.construct(a, b, c)); }',
    'new Van()',
  ],
  ["get(a: any, b) { return b === 'one' ? (a[ONE] ??= new a()) : a[b]; }", '(Van as any).one'],
])('the proxy that a class decorator returns: %s', ([trap, use]) =>
  checkProgram(
    `const ONE = Symbol();
    const single = (made: any) => new Proxy(made, {
      ${trap} ${MARK}
    });
    @single class Car {}
    ${use.replace('Van', 'Car')};
    @single class Van extends Car { load = 1; }
    assert.equal(${use}.load, 1);`,
    { offers: ['checkOwn'] },
  ),
);
