import { describe, expect, it } from 'vitest';
import { DECORATORS, USAGE } from './support/decorator-usage';
import { memberScenarios } from './support/member-scenarios';
import { expectReportsToMatch } from './support/trial';

it('has scenarios for every entry of the table, and for nothing else', () => {
  expect(Object.keys(USAGE).sort()).toEqual(DECORATORS.map(({ id }) => id).sort());
});

describe.for(DECORATORS.map((entry) => [entry.id, entry]))('%s', ([, entry]) => {
  const { decorator, convention, members } = entry;
  const [main, ...aliases] = entry.imports;

  const shapes = members.flatMap((kind) => [kind, `static ${kind}`]);

  it.for(shapes.filter((shape) => shape !== entry.failsOn))('on a %s', (shape) =>
    expectReportsToMatch(main, memberScenarios(decorator, shape, entry), { convention }),
  );

  for (const alias of aliases) {
    it(alias, () =>
      expectReportsToMatch(alias, memberScenarios(decorator, members[0], entry), {
        convention,
        withSuggestions: false,
      }),
    );
  }
});
