// The same verdict however it is written. `SEEDS=20` tries more rewrites of each case.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomFrom } from '../bench/random.mjs';
import { parseCase } from './support/cases';
import { createProject } from './support/project';
import { renameFields, rewrite } from './support/rewrites';

const folder = join(__dirname, 'cases');
const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.txt'));
const SEEDS = Number(process.env.SEEDS ?? 1);

test.for(names.sort())('%s', (name) => {
  const { files, config } = parseCase(readFileSync(join(folder, name), 'utf8'));
  const sources = Object.keys(files).filter(
    (file) => /\.[cm]?[jt]s$/.test(file) && !file.includes('node_modules'),
  );
  const reportsOn = (texts) => {
    const project = createProject({ ...files, ...texts });
    return sources.flatMap((file) =>
      project.lint(file, { config }).map(({ messageId }) => `${file} ${messageId}`),
    );
  };
  const expected = reportsOn({});
  const random = randomFrom([...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0));
  for (let seed = 0; seed < SEEDS; seed++) {
    const rewritten = Object.fromEntries(sources.map((file) => [file, rewrite(files[file], file, random)]));
    const texts = random.chance(0.5) ? renameFields(rewritten) : rewritten;
    expect(reportsOn(texts), Object.values(texts).join('\n---\n')).toEqual(expected);
  }
});
