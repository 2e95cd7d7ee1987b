/** The command gives what ESLint gives, to the letter. The slow suite adds the pinned packages and components. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, test } from 'vitest';
import { plugin } from '../../src/plugin';
import { parseCase } from '../support/cases';
import { commandResults } from '../support/command';
import { createProject } from '../support/project';

const folder = join(__dirname, '../cases');
const cases = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.txt'));

test.for(cases.sort())('%s', async (name) => {
  const { files, config } = parseCase(readFileSync(join(folder, name), 'utf8'));
  const project = createProject(files);
  const sources = Object.keys(files).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  const results = await commandResults(project.root, [
    ...(config === 'strict' ? ['--strict'] : []),
    ...sources,
  ]);
  expect(results.map(({ messages }) => messages)).toEqual(
    sources.map((file) => project.lint(file, { config })),
  );
});

describe('whole results, with comments that configure ESLint', () => {
  const RULE = 'method-cache/no-unsafe-override';
  const hidden = (name, { above = '', before = '', after = '' } = {}) =>
    `class ${name} extends Base {\n${above}\n${before} act() {} ${after}\n}\n`;
  const around = (comment, end = '') => `${hidden('A')}${comment}\n${hidden('B')}${end}\n${hidden('C')}`;

  test.each([
    ['none', hidden('A'), 1],
    ['a byte-order mark and CRLF', `/* é😀 */${hidden('A')}`.replaceAll('\n', '\r\n'), 1],
    ['next line', hidden('A', { above: `// eslint-disable-next-line ${RULE} -- on purpose` }), 0],
    [
      'next line, over two lines',
      hidden('A', { above: `/* eslint-disable-next-line eqeqeq,\n'${RULE}' */` }),
      0,
    ],
    ['next line, for all rules', hidden('A', { above: '// eslint-disable-next-line' }), 0],
    ['next line, for another rule', hidden('A', { above: '// eslint-disable-next-line eqeqeq' }), 1],
    ['same line', hidden('A', { after: `// eslint-disable-line ${RULE}` }), 0],
    ['a block earlier on the line', hidden('A', { before: `/* eslint-disable ${RULE} */` }), 0],
    ['a block later on the line', hidden('A', { after: `/* eslint-disable ${RULE} */` }), 1],
    ['a block', around(`/* eslint-disable ${RULE} */`, `/* eslint-enable ${RULE} */`), 2],
    ['all off, ours on again', around('/* eslint-disable */', `/* eslint-enable ${RULE} */`), 2],
    ['all off, another on again', around('/* eslint-disable */', '/* eslint-enable eqeqeq */'), 1],
    ['ours off, all on again', around(`/* eslint-disable ${RULE} */`, '/* eslint-enable */'), 2],
    ['off twice', around('/* eslint-disable -- a */', `/* eslint-disable ${RULE} -- b */`), 1],
    ['a line comment, which disables no block', around('// eslint-disable'), 3],
    ['a string', around("'/* eslint-disable */';"), 3],
    ['a rule that is switched off', around(`/* eslint ${RULE}: off */`), 0],
    ['a severity', around(`/* eslint "${RULE}": "warn" */`), 3],
    [
      'options',
      `/* eslint ${RULE}: [2, { report: all }] */ class A extends Base { get x() { return 2; } }`,
      1,
    ],
  ])('%s', async (name, code, count) => {
    const start = name.includes('byte-order') ? '\uFEFF' : '';
    const base = 'class Base { act = () => 1; get x() { return (this._x ??= make()); } }';
    const project = createProject({ 'main.js': `${start}${base}\n${code}` });
    const eslint = new ESLint({
      cwd: project.root,
      overrideConfigFile: true,
      overrideConfig: [
        plugin.configs.recommended,
        { linterOptions: { reportUnusedDisableDirectives: 'off' } },
      ],
    });
    const [expected] = await eslint.lintFiles('main.js');
    expect(expected.messages).toHaveLength(count);
    const [result] = await commandResults(project.root);
    expect(result).toEqual({ ...expected, source: expected.source?.replace(start, '') });
  });
});
