/** The ways to use a function memoizer in a class. `right` is what the steps would see if nothing were cached. */

/** `memoize` wraps the text of a function in a call of the memoizer. */
export function functionScenarios(memoize) {
  const see = (...values) => values.map((value) => `seen.push(await show(${value}));`).join('\n');
  const inField = (fn) => `x = ${memoize(fn)};`;
  const inConstructor = (fn) => `constructor() { this.x = ${memoize(fn)}; }`;
  const wrapping = (method) => `${inConstructor('this.x.bind(this)')}\n  ${method}`;

  const override = (name, base, member, right) => ({
    name,
    classes: `class Base {\n  ${base}\n}\nclass Sub extends Base {\n  ${member}\n}`,
    steps: `const it = new Sub();\n${see('it.x()', 'it.x()')}`,
    right: [right, right],
    report: /^hidden$/,
  });
  const used = (name, members, calls, right, report) => ({
    name,
    classes: `class Base {\n  ${members}\n}`,
    steps: `const it = new Base();\n${see(...calls.map((args) => `it.x(${args})`))}`,
    right,
    report,
  });
  const keyed = (name, members, calls) => used(name, members, calls, calls, /^ignoredArguments$/);
  const [base, method, pairs] = ["() => ['a']", "x() { return ['b']; }", ['1,1', '1,2']];

  return [
    override('method under a field', inField(base), method, 'b'),
    override('method under a constructor', inConstructor(base), method, 'b'),
    override('field under a field', inField(base), "x = () => ['b'];", 'b'),
    override('memoized field under a field', inField(base), inField("() => ['b']"), 'b'),
    override('method that a constructor wraps', wrapping("x() { return ['a']; }"), method, 'b'),
    override(
      'mutating method that a constructor wraps',
      wrapping("x() { return ['a']; }"),
      "x() { const list = super.x(); list.push('b'); return list; }",
      'a,b',
    ),
    keyed('sole argument', inField('(a) => [a]'), ['1', '2']),
    keyed('second argument', inField('(a, b) => [a, b]'), pairs),
    keyed('second argument with a default', inField('(a, b = 0) => [a, b]'), pairs),
    keyed('rest parameter', inField('(a, ...others) => [a, ...others]'), pairs),
    keyed('second argument of a wrapped method', wrapping('x(a, b) { return [a, b]; }'), pairs),
    used('generator', inField("function* () { yield 'a'; }"), ['', ''], ['a', 'a'], /^cachedGenerator$/),
    {
      name: 'two instances',
      classes: `class Base {\n  ${inField('() => [this.id]')}\n}`,
      steps: see(...[1, 2].map((id) => `Object.assign(new Base(), { id: ${id} }).x()`)),
      right: ['1', '2'],
      report: /^sharedCache$/,
    },
  ];
}
