/** Writes the tables of the page on moving over, from the conversions that the tests run. */
import { fillPage, load, markdownTable } from './generated.mjs';

const { HAND_WRITTEN, LIBRARIES, WORDS } = await load('test/rules/prefer-method-cache/conversions.ts');

function outcome(changes) {
  const words = changes.map((change) => (change === 'json' ? `the value ${WORDS.json}` : WORDS[change]));
  return changes.length === 0 ? 'Fix' : `Suggestion: ${words.join('; ')}`;
}

const tableOf = (rows) =>
  markdownTable(
    ['Before', 'After', 'Offered as'],
    rows.map(([before, after, ...changes]) => [`\`${before}\``, `\`${after}\``, outcome(changes)]),
  );

function section({ title, rows, isLike }) {
  return `### ${title}\n\n${isLike ? `As for the methods of ${isLike}.` : tableOf(rows)}`;
}

await fillPage('../runtime/docs/moving.md', {
  'conversions of libraries': LIBRARIES.map(section).join('\n\n'),
  'conversions by hand': tableOf(HAND_WRITTEN.rows),
});
