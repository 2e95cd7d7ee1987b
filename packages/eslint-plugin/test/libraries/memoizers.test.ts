import { describe, expect, it } from 'vitest';
import { MEMOIZERS } from '../../src/libraries/tables/memoizers';
import { createProject } from '../support/project';
import { functionScenarios } from './support/function-scenarios';
import { memberScenarios } from './support/member-scenarios';
import { versionsOf } from './support/packages';
import { atRunTime, expectReportsToMatch } from './support/trial';

const JOIN = '(...args) => args.join()';
const LATER_ARGUMENTS = [
  'second argument',
  'second argument with a default',
  'rest parameter',
  'second argument of a wrapped method',
];

const ALL_ARGUMENTS = ['sole argument', ...LATER_ARGUMENTS];

const DEFAULT = ['cached(FN)'];
const ONCE = [['cached(FN)', ALL_ARGUMENTS]];
const LODASH = [DEFAULT, [`cached(FN, ${JOIN})`], [`cached(FN, ${atRunTime('undefined')})`, LATER_ARGUMENTS]];
const LIKE_MEMOIZE = [DEFAULT, ['cached(FN, { cacheKey: (args) => args.join() })']];
const WITH_MAX_AGE = [...LIKE_MEMOIZE, ['cached(FN, { maxAge: 60_000 })']];
const P_MEMOIZE = [...LIKE_MEMOIZE, ['cached(FN, { cache: false })']];
const MEMOIZE_ONE = [DEFAULT, ['cached(FN, () => false)']];
const RESELECT = [DEFAULT, ['cached(FN, () => false)', ['generator']], ['cached(FN, { maxSize: 5 })']];

/**
 * For each entry, the calls to try, each with the scenarios that go wrong in silence, as where the author has chosen to ignore arguments.
 * The first is for every export.
 */
const CALLS = {
  '@fluentui/utilities 8 memoizeFunction': [DEFAULT],
  '@github/memoize 1 default': [DEFAULT, [`cached(FN, { hash: ${JOIN} })`]],
  'es-toolkit 1 memoize': [DEFAULT, ['cached(FN, { getCacheKey: (first) => String(first) })']],
  'es-toolkit 1 /compat:memoize': LODASH,
  'es-toolkit 1 once': ONCE,
  'fast-memoize 2 default': [
    DEFAULT,
    ['cached(FN, { strategy: cached.strategies.variadic })', ['generator']],
  ],
  'lodash 4 memoize': LODASH,
  'lodash 4 once': ONCE,
  'lodash-es 4 memoize': LODASH,
  'lodash-es 4 once': ONCE,
  'lodash.memoize 4 default': LODASH,
  'lodash.once 4 default': ONCE,
  'mem 9 default': WITH_MAX_AGE,
  'memoize 10 default': [...WITH_MAX_AGE, ['cached(FN, { maxAge: 0 })']],
  'memoize 11 default': [...WITH_MAX_AGE, ['cached(FN, { maxAge: 0 })']],
  'memoize-one 5 default': MEMOIZE_ONE,
  'memoize-one 6 default': MEMOIZE_ONE,
  'memoize-one 7 default': MEMOIZE_ONE,
  'memoize-one 7 memoizeOne': MEMOIZE_ONE,
  'memoizee 0 default': [
    DEFAULT,
    ['cached(FN, { length: false })'],
    ['cached(FN, { length: 0 })', ALL_ARGUMENTS],
    ['cached(FN, { length: 1, primitive: true })', LATER_ARGUMENTS],
    ['cached(FN, { length: 2, max: 10 })'],
    ['cached(FN, { normalizer: (args) => [...args].join() })', ['generator']],
  ],
  'micro-memoize 4 default': [
    DEFAULT,
    ['cached(FN, { maxSize: 5 })'],
    ['cached(FN, { isMatchingKey: () => false })'],
  ],
  'micro-memoize 5 memoize': [
    DEFAULT,
    ['cached(FN, { maxArgs: 1, maxSize: 5 })', LATER_ARGUMENTS],
    ['cached(FN, { maxArgs: 1, forceUpdate: () => true })'],
  ],
  'moize 6 default': [
    DEFAULT,
    ['cached(FN, { maxArgs: 0 })', ALL_ARGUMENTS],
    ['cached({ maxArgs: 1 })(FN)', LATER_ARGUMENTS],
    ['cached({ maxArgs: 1 })({ maxSize: 5 })(FN)', [...LATER_ARGUMENTS, 'generator']],
    ['cached({ maxArgs: 1 })(FN, { maxArgs: 2 })', ['generator']],
    ['cached.deep(FN, { maxArgs: 1 })', LATER_ARGUMENTS],
    ['cached.maxAge(60_000)(FN)'],
  ],
  'moize 6 maxAge': [['cached(60_000)(FN)']],
  'moize 6 maxArgs': [['cached(1)(FN)', LATER_ARGUMENTS], ['cached(2)(FN)']],
  'moize 6 promise': [['cached(async FN)']],
  'p-memoize 7 default': P_MEMOIZE,
  'p-memoize 8 default': P_MEMOIZE,
  'p-memoize 9 default': P_MEMOIZE,
  'ramda 0 memoizeWith': [[`cached(${JOIN})(FN)`]],
  'ramda 0 once': ONCE,
  'reselect 4 createSelector': [['cached([(a) => a, (_, b) => b], FN)']],
  'reselect 4 defaultMemoize': RESELECT,
  'reselect 5 createSelector': [['cached([(a) => a, (_, b) => b], FN)']],
  'reselect 5 lruMemoize': RESELECT,
  'underscore 1 memoize': LODASH,
  'underscore 1 once': ONCE,
};

