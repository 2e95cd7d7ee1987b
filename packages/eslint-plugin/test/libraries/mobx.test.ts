import { describe, expect, it } from 'vitest';
import { REACTIVE_DECORATORS } from '../../src/libraries/tables/reactive';
import { createProject, reportsFor } from '../support/project';
import { mobxHeader, mobxScenarios } from './support/mobx-scenarios';
import { versionsOf } from './support/packages';
import { expectReportsToMatch, tryOut } from './support/trial';

const opening = (name) => (name === 'Base' ? 'class Base {' : 'class Sub extends Base {');
const constructorOf = (name, call) => `constructor() { ${name === 'Base' ? '' : 'super();'} ${call}; }`;

/** Classes with decorators. The base has the members `more` too. */
const decorated = (more) => (name, annotation, members) =>
  `${opening(name)}\n${name === 'Base' ? more : ''}\n${annotation && `@${annotation}`} ${members}\n}`;

const annotated = (name, annotation, members) =>
  `${opening(name)}\n${annotation && constructorOf(name, `makeObservable(this, { x: ${annotation} })`)}\n${members}\n}`;

const listed = (name, annotation, members) =>
  `${opening(name)}\n${members}\n}\n${annotation && `decorate(${name}, { x: ${annotation} });`}`;

const PLAIN_OR_COMPUTED = ['', 'computed'];
const WITH_OVERRIDE = [...PLAIN_OR_COMPUTED, 'override'];
const LEGACY = decorated(constructorOf('Base', 'makeObservable(this)'));
const STANDARD = decorated('@observable accessor count = 0;');
/** MobX 4 and 5 need fields that are assigned, and these scenarios are compiled to define them. */
const ASSIGNED_OBSERVABLE = '@observable count; constructor() { delete this.count; this.count = 0; }';

/** Each way to use a version: its name, its classes, the annotations of overrides, and options of the trial. */
const OLD = [
  ['decorators', decorated(''), PLAIN_OR_COMPUTED],
  ['decorators beside an observable', decorated(ASSIGNED_OBSERVABLE), PLAIN_OR_COMPUTED],
  ['decorators beside another computed', decorated('@computed get count() { return 0; }'), PLAIN_OR_COMPUTED],
  ['decorators beside an action', decorated('@action count() {}'), PLAIN_OR_COMPUTED],
  ['decorate', listed, PLAIN_OR_COMPUTED],
];
const STANDARD_WAYS = [
  ['standard decorators', STANDARD, PLAIN_OR_COMPUTED, { convention: 'standard' }],
  [
    'decorators whose convention does not show',
    decorated(''),
    PLAIN_OR_COMPUTED,
    { convention: 'standard', unreported: ['plain override that mutates'] },
  ],
];
const ANNOTATIONS = ['makeObservable', annotated, WITH_OVERRIDE];
const WAYS = {
  'mobx-4': OLD,
  'mobx-5': OLD,
  'mobx-6-13': [['legacy decorators', LEGACY, WITH_OVERRIDE], ...STANDARD_WAYS, ANNOTATIONS],
  'mobx-6': [['legacy decorators', LEGACY, WITH_OVERRIDE], ...STANDARD_WAYS, ANNOTATIONS],
  'mobx-7-0': [...STANDARD_WAYS, ANNOTATIONS],
  'mobx-7': [...STANDARD_WAYS, ANNOTATIONS],
};

it('tries every entry of the table', () => {
  const entries = versionsOf(REACTIVE_DECORATORS.filter(({ name }) => name === 'mobx'));
  expect(entries.map(({ specifier }) => specifier)).toEqual(Object.keys(WAYS));
});

