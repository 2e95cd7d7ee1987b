import type { ESLint, Linter } from 'eslint';
import { plugin } from './plugin';

interface LegacyConfig {
  plugins: string[];
  rules: Linter.RulesRecord;
}

/**
 * Finds caches and fields that silently go wrong under subclassing.
 *
 * @example
 * import methodCache from 'eslint-plugin-method-cache';
 *
 * export default [methodCache.configs.recommended];
 */
const methodCache: Omit<ESLint.Plugin, 'configs'> & {
  configs: {
    /** Reports what can give a wrong result. */
    recommended: Linter.Config;
    /** Also reports every uncached override of a cached member, and makes every warning an error. */
    strict: Linter.Config;
    /** `recommended` for `.eslintrc`: extend `plugin:method-cache/legacy-recommended`. */
    'legacy-recommended': LegacyConfig;
    /** `strict` for `.eslintrc`: extend `plugin:method-cache/legacy-strict`. */
    'legacy-strict': LegacyConfig;
  };
} = plugin;

export = methodCache;
