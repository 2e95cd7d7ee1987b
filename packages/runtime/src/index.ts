export { cacheInfo, clearCache, withoutCache } from './control.js';
export { decorate } from './decorate.js';
export { configure } from './guard/configure.js';
export { CachedOverrideError } from './guard/error.js';
export { findOverrides } from './guard/overrides.js';
export { methodCache } from './method-cache.js';
export type {
  CacheInfo,
  CacheStore,
  MemberDecorator,
  MethodCacheOptions,
  OverridePolicy,
  OverrideReport,
} from './types.js';
export { uncached } from './uncached.js';
