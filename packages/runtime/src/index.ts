export { cacheReport } from './audit/cache-report.js';
export { CacheAuditError } from './audit/error.js';
export { configure } from './configure.js';
export { clearAllCaches } from './control/clear-all.js';
export { clearCache } from './control/clear.js';
export { cacheInfo, isCached } from './control/inspect.js';
export { withoutCache } from './control/without-cache.js';
export { decorate } from './decorate.js';
export { CachedOverrideError } from './guard/error.js';
export { findOverrides } from './guard/overrides.js';
export { methodCache } from './method-cache.js';
export type {
  AuditLevel,
  AuditPolicy,
  AuditReport,
  CacheInfo,
  CacheStore,
  MemberDecorator,
  MemberUsage,
  MethodCacheOptions,
  OverridePolicy,
  OverrideReport,
} from './types.js';
export { uncached } from './uncached.js';
