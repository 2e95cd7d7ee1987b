import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';

/** A rule's page is shipped in the package, so the link always matches the installed version. */
export const createRule = RuleCreator(
  (name) => pathToFileURL(join(__dirname, '..', '..', 'docs', 'rules', `${name}.md`)).href,
);
