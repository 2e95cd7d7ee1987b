/** The kinds of file that hold code. */
import { extname } from 'node:path';

export interface Syntax {
  types: boolean;
  /** `template` is Ember's `<template>...</template>`. */
  markup: 'none' | 'jsx' | 'template';
}

export const SYNTAX = {
  ts: { types: true, markup: 'none' },
  tsx: { types: true, markup: 'jsx' },
  jsx: { types: false, markup: 'jsx' },
  gts: { types: true, markup: 'template' },
  gjs: { types: false, markup: 'template' },
} satisfies Record<string, Syntax>;

export type Language = keyof typeof SYNTAX;

/** A component has its code in `<script>` blocks. The order is the one in which an import tries them. */
const KINDS = new Map<string, Language | 'component'>([
  ['.ts', 'ts'],
  ['.mts', 'ts'],
  ['.cts', 'ts'],
  ['.tsx', 'tsx'],
  ['.js', 'jsx'],
  ['.mjs', 'jsx'],
  ['.cjs', 'jsx'],
  ['.jsx', 'jsx'],
  ['.gts', 'gts'],
  ['.gjs', 'gjs'],
  ['.vue', 'component'],
  ['.svelte', 'component'],
]);

export const SOURCE_EXTENSIONS = [...KINDS.keys()];

export function kindOfFile(path: string): Language | 'component' | undefined {
  return KINDS.get(extname(path));
}

export function isTypeScriptFile(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

/** TypeScript names the declarations of `styles.css` `styles.d.css.ts`. */
export function isDeclarationFile(path: string): boolean {
  return /\.d\.(?:[cm]?|\w+\.)ts$/.test(path);
}
