/**
 * The properties that the build renames, since a user's minifier cannot. Loaded copies reach some of them
 * in each other, so a short name never changes and is never given to another property. None may be a
 * property of an older release, of the public API or of the language.
 */
export const shortNames = {
  auditMember: 'u',
  catchUp: 'o',
  checkMisuse: 'x',
  checkOverrides: 'y',
  children: 't',
  epoch: 'f',
  expiresAt: 'n',
  latestMark: 'a',
  linkedEntry: 's',
  openCache: 'p',
  rerun: 'c',
  trackOwner: 'i',
  useEntry: 'g',
  useLink: 'h',
  valueCount: 'r',
  wasCleared: 'e',
  weakMaps: 'l',
};
