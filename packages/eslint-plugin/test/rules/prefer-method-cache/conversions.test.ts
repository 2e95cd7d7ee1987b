/** Runs each conversion with the real library and with ours. Exactly the differences that the rule names may show. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CONVERSIONS } from '../../../src/libraries/conversions';
import { loadable } from '../../libraries/support/trial';
import { run } from '../../support/run';
import { typeErrors } from '../../support/type-errors';
import { HAND_WRITTEN, LIBRARIES, WORDS } from './conversions';
import { moved, projectFor, reportsIn } from './support';

const HELPERS = `
  load(...args: unknown[]): Row[] { return [compute(args)]; }
  static load(): Row[] { return [compute([this.name])]; }
  find(): Row | undefined { const row = compute([]); return world.isEmpty ? undefined : row; }
  async fetch(): Promise<Row[]> { const row = compute([], 0); await null; if (world.rejections-- > 0) throw new Error('refused'); return [row]; }`;

const program = (header, members) => `${header}
export interface Row { args: unknown[] }
export const world = { runs: 0, throws: 0, rejections: 0, isEmpty: false };
function compute(args: unknown[], throws = world.throws--): Row {
  world.runs++;
  if (throws > 0) throw new Error('failed');
  return { args };
}
export class Table {
  ${members}
  ${HELPERS}
}`;

function withBody(signature) {
  const parameters = /(\w+)\(([^()]*)\)$/.exec(signature)[2].match(/\w+(?=\??:| =)/g) ?? [];
  const helper = signature.includes('async') ? 'fetch' : signature.includes('first') ? 'find' : 'load';
  return `${signature} { return this.${helper}(${parameters.join(', ')}); }`;
}

function shapeOf(members) {
  const [, isGetter, name, parameters] = /(get )?\b(rows|row|all|cell|first|remote)\((.*?)\)/.exec(members);
  const count = parameters === '' ? 0 : parameters.split(',').length;
  return { name, count, parameters, isGetter, isStatic: members.includes('static') };
}

/**
 * Each trial gets `use`, which calls the member with as many of the arguments as it has parameters. The first group
 * is ordinary use; each of the others provokes the difference of its name, where the member's types allow that.
 */
const TRIALS = {
  async repeated({ use, make, keys: [a] }) {
    const [one, other] = [make(), make()];
    for (const table of [one, one, other, one, other]) await use(table, a, 'y');
  },
  async lifetime({ use, table, keys: [a] }) {
    for (const pause of [0, 499, 2, 499, 2]) {
      vi.advanceTimersByTime(pause);
      await use(table, a, 'y');
    }
  },
  async reset({ use, table, keys: [a, b], shape }) {
    for (const step of table.reset ? [0, 1, 2] : []) {
      await use(table, a);
      await use(table, b);
      if (step === 0) table.reset(...[a].slice(0, shape.count));
    }
  },
  async everyArgument({ use, table, keys: [a, b] }) {
    for (const args of [
      [a, 'x'],
      [b, 'x'],
      [a, 'y'],
      [a, 'x'],
    ])
      await use(table, ...args);
  },
  async identity({ use, table, shape }) {
    for (const key of shape.parameters.includes('unknown') ? [1, '1', {}, {}] : [])
      await use(table, key, 'y');
  },
  async omittedArgument({ use, table, shape }) {
    for (const args of shape.parameters.includes('?') ? [[], [undefined]] : []) await use(table, ...args);
  },
  async ownLifetime({ use, table, keys: [a, b], shape }) {
    for (const key of shape.parameters.includes('object') ? [a, b, a] : []) {
      await use(table, key);
      vi.advanceTimersByTime(300);
    }
  },
  pending: ({ use, table, keys: [a] }) => Promise.all([use(table, a, 'y'), use(table, a, 'y')]),
  rejection: (it) => twice(it, { rejections: 1 }),
  retry: (it) => twice(it, { throws: 1 }),
  emptyResult: (it) => twice(it, { isEmpty: true }),
  async perClass({ use, table, shape }) {
    if (shape.isStatic) for (const owner of [table, class Heir extends table {}]) await use(owner);
  },
  async json({ use, table, keys: [a], seen }) {
    await use(table, a, 'y');
    seen.push(JSON.stringify(table));
  },
};

