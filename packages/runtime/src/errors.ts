/** Refuses bad input, in one sentence that names the member and the cause. */
export const refuse: (name: PropertyKey, cause: string) => never = (name, cause) => {
  throw new TypeError(`method-cache: ${String(name)} ${cause}.`);
};
