/** What the plugin refuses to read. docs/limits.md states these figures. */

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** The native parser takes the process down with it at about 1,400 levels in a worker thread. */
export const MAX_NESTING = 1000;

/** Every file of a chain is checked for changes whenever a class below it is linted. */
export const MAX_FILES_PER_CHAIN = 256;

/** A mixin that extends a call of itself would make classes for ever. */
export const MAX_CLASSES_PER_CHAIN = 10_000;
