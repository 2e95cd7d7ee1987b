export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const format = (number, digits = 0) =>
  number.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** The median, and the range if there is more than one figure. */
export function spread(numbers, digits = 0) {
  const [middle, low, high] = [median(numbers), Math.min(...numbers), Math.max(...numbers)].map((number) =>
    format(number, digits),
  );
  return low === high ? middle : `${middle} (${low}–${high})`;
}

/** Prints rows, which are objects keyed by column. */
export function printTable(rows) {
  const columns = Object.keys(rows[0]);
  const lines = [columns, columns.map(() => '---'), ...rows.map(Object.values)];
  console.log(`${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
