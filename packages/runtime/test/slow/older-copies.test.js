import { describe, expect, it } from 'vitest';
import { compile, conformance, createConsumer, fixture } from '../support/consumer.js';

const imports = {
  older: "import * as older from './older.js';",
  present: "import * as present from 'method-cache';",
};

const override = expect.stringContaining('Plain.list overrides the cached Base.list');
const outOfReach = expect.stringContaining('clearAllCaches cannot reach make, which an older copy');

describe.each([
  ['older', 'present', 'standard'],
  ['older', 'present', 'legacy'],
  ['present', 'older', 'standard'],
  ['present', 'older', 'legacy'],
])('with the %s copy loaded before the %s, and %s decorators', (one, other, convention) => {
  /** A project whose `main.js` hands both copies to a fixture's `exercise`, and prints the result. */
  const beside = (commit, program) =>
    createConsumer({
      'older.js': fixture(`release-${commit}.js`),
      'program.js': compile(fixture(program), convention),
      'main.js': `${imports[one]} ${imports[other]}
        import * as program from './program.js';
        console.log(JSON.stringify(await (program.exercise ?? program.observe)(older, present) ?? 'done'));`,
    });
  const resultOf = (consumer, env) => JSON.parse(consumer.run(['main.js'], env));

  it.each([
    ['5cb0c14', [override, override, outOfReach]],
    ['f38b3be', [override, override]],
  ])("%s and the present build work on each other's caches", (commit, warnings) => {
    const consumer = beside(commit, 'two-copies.ts');
    expect(resultOf(consumer)).toEqual(warnings);
    expect(resultOf(consumer, { METHOD_CACHE_AUDIT: 'recompute' })).toEqual(warnings);
    expect(resultOf(consumer, { NODE_ENV: 'production' })).toEqual([]);
  });

  it('the audit works beside f38b3be', () => {
    expect(resultOf(beside('f38b3be', 'previous-copy.ts'))).toBe('done');
  });

  it('the conformance program runs beside f38b3be, on either copy', () => {
    const consumer = beside('f38b3be', 'conformance.ts');
    expect(resultOf(consumer)).toEqual(conformance);
    consumer.write(
      'program.js',
      compile(fixture('conformance.ts'), convention).replace(/(['"])method-cache\1/, "'./older.js'"),
    );
    expect(resultOf(consumer)).toEqual(conformance);
  });
});
