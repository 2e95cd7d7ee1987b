import { join } from 'node:path';

/** A file of this package. This module and the bundle that it goes into both lie one folder down. */
export function packagePath(...parts: string[]): string {
  return join(__dirname, '..', ...parts);
}
