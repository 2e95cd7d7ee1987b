import methodCache from 'eslint-plugin-method-cache';
import tseslint from 'typescript-eslint';

export default [
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
  methodCache.configs.recommended,
];