const ENTRIES = versionsOf(MEMOIZERS);

function trial(header, call, unreported) {
  // Only an arrow function can be made to return a promise by putting `async` before it.
  const scenarios = functionScenarios((fn) => call.replace('FN', fn)).filter(
    ({ classes }) => !/async (?!\()/.test(classes),
  );
  return expectReportsToMatch(header, scenarios, { unreported });
}

it('has scenarios for every entry of the table, and for nothing else', () => {
  expect(Object.keys(CALLS).sort()).toEqual(ENTRIES.map(({ id }) => id).sort());
});

describe.for(ENTRIES.map(({ id, imports }) => [id, imports]))('%s', ([id, imports]) => {
  const [[call, unreported], ...withOptions] = CALLS[id];
  for (const header of imports) it(header, () => trial(header, call, unreported));
  for (const [call, unreported] of withOptions) it(call, () => trial(imports[0], call, unreported));
});

it.for([
  ["import _ from 'lodash';", '_.memoize(FN)'],
  ["import * as _ from 'lodash';", '_.once(FN)', ALL_ARGUMENTS],
  ["import * as _ from 'lodash-es';", '_.memoize(FN)'],
  ["import memoize from 'lodash/memoize.js';", 'memoize(FN)'],
  ["import memoize = require('lodash/memoize');", 'memoize(FN)'],
  ["const _ = require('lodash');", '_.memoize(FN)'],
  ["const { memoize } = require('lodash');", 'memoize(FN)'],
  ["const once = require('lodash.once');", 'once(FN)', ALL_ARGUMENTS],
  ["const memoize = require('memoize').default;", 'memoize(FN)'],
  ["import _ from 'underscore';", '_.memoize(FN)'],
  ["import * as R from 'ramda';", `R.memoizeWith(${JOIN}, FN)`],
  ["import { memoizeWith as keyed } from 'ramda';", `keyed(${JOIN}, FN)`],
])('follows %s', ([header, call, unreported]) => trial(header, call, unreported));

it("checks a decorator that is built on a memoizer by that memoizer's facts", async () => {
  for (const specifier of ['lodash/memoize', 'memoize-one']) {
    const header = `
      import memoize from '${specifier}';
      function cached(target, name, descriptor) { descriptor.value = memoize(descriptor.value); }`;
    await expectReportsToMatch(header, memberScenarios('cached', 'method'));
  }
});

it.for([
  ['once', []],
  ['keep', ['ignoredArguments x']],
])('goes by the exported name of a home-made `%s`', ([name, reports]) => {
  const project = createProject({
    'helper.ts': `export function ${name}(body) { let result; return (...args) => (result ??= body(...args)); }`,
    'main.ts': `import { ${name} as cached } from './helper'; class Base { x = cached((a) => [a]); }`,
  });
  expect(project.reports('main.ts')).toEqual(reports);
});
