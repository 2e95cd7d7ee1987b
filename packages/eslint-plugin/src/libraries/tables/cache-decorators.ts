/** Decorators that cache a method or a getter. The tests run every entry against the real package. */
import type { Library } from '../library';
import { PER_INSTANCE_DECORATORS } from './per-instance-decorators';
import { REPLACING_DECORATORS } from './replacing-decorators';
import { SHARED_DECORATORS } from './shared-decorators';

export const CACHE_DECORATORS: Library[] = [
  ...REPLACING_DECORATORS,
  ...PER_INSTANCE_DECORATORS,
  ...SHARED_DECORATORS,
];
