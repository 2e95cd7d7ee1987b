export const figures = (runs, name) => runs.map((run) => run[name]);

/** Each run is set against the other's run of the same round, which saw the same load on the machine. */
export const ratios = (runs, others, name) => runs.map((run, round) => run[name] / others[round][name]);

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
