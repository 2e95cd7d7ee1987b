/** What the fixture must give: for each report its message id, the name that it is on, and its suggestions. */
import type { Linter } from 'eslint';
import type { Consumer } from './consumer';
import { mapReports, type Reports } from './reports';

export const EXPECTED: Reports<string> = {
  'js/circle.js': ['final id', 'mutatesCache corners: copyValue', "skipped 'label'", 'sharedSlot weight'],
  'js/forms.js': [
    'inheritedCache field: copyInherited',
    'inheritedCache tag: cachePerClass',
    'sharedCache label: moveToInstance',
    'resetByField settings: removeField',
    'hidden describe: convertToField',
  ],
  'js/landscape.cjs': ['skipped size'],
  'js/menu.js': ['hidden measure', 'ignoredArguments find', 'sharedCache find', 'cachedGenerator entries'],
  'js/model.js': [
    'inheritedCache table: checkOwn',
    'missingSuper describe: convertToMethod',
    'readTooEarly url',
    'neverHits words: hoistMemoizer',
  ],
  'js/page.cjs': [],
  'js/text.js': ['uncached folded: cacheOverride markUncached extractMethod'],
  'strict/poster.js': ['uncached size: markUncached', 'ignoredArguments price'],
  'ts/badge.tsx': ['hidden measure'],
  'ts/caches.ts': [],
  'ts/fields.ts': ['resetByField title: declareField', 'hidden onClose: convertToMethod'],
  'ts/geometry.ts': [
    'uncached volume: cacheOverride markUncached',
    'uncached volume: cacheOverride markUncached',
  ],
  'ts/harmless.ts': [],
  'ts/index.ts': [],
  'ts/keys.ts': [
    'ignoredArguments price: addKey',
    'neverHits point: usePrimitiveKey',
    'neverHits cell: useKeyParts',
  ],
  'ts/local.ts': [
    'skipped mass',
    'skipped width: cacheOverride extractMethod',
    'uncached depth: cacheOverride markUncached',
    'uncached HEIGHT: cacheOverride markUncached',
    'mutatesCache items: copyValue',
    'uncached owner',
    'uncached volume: cacheOverride markUncached',
  ],
  'ts/mixins.ts': ['uncached volume: cacheOverride markUncached', 'uncached volume'],
  'ts/repository.ts': ['sharedCache at', 'ignoredArguments pad', 'cachedGenerator all'],
  'ts/shape.ts': [],
  'ts/square.ts': [
    'uncached area: cacheOverride markUncached',
    'final id',
    'uncached scale: cacheOverride markUncached',
    'mutatesCache corners: copyValue',
    'uncached origin: markUncached',
    'skipped label: cacheOverride',
    'sharedSlot weight',
    'skipped color: cacheOverride',
  ],
};

export function outline(consumer: Consumer, messages: Reports<Linter.LintMessage>): Reports<string> {
  return mapReports(messages, ({ messageId, line, column, endColumn = 0, suggestions = [] }, file) => {
    const lines = consumer.read(file).split('\n');
    const name = lines[line - 1].slice(column - 1, endColumn - 1);
    const offers = suggestions.map((suggestion) => suggestion.messageId).join(' ');
    return `${messageId} ${name}${offers && `: ${offers}`}`;
  });
}