describe.for(Object.entries(WAYS))('%s', ([specifier, ways]) => {
  const header = mobxHeader(specifier);

  it.for(ways)('with %s', ([, declare, annotations, options]) =>
    expectReportsToMatch(header, mobxScenarios(declare, annotations), options),
  );

  const [[, declare, , { convention } = {}]] = ways;
  const struct = specifier.startsWith('mobx-7') ? 'mobx.computedStruct' : 'computed.struct';
  it.for([struct, 'computed({ keepAlive: true })'])('with %s', (computed) =>
    expectReportsToMatch(header, mobxScenarios(declare, ['', computed], computed), {
      convention,
      withSuggestions: false,
    }),
  );
});

it.for([
  ['mobx-5', 'legacy', decorated(''), /Cycle detected/, /error about a cycle\. Have 'x' in Base call/],
  ['mobx-6-13', 'standard', STANDARD, /Cycle detected/, /error about a cycle\. Remove the cache/],
  ['mobx-6', 'legacy', LEGACY, /already decorated.*'@override'/s, /throws in development\. .*'override'/],
  ['mobx-7', 'standard', annotated, /already annotated.*'override'/s, /throws in development\. .*'override'/],
])('says what %s throws under %s decorators', async ([specifier, convention, declare, error, words]) => {
  const [withSuper] = mobxScenarios(declare, ['computed']);
  const [{ seen, messages }] = await tryOut(mobxHeader(specifier), [withSuper], { convention });
  expect(seen).toEqual([expect.stringMatching(error)]);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
});

it.for(['mobx-6', 'mobx-7'])('finds the getters that a constructor makes computed in %s', (specifier) => {
  const calls = [
    'makeAutoObservable(this)',
    'makeAutoObservable(this, { x: false })',
    'makeAutoObservable(this, { ...{ x: false } })',
    'makeObservable(this, { x: true })',
    'makeObservable(this, {})',
    'if (this.isLive) makeObservable(this, { x: computed })',
  ];
  const scenarios = calls.map((call) => ({
    name: call,
    classes: `class Base { ${constructorOf('Base', call)} get x() { return new Set(['a']).values(); } }`,
    steps: 'const it = new Base();\nseen.push(...observing(() => [[...it.x], [...it.x]]));',
    right: ['a', 'a'],
    report: /^cachedGenerator$/,
  }));
  return expectReportsToMatch(mobxHeader(specifier), scenarios);
});

it.for([
  ['legacy', LEGACY, []],
  ['standard', STANDARD, ['uncached x']],
])('calls a plain override uncached only where it is: %s decorators', ([, declare, reports]) => {
  const [{ classes }] = mobxScenarios(declare, ['']);
  expect(reportsFor(`${mobxHeader('mobx-6')}\n${classes}`, { config: 'strict' })).toEqual(reports);
});

it('knows makeObservable under another name', () => {
  const text = `import { computed, makeObservable as observe } from 'mobx-6';
    class Base { constructor() { observe(this, { x: computed }); } get x() { return 1; } }
    class Sub extends Base { constructor() { super(); observe(this, { x: computed }); } get x() { return 2; } }`;
  expect(reportsFor(text)).toEqual(['sharedSlot x']);
});

it('does not say of a computed value that it is cached for good', () => {
  const text = `${mobxHeader('mobx-7')}
    class Base { constructor() { this.first = this.x; } @computed get x() { return 1; } }
    class Sub extends Base { size = 2; @computed get x() { return this.size; } }`;
  const messages = createProject().lint('main.ts', { text });
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringContaining('so it gets a wrong value'),
  ]);
});

it.for(['action', 'action.bound', "action('save')", 'flow', 'override'])(
  'knows without reading MobX that @%s is no cache',
  (decorator) => {
    const project = createProject({ 'node_modules/mobx/package.json': { name: 'mobx', version: '6.0.0' } });
    const text = `
      import { action, flow, override } from 'mobx';
      class Base { x = () => 1; }
      class Sub extends Base { @${decorator} x() { return 2; } }`;
    expect(project.reports('main.ts', { text })).toEqual(['hidden x']);
  },
);
