import { test } from 'vitest';
import { checkProgram } from '../../support/cases';

const CACHED = "@methodCache get label() { return 'widget'; }";
const OVERRIDE = '@methodCache get label() { return `${this.kind} button`; }';
const FIELD = "kind = 'primary';";

test.for([
  [`constructor() { void this.label; } ${CACHED}`, FIELD, OVERRIDE, true],
  [`first = this.label; ${CACHED}`, FIELD, OVERRIDE, true],
  [`constructor() { this.draw(); } draw() { return this.label; } ${CACHED}`, FIELD, OVERRIDE, true],
  [
    `constructor() { void this.label; } ${CACHED}`,
    "constructor(public kind = 'primary') { super(); }",
    OVERRIDE,
    true,
  ],
  [
    "constructor() { void this.label; } get label() { return 'widget'; }",
    FIELD,
    'get label() { return (this._label ??= `${this.kind} button`); }',
    true,
  ],
  [
    "constructor() { void this.label; } @methodCache get label() { return this.compute(); } compute() { return ''; }",
    FIELD,
    'compute() { return `${this.kind} button`; }',
    true,
  ],
  [`constructor() { this.later = () => this.label; } ${CACHED}`, FIELD, OVERRIDE, false],
  [`constructor(isEager = false) { if (isEager) void this.label; } ${CACHED}`, FIELD, OVERRIDE, false],
  [`constructor() { void this.label; } ${CACHED}`, "get kind() { return 'primary'; }", OVERRIDE, false],
  [
    "constructor() { void this.label; } get label() { return 'widget'; }",
    FIELD,
    'get label() { return `${this.kind} button`; }',
    false,
  ],
  [CACHED, FIELD, OVERRIDE, false],
])('%s | %s | %s', ([base, field, override, isEarly]) =>
  checkProgram(`import { methodCache } from 'method-cache';
    class Widget { ${base} }
    class Button extends Widget {
      ${field}
      ${override} ${isEarly ? '// REPORT readTooEarly' : ''}
    }
    assert.equal(new Button().label, 'primary button');`),
);
