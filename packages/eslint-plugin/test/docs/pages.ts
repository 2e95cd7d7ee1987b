import { plugin } from '../../src/plugin';

export const PACKAGE = 'packages/eslint-plugin';

export const rulePage = (name) => `${PACKAGE}/docs/rules/${name}.md`;

/** The pages about linting, by their paths in the repository. */
export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'docs/architecture.md',
  'docs/overriding.md',
  'docs/ci.md',
  `${PACKAGE}/README.md`,
  `${PACKAGE}/docs/command.md`,
  `${PACKAGE}/docs/libraries.md`,
  `${PACKAGE}/docs/limits.md`,
  `${PACKAGE}/docs/settings.md`,
  ...Object.keys(plugin.rules).map(rulePage),
];
