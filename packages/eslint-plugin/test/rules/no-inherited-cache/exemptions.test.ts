import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FOR_MEMBERS } from '../../../src/rules/no-inherited-cache/exemptions/common';
import { FOR_LAZY_VALUES } from '../../../src/rules/no-inherited-cache/exemptions/lazy-values';
import { FOR_TABLES } from '../../../src/rules/no-inherited-cache/exemptions/tables';

test("the rule's page has a row for each exemption, and no other", () => {
  const page = readFileSync(new URL('../../../docs/rules/no-inherited-cache.md', import.meta.url), 'utf8');
  const cells = page.split('## What is not reported')[1].match(/^\| `[^|]+/gm);
  const names = Object.keys({ ...FOR_MEMBERS, ...FOR_LAZY_VALUES, ...FOR_TABLES });
  expect(cells.flatMap((cell) => cell.match(/\w+/g)).sort()).toEqual(names.sort());
});
