/**
 * What the plugin saw in the file that is being linted, apart from its reports. The command listens to this. It is a
 * diagnostics channel because the two are separate bundles, and is no part of the public API.
 */
import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel';

export interface FoundCache {
  line: number;
  /** One-based, as in a report. */
  column: number;
  /** `Page.title`, or `slug` for a function. */
  name: string;
  madeBy: string;
  key: string;
  scope: string;
}

export function describeCache({ name, madeBy, key, scope }: FoundCache): string {
  return `${name}: ${madeBy}, ${key}, ${scope}`;
}

/** Something that the rules would have checked, had they been able to. */
export interface Gap {
  subject: 'file' | 'base class' | 'decorator';
  /** The file in which it came up. A warning names its own. */
  path?: string;
  /** The same for each use of one decorator. */
  message: string;
}

export type Event = { cache: FoundCache } | { gap: Gap };

const NAME = 'eslint-plugin-method-cache';
const events = channel(NAME);

export const hasListener = (): boolean => events.hasSubscribers;

export function emit(event: Event): void {
  events.publish(event);
}

/** Calls `lint`, and gives what the plugin saw meanwhile. */
export function observe<Result>(lint: () => Result): { result: Result; caches: FoundCache[]; gaps: Gap[] } {
  const caches: FoundCache[] = [];
  const gaps: Gap[] = [];
  const listener = (message: unknown): void => {
    const event = message as Event;
    if ('cache' in event) caches.push(event.cache);
    else gaps.push(event.gap);
  };
  subscribe(NAME, listener);
  try {
    return { result: lint(), caches, gaps };
  } finally {
    unsubscribe(NAME, listener);
  }
}
