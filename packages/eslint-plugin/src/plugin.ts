import type { ESLint, Linter } from 'eslint';
import { manifest } from './manifest';
import noCachedGenerator from './rules/no-cached-generator/rule';
import noIgnoredArguments from './rules/no-ignored-arguments/rule';
import noIneffectiveCache from './rules/no-ineffective-cache/rule';
import noInheritedCache from './rules/no-inherited-cache/rule';
import noSharedCache from './rules/no-shared-cache/rule';
import noUnsafeOverride from './rules/no-unsafe-override/rule';
import preferMethodCache from './rules/prefer-method-cache/rule';

const rules = {
  'no-cached-generator': noCachedGenerator,
  'no-ignored-arguments': noIgnoredArguments,
  'no-ineffective-cache': noIneffectiveCache,
  'no-inherited-cache': noInheritedCache,
  'no-shared-cache': noSharedCache,
  'no-unsafe-override': noUnsafeOverride,
  'prefer-method-cache': preferMethodCache,
};

// typescript-eslint's rule type is not one that ESLint's `defineConfig` accepts.
const base = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'method-cache' },
  rules: rules as unknown as NonNullable<ESLint.Plugin['rules']>,
};

const RECOMMENDED: Linter.RulesRecord = {
  'method-cache/no-cached-generator': 'error',
  'method-cache/no-ignored-arguments': 'warn',
  'method-cache/no-ineffective-cache': 'warn',
  'method-cache/no-inherited-cache': 'warn',
  'method-cache/no-shared-cache': 'error',
  'method-cache/no-unsafe-override': 'error',
};

const STRICT: Linter.RulesRecord = {
  ...Object.fromEntries(Object.keys(RECOMMENDED).map((id) => [id, 'error'] as const)),
  'method-cache/no-unsafe-override': ['error', { report: 'all' }],
};

// A flat config holds the plugin itself, so that ESLint sees one plugin when a user registers it as well.
function flatConfig(configName: string, levels: Linter.RulesRecord): Linter.Config {
  return { name: `method-cache/${configName}`, plugins: { 'method-cache': base }, rules: levels };
}

export const plugin = Object.assign(base, {
  configs: {
    recommended: flatConfig('recommended', RECOMMENDED),
    strict: flatConfig('strict', STRICT),
    'legacy-recommended': { plugins: ['method-cache'], rules: RECOMMENDED },
    'legacy-strict': { plugins: ['method-cache'], rules: STRICT },
  },
});
