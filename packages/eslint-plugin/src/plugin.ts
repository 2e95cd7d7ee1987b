import { readFileSync } from 'node:fs';

import type { ESLint, Linter } from 'eslint';
import { packagePath } from './package-path';
import noCachedGenerator from './rules/no-cached-generator/rule';
import noIgnoredArguments from './rules/no-ignored-arguments/rule';
import noIneffectiveCache from './rules/no-ineffective-cache/rule';
import noInheritedCache from './rules/no-inherited-cache/rule';
import noSharedCache from './rules/no-shared-cache/rule';
import noUnsafeOverride from './rules/no-unsafe-override/rule';

const { name, version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  name: string;
  version: string;
};

const rules = {
  'no-cached-generator': noCachedGenerator,
  'no-ignored-arguments': noIgnoredArguments,
  'no-ineffective-cache': noIneffectiveCache,
  'no-inherited-cache': noInheritedCache,
  'no-shared-cache': noSharedCache,
  'no-unsafe-override': noUnsafeOverride,
};

// typescript-eslint's rule type is not one that ESLint's `defineConfig` accepts.
const base = {
  meta: { name, version, namespace: 'method-cache' },
  rules: rules as unknown as NonNullable<ESLint.Plugin['rules']>,
};

function config(configName: string, differences: Linter.RulesRecord): Linter.Config {
  return {
    name: `method-cache/${configName}`,
    plugins: { 'method-cache': base },
    rules: {
      'method-cache/no-cached-generator': 'error',
      'method-cache/no-shared-cache': 'error',
      ...differences,
    },
  };
}

// The configs hold the plugin itself, so that ESLint sees one plugin when a user registers it as well.
export const plugin = Object.assign(base, {
  configs: {
    recommended: config('recommended', {
      'method-cache/no-ignored-arguments': 'warn',
      'method-cache/no-ineffective-cache': 'warn',
      'method-cache/no-inherited-cache': 'warn',
      'method-cache/no-unsafe-override': 'error',
    }),
    strict: config('strict', {
      'method-cache/no-ignored-arguments': 'error',
      'method-cache/no-ineffective-cache': 'error',
      'method-cache/no-inherited-cache': 'error',
      'method-cache/no-unsafe-override': ['error', { report: 'all' }],
    }),
  },
});
