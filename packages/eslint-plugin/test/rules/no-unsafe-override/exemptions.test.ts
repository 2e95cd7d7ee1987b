import { expect, test } from 'vitest';
import { configFile, eslint } from '../../support/command-line';
import { createProject } from '../../support/project';

test('NODE_DEBUG=method-cache says which exemption keeps a member from being reported', () => {
  const project = createProject({
    ...configFile(),
    'main.js': `class Base {
        timeout = 30;
        draw = () => {};
        get all() { return (this._all ??= [1]); }
      }
      class Sub extends Base {
        timeout = 60;
        paint() { super.draw?.(); }
        get all() { const all = super.all; all.sort(); return all; }
      }`,
  });
  const { reports, warnings } = eslint(project, ['main.js'], { env: { NODE_DEBUG: 'method-cache' } });
  expect(reports).toEqual([]);
  expect(warnings.flatMap((line) => line.split('no-unsafe-override does not report ')[1] ?? [])).toEqual([
    "'timeout' (exemption: replacesDefault)",
    "'draw' (exemption: tested)",
    "'all' (exemption: idempotent)",
  ]);
});
