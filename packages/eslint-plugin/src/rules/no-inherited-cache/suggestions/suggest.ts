import type { Edit, Suggestion } from '../../../edits/edit';
import type { EditedFile } from '../../../edits/site';
import type { Finding } from '../check';
import { usesThroughBase } from '../statics';
import type { Suspect } from '../suspect';
import { cachePerClass } from './cache-per-class';
import { checkOwn } from './check-own';
import { copyTable, startEmpty } from './own-table';

const IDS = {
  value: 'checkOwn',
  flag: 'checkOwn',
  entry: 'cachePerClass',
  member: 'cachePerClass',
  table: 'copyInherited',
} as const;

export type SuggestionId = (typeof IDS)[keyof typeof IDS];

/** One suggestion that cures all the suspects of a finding, or none. To cure only some would hide the others. */
export function suggest(file: EditedFile, finding: Finding): Suggestion<SuggestionId>[] {
  const edits = new Map<string, Edit>();
  for (const suspect of finding) {
    const own = editsFor(file, suspect);
    if (!own) return [];
    // Several suspects may share one look-up.
    for (const edit of own) edits.set(`${edit.range.join()} ${edit.text}`, edit);
  }
  const sorted = [...edits.values()].sort((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const overlap = sorted.some(({ range }, index) => range[0] < (sorted[index - 1]?.range[1] ?? 0));
  return overlap ? [] : [{ id: IDS[finding[0].kind], edits: sorted }];
}

function editsFor(file: EditedFile, suspect: Suspect): Edit[] | undefined {
  if (suspect.kind === 'member') return cachePerClass(file, suspect);
  // `Model._table = undefined` and `Model.rows.clear()` would no longer reach a subclass.
  const isTable = suspect.kind === 'table' || suspect.kind === 'entry';
  if (usesThroughBase(suspect).some(({ role }) => isTable || role !== 'read')) return undefined;
  if (suspect.kind === 'table') return copyTable(file, suspect);
  return suspect.kind === 'entry' ? startEmpty(file, suspect) : checkOwn(file, suspect);
}
