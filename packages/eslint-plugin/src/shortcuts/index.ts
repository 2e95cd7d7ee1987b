/**
 * Every shortcut that the analysis takes. A shortcut saves work and never changes a verdict: it may say "no"
 * only where the slow way would find nothing. The rule tests run with and without them.
 */
export * from './classes';
export * from './installs';
export { mayKeepResult, SIGN_OF_CHANGE } from './results';
export * from './super';
export { mayMention, shortcuts } from './text';
