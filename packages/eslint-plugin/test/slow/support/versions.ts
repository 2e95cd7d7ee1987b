/** Every version that the slow tests install. Those that the repository itself uses follow it. */
import { devDependencies } from '../../../../../package.json';

const own = (name: keyof typeof devDependencies) => ({ [name]: devDependencies[name] });

/** The first is the oldest that `engines` allows. */
export const NODES = ['20.19.0', '22.24.0', '24.24.0'];
export const PNPM = '10.34.10';
export const YARN = '4.18.1';

export const ESLINT_10 = own('eslint');
export const ESLINT_9 = { eslint: '9.39.5' };
export const FIRST_ESLINT_9 = { eslint: '9.0.0' };
/** The oldest that the plugin accepts. */
export const ESLINT_8 = { eslint: '8.57.0' };
export const OXLINT = { oxlint: '1.98.0' };

export const TYPESCRIPT_ESLINT = { ...own('typescript'), ...own('typescript-eslint') };
export const VUE_PARSER = { 'vue-eslint-parser': '10.5.1' };
export const SVELTE_PARSER = { svelte: '5.61.1', 'svelte-eslint-parser': '1.13.0' };
export const EMBER_PARSER = { 'ember-eslint-parser': '0.16.1' };
/** The template parser of version 20 gives a `Program` without a `body`. */
export const ANGULAR = { 'angular-eslint': '20.7.0', '@angular/core': '20.3.0' };
export const BABEL_7 = { ...own('@babel/core'), '@babel/eslint-parser': '7.29.20' };
export const BABEL_8 = { '@babel/core': '8.1.9', '@babel/eslint-parser': '8.1.8' };

export const TYPESCRIPT_7 = { typescript: devDependencies['typescript-7'].replace('npm:typescript@', '') };
/** typescript-eslint needs the API of TypeScript 6, so its users keep both. */
export const TYPESCRIPT_7_AND_6 = {
  '@typescript/native': devDependencies['typescript-7'],
  typescript: 'npm:@typescript/typescript6@6.0.2',
  ...own('typescript-eslint'),
};

export const FIXTURE_LIBRARIES = { 'lazy-get-decorator': '3.0.0', lodash: '4.18.1' };
