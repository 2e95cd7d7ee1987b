/** What the scripts that fill the manual's tables share. With `--check`, they fail if a page is out of date. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { format, resolveConfig } from 'prettier';

/** Paths are relative to the plugin's folder. */
const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export async function load(path) {
  const [{ text }] = buildSync({
    entryPoints: [pathOf(path)],
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

export function markdownTable(columns, rows) {
  return [columns, columns.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** Puts each of `parts` between the markers that have its name. */
export async function fillPage(path, parts) {
  const withPart = (page, [name, content]) => {
    const [begin, end] = ['begin', 'end'].map((word) => `<!-- ${word} auto-generated ${name} -->`);
    const [from, to] = [page.indexOf(begin), page.indexOf(end)];
    if (from < 0 || to < from) throw new Error(`${path} lacks the markers of the ${name}.`);
    return `${page.slice(0, from)}${begin}\n\n${content}\n\n${page.slice(to)}`;
  };
  const filepath = pathOf(path);
  const current = readFileSync(filepath, 'utf8');
  const filled = Object.entries(parts).reduce(withPart, current);
  const wanted = await format(filled, { ...(await resolveConfig(filepath)), filepath });

  if (!process.argv.includes('--check')) {
    writeFileSync(filepath, wanted);
  } else if (wanted !== current) {
    console.error(`${path} is out of date. Run \`npm run docs -w packages/eslint-plugin\`.`);
    process.exitCode = 1;
  }
}
