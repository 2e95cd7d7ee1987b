/** Which versions of a package an entry of the table speaks for. */
import type { Library } from './library';

function isBefore(version: string, other: string): boolean {
  const parts = (text: string) => text.split('.', 3).map((part) => Number.parseInt(part, 10));
  const others = parts(other);
  const differences = parts(version).map((part, index) => part - (others[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export function coversVersion(
  { majors, since, before }: Pick<Library, 'majors' | 'since' | 'before'>,
  version: string,
): boolean {
  if (majors?.includes(Number.parseInt(version, 10)) === false) return false;
  if (since !== undefined && isBefore(version, since)) return false;
  return before === undefined || isBefore(version, before);
}