async function twice({ use, table, world, keys: [a] }, conditions) {
  Object.assign(world, conditions);
  await use(table, a, 'y');
  await use(table, a, 'y');
}

/** For each trial: the values, which of them are the same object, and how often the body had run by then. */
async function observe(project, text, convention, shape) {
  project.write({ 'run.ts': loadable(text) });
  const observed = {};
  let loaded;
  for (const [name, trial] of Object.entries(TRIALS)) {
    // A static cache lasts as long as its class.
    if (!loaded || shape.isStatic) loaded = run(project, 'run.ts', convention);
    const { Table, world } = loaded;
    Object.assign(world, { runs: 0, throws: 0, rejections: 0, isEmpty: false });
    const [seen, values] = [[], []];
    const use = async (table, ...args) => {
      try {
        const value = await (shape.isGetter
          ? table[shape.name]
          : table[shape.name](...args.slice(0, shape.count)));
        values.push(value);
        seen.push({ value, sameAs: values.indexOf(value), runs: world.runs });
      } catch (error) {
        seen.push({ error: error.message, runs: world.runs });
      }
    };
    const make = () => (shape.isStatic ? Table : new Table());
    const keys = shape.parameters.includes('object') ? [{ id: 1 }, { id: 2 }] : ['a', 'b'];
    await trial({ use, make, table: make(), keys, world, seen, shape });
    observed[name] = JSON.stringify(seen);
  }
  return observed;
}

const trialOf = (change) => (change.endsWith('Result') ? 'emptyResult' : change);
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

function sourcesOf({ specifier }, [before, after]) {
  if (!specifier) return { text: program('', before), expected: after };
  const names = [/@(\w+)/.exec(before)[1], ...(before.match(/Strategy/) ?? [])];
  const header = `import { ${names.join(', ')} } from '${specifier}';`;
  return { text: program(header, withBody(before)), expected: withBody(after) };
}

afterEach(() => vi.useRealTimers());

it('tries every row of the table of conversions', () => {
  const isTried = ({ name, major = '', exported }) =>
    LIBRARIES.some(
      ({ title, rows }) =>
        title.startsWith(`${name} ${major}`) && rows.some(([before]) => before.startsWith(`@${exported}(`)),
    );
  expect(CONVERSIONS.filter((row) => !isTried(row))).toEqual([]);
});

const GROUPS = [...LIBRARIES, HAND_WRITTEN].flatMap((group) =>
  group.conventions.map((convention) => [group.title, convention, group]),
);

describe.for(GROUPS)('%s, under %s decorators', ([, convention, group]) => {
  it.for(group.rows)('%s', async (row) => {
    const [before, , ...changes] = row;
    const { text, expected } = sourcesOf(group, row);
    const project = projectFor(convention, { 'table.ts': text });
    const [report, ...others] = reportsIn(project, 'table.ts');
    expect(others).toEqual([]);
    expect(report.fix !== undefined).toBe(changes.length === 0);
    const named = report.suggestions?.[0].desc.split('; ') ?? [];
    expect(named).toEqual(changes.map((change) => expect.stringContaining(WORDS[change])));

    const edited = moved(project, 'table.ts');
    const names = expected.includes('clearCache') ? 'clearCache, methodCache' : 'methodCache';
    expect(squeezed(edited)).toBe(squeezed(program(`import { ${names} } from 'method-cache';`, expected)));
    expect(project.lint('table.ts', { text: edited, config: 'strict' })).toEqual([]);

    vi.useFakeTimers({ toFake: ['Date'] });
    const old = await observe(project, text, convention, shapeOf(before));
    const ours = await observe(project, edited, convention, shapeOf(before));
    const differing = Object.keys(TRIALS).filter((name) => old[name] !== ours[name]);
    expect(differing.sort()).toEqual(changes.map(trialOf).sort());
  });
});

it.for(['standard', 'legacy'])('writes code that type-checks under %s decorators', (convention) => {
  const project = projectFor(convention);
  const texts = GROUPS.filter((it) => it[1] === convention).flatMap(([, , group]) =>
    group.rows.map((row) => moved(project.write({ 'table.ts': sourcesOf(group, row).text }), 'table.ts')),
  );
  const names = texts.map((_, index) => `moved${index}.ts`);
  project.write(Object.fromEntries(names.map((name, index) => [name, texts[index]])));
  expect(typeErrors(names.map(project.path), convention)).toEqual([]);
});
