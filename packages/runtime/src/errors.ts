/** Refuses bad input, with a message that names the member, the cause and the cure. */
export const refuse: (name: PropertyKey, problem: string) => never = (name, problem) => {
  throw new TypeError(`method-cache: ${String(name)} ${problem}.`);
};
