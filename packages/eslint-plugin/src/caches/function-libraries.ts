import { HARMLESS } from './facts';
import type { Library } from './library';

/** Memoizers of plain functions. Here `shared` says that the key leaves out `this`. */
export const FUNCTION_LIBRARIES: Library[] = [{ name: 'memoize-one', exports: ['default'], facts: HARMLESS }];
