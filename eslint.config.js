import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import methodCache from 'eslint-plugin-method-cache';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', 'packages/runtime/test/fixtures/release-*.js']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked, methodCache.configs.strict],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // Node types are compared with strings: importing the enum would load all of typescript-eslint.
    files: ['packages/eslint-plugin/src/**/*.ts'],
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  {
    files: ['packages/eslint-plugin/{src,test}/rules/*/rule{,.test}.ts'],
    extends: [eslintPlugin.configs.recommended],
  },
  {
    files: ['**/*.cjs', 'packages/eslint-plugin/bin.js'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // Classes with only static members, or none, are the subject of many tests.
    files: ['packages/*/{test,bench}/**'],
    rules: { '@typescript-eslint/no-extraneous-class': 'off' },
  },
  {
    // Parsers differ most on the syntax that these rules forbid.
    files: ['packages/eslint-plugin/test/slow/fixture/**'],
    rules: { '@typescript-eslint/no-namespace': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
);
