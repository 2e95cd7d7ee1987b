/** Any name, written so that an editor still offers the public ones. Protected members need the rest. */
export type NameIn<Target> = keyof Target | (string & Record<never, never>) | symbol;

type Callable = (...args: never) => unknown;

/** The argument lists of a function, one for each of its last six overloads. */
type ArgumentLists<Member> = Member extends {
  (...args: infer A): unknown;
  (...args: infer B): unknown;
  (...args: infer C): unknown;
  (...args: infer D): unknown;
  (...args: infer E): unknown;
  (...args: infer F): unknown;
}
  ? A | B | C | D | E | F
  : [];

export type ArgumentsOf<Target, Name> = Name extends keyof Target
  ? Readonly<ArgumentLists<Target[Name]>>
  : readonly unknown[];

/** A method as it is, or a function that returns a getter's value. */
export type BodyOf<Target, Name> = Name extends keyof Target
  ? [Target[Name]] extends [Callable]
    ? OmitThisParameter<Target[Name]>
    : () => Target[Name]
  : (...args: unknown[]) => unknown;
