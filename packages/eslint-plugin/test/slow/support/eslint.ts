/** Lints the fixture with the ESLint that a consumer has installed. */
import { relative } from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { type Consumer, nodeBinary } from './consumer';
import {
  byPosition,
  DEBUG,
  expectNoFault,
  mapReports,
  type Report,
  type Reports,
  SETTINGS,
  SOURCES,
} from './reports';
import { run } from './shell';

/** The modules that a config needs by variable, and the code of its `languageOptions`. */
const PARSERS = {
  espree: { modules: {}, options: '{}' },
  'typescript-eslint': { modules: { ts: 'typescript-eslint' }, options: '{ parser: ts.parser }' },
  'typescript-eslint with types': {
    modules: { ts: 'typescript-eslint' },
    options: '{ parser: ts.parser, parserOptions: { projectService: true } }',
  },
  Babel: {
    modules: { babel: '@babel/eslint-parser' },
    options: `{ parser: babel, parserOptions: { requireConfigFile: false, babelOptions: { parserOpts: { plugins: ['decorators-legacy', 'decoratorAutoAccessors', 'typescript', 'jsx'] } } } }`,
  },
  Vue: {
    modules: { vue: 'vue-eslint-parser', ts: 'typescript-eslint' },
    options:
      "{ parser: vue, parserOptions: { parser: { js: 'espree', ts: ts.parser, tsx: ts.parser }, ecmaFeatures: { jsx: true } } }",
  },
};

export interface EslintRun {
  parser: keyof typeof PARSERS;
  /** `eslintrc` always has typescript-eslint's parser. */
  config?: 'mjs' | 'cjs' | 'eslintrc';
  node?: string;
  flags?: string[];
}

function configText({ parser, config }: EslintRun): string {
  const { modules, options } = PARSERS[parser];
  const imports = Object.entries({ methodCache: 'eslint-plugin-method-cache', ...modules }).map(
    ([name, from]) =>
      config === 'cjs' ? `const ${name} = require('${from}');` : `import ${name} from '${from}';`,
  );
  return `${imports.join('\n')}
    ${config === 'cjs' ? 'module.exports =' : 'export default'} [
      { files: ['**/*.{js,cjs,ts,tsx,vue}'], languageOptions: ${options}, settings: ${JSON.stringify(SETTINGS)} },
      methodCache.configs.recommended,
      { files: ['strict/**/*.{js,vue}'], ...methodCache.configs.strict },
    ];`;
}

const ESLINTRC = {
  root: true,
  parser: '@typescript-eslint/parser',
  parserOptions: { sourceType: 'module' },
  settings: SETTINGS,
  extends: 'plugin:method-cache/legacy-recommended',
  overrides: [
    { files: '*.cjs', parserOptions: { sourceType: 'script' } },
    { files: 'strict/**', extends: 'plugin:method-cache/legacy-strict' },
  ],
};

/** What surrounds the code of `file` in a component. It adds no line before the code. */
function component(file: string) {
  const language = /\.(tsx?)$/.exec(file)?.[1] ?? 'js';
  return { before: `<template><p>{{ 1 }}</p></template><script lang="${language}">`, after: '</script>\n' };
}

export const filesFor = ({ parser }: EslintRun) =>
  SOURCES.filter((file) => parser !== 'espree' || /js$/.test(file));

/** ESLint's own messages, by fixture file. For Vue, each file is linted as a component beside the original. */
export async function eslintMessages(
  consumer: Consumer,
  options: EslintRun,
): Promise<Reports<Linter.LintMessage>> {
  const isFlat = options.config !== 'eslintrc';
  const config = isFlat ? `eslint.config.${options.config ?? 'mjs'}` : '.eslintrc.json';
  consumer.write(config, isFlat ? configText(options) : ESLINTRC);
  const files = filesFor(options).map((file) => {
    if (options.parser !== 'Vue') return file;
    const { before, after } = component(file);
    consumer.write(`${file}.vue`, before + consumer.read(file) + after);
    return `${file}.vue`;
  });
  const { stdout, stderr } = await run(
    nodeBinary(options.node),
    [...consumer.eslintScript, '--config', config, '--format', 'json', ...(options.flags ?? []), ...files],
    { cwd: consumer.root, env: { ...DEBUG, ESLINT_USE_FLAT_CONFIG: String(isFlat) } },
    1,
  );
  const results: ESLint.LintResult[] = JSON.parse(stdout);
  const fatal = results.flatMap(({ filePath, messages }) =>
    messages.filter(({ ruleId }) => !ruleId).map(({ message }) => `${filePath}: ${message}`),
  );
  if (fatal.length > 0) throw new Error(fatal.join('\n'));
  expectNoFault(stderr);
  return Object.fromEntries(
    results.map(({ filePath, messages }) => [
      relative(consumer.root, filePath).replace(/\.vue$/, ''),
      messages,
    ]),
  );
}

/** ESLint's messages for some files under the project's own config. Throws unless it reports, and says nothing else. */
export async function lintFiles(
  consumer: Consumer,
  ...files: string[]
): Promise<Reports<Linter.LintMessage>> {
  const args = [...consumer.eslintScript, '--format', 'json', ...files];
  const { stdout, stderr } = await run(process.execPath, args, { cwd: consumer.root }, 1);
  if (stderr.includes('method-cache')) throw new Error(stderr);
  return byFile(consumer, stdout);
}

/** The same from the package's own command. */
export async function commandMessages(
  consumer: Consumer,
  ...args: string[]
): Promise<Reports<Linter.LintMessage>> {
  return byFile(consumer, (await consumer.command(['--format', 'json', ...args], 1)).stdout);
}

function byFile(consumer: Consumer, json: string): Reports<Linter.LintMessage> {
  const results: ESLint.LintResult[] = JSON.parse(json);
  return Object.fromEntries(
    results.map(({ filePath, messages }) => [relative(consumer.root, filePath), messages]),
  );
}

export function toReports(
  consumer: Consumer,
  { parser }: EslintRun,
  messages: Reports<Linter.LintMessage>,
): Reports {
  const reports = mapReports(messages, (message, file): Report => {
    const { before, after } = parser === 'Vue' ? component(file) : { before: '', after: '' };
    const text = before + consumer.read(file) + after;
    return {
      rule: String(message.ruleId),
      severity: message.severity === 2 ? 'error' : 'warning',
      position: [message.line, message.column, message.endLine, message.endColumn].map(Number),
      message: message.message,
      suggestions: (message.suggestions ?? []).map(({ desc, fix }) => {
        const output = text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
        return { title: desc, output: output.slice(before.length, output.length - after.length) };
      }),
    };
  });
  for (const list of Object.values(reports)) list.sort(byPosition);
  return reports;
}

export async function eslintReports(consumer: Consumer, options: EslintRun): Promise<Reports> {
  return toReports(consumer, options, await eslintMessages(consumer, options));
}
