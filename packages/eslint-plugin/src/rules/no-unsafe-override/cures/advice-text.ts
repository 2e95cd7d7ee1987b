/** The last sentence of each message. A test applies each one to a program, and runs the result. */

/** What a message is about. */
export interface Terms {
  member: string;
  /** `super.size`, or `super[Symbol.iterator]`. */
  superAccess: string;
  thisAccess: string;
  /** The name of the base class. */
  base: string;
  /** For `readTooEarly`, the field that is not set yet. */
  field: string;
  /** How to repeat what the base does. */
  repeat: { verb: 'Cache' | 'Bind'; how: string };
  copy: 'a copy' | 'a deep copy';
  /** `@uncached`, and where it comes from if the base does not show that. Missing if the project lacks it. */
  mark: string | undefined;
  isArrow: boolean;
  /** Whether the field to drop is in TypeScript, and whether it has an initializer. */
  dropped: { isTypeScript: boolean; isBare: boolean };
}

export const ADVICE = {
  cacheOverride: ({ repeat }) => `${repeat.verb} the override ${repeat.how}`,
  cacheOrMark: ({ repeat, mark }) =>
    `Cache it ${repeat.how} if its value never changes, or else ${mark ? `mark it ${mark}` : 'disable this report here'}`,
  markUncached: ({ mark }) => (mark ? `Mark it ${mark}` : 'If that is intended, disable this report here'),
  makeCachedMember: ({ repeat }) => `Make it a getter or a method, and cache that ${repeat.how}`,
  removeOwnCache: () => 'Remove the cache from the override',
  cachePerInstance: () => 'Use a cache that each instance has for itself',
  mobxOverride: () => "Annotate the override with MobX's 'override' instead of 'computed'",
  overridePlainMethod: ({ member, base }) =>
    `Have '${member}' in ${base} call a plain method, and override that instead`,
  callPlainMethod: ({ member, base, superAccess }) =>
    `Move the body of '${member}' in ${base} to a plain method, and call that instead of ${superAccess}`,
  avoidSuper: ({ superAccess }) => `Compute the value without ${superAccess}`,
  memoizeInConstructor: ({ member, base, thisAccess }) =>
    `Make '${member}' a method of ${base}, and memoize ${thisAccess} in its constructor`,
  copy: ({ copy }) => `Mutate ${copy} instead`,
  copyOnce: ({ copy }) => `Make ${copy} once, keep it, and mutate that instead`,

  makeMethod: ({ member, base, isArrow }) =>
    `Make '${member}' a method of ${base}${isArrow ? ', and bind it in the constructor' : ''}`,
  makeGetter: ({ member, base }) => `Make '${member}' a getter of ${base}`,
  forwardFromMethod: ({ member, base }) =>
    `In ${base}, keep the function in another field, and call it from a method '${member}'`,
  forwardFromGetter: ({ member, base }) =>
    `In ${base}, keep the value in another field, and return it from a getter '${member}'`,
  makeAccessorPair: ({ member }) =>
    `Keep the value in another field, and give both classes a getter and a setter '${member}'`,
  addSetter: ({ member }) => `Add a setter for '${member}'`,
  decorateBaseField: ({ base }) => `Give the field of ${base} the same decorator`,
  dropBaseField: ({ base, dropped }) =>
    dropped.isTypeScript ? `Mark the field of ${base} 'declare'` : `Remove the field from ${base}`,
  dropField: ({ dropped: { isTypeScript, isBare } }) => {
    if (!isTypeScript) return 'Remove the field';
    return isBare ? "Mark the field 'declare'" : "Remove the initializer, and mark the field 'declare'";
  },
  makeField: () => 'Make the override an arrow-function field too',
  wrapInConstructor: ({ thisAccess }) =>
    `In the constructor, replace ${thisAccess} with a version that uses its previous value`,
  useThis: ({ superAccess, thisAccess }) => `Use ${thisAccess} instead of ${superAccess}`,
  rename: () => 'Give this member another name',
  renameAndUseThis: ({ superAccess, thisAccess }) =>
    `Give this member another name, and use ${thisAccess} instead of ${superAccess}`,

  fieldToGetter: ({ field }) => `Make '${field}' a getter`,
  fieldToConstant: ({ field }) => `Move '${field}' to a constant outside the class`,
  useLater: ({ member, base }) => `Do not use '${member}' until ${base} has been constructed`,
  avoidField: ({ field }) => `Compute the value without 'this.${field}'`,
} satisfies Record<string, (terms: Terms) => string>;

export type Advice = keyof typeof ADVICE;
