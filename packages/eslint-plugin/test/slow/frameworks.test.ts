/** The files of Svelte, Ember and Vue, each linted through its own parser. */
import { beforeAll, expect, it } from 'vitest';
import { applySuggestion } from '../support/project';
import { BASE, CACHED, IMPORT, subclassOf } from '../support/sources';
import { Consumer } from './support/consumer';
import { commandMessages, lintFiles } from './support/eslint';
import { mapReports, type Reports } from './support/reports';
import { EMBER_PARSER, ESLINT_10, SVELTE_PARSER, TYPESCRIPT_ESLINT, VUE_PARSER } from './support/versions';

const CONFIG = `
  import ember from 'ember-eslint-parser';
  import methodCache from 'eslint-plugin-method-cache';
  import * as svelte from 'svelte-eslint-parser';
  import ts from 'typescript-eslint';
  import vue from 'vue-eslint-parser';

  export default [
    { files: ['**/*.svelte'], languageOptions: { parser: svelte, parserOptions: { parser: ts.parser } } },
    { files: ['**/*.vue'], languageOptions: { parser: vue, parserOptions: { parser: ts.parser } } },
    { files: ['**/*.gts'], languageOptions: { parser: ember } },
    methodCache.configs.recommended,
  ];`;

const extending = (specifier: string) => `import { Base } from '${specifier}';\n${subclassOf('Base')}`;
const script = (code: string, attributes = '') => `<script lang="ts"${attributes}>\n${code}</script>\n`;
const TEMPLATE = "<template>it's {{this.area}}</template>";

const BASES = {
  'base.ts': BASE,
  'Base.svelte': `${script(BASE, ' module')}<p>it's</p>`,
  'base.gts': `${IMPORT}export class Base {\n  @methodCache get area() { return 1; }\n  ${TEMPLATE}\n}\n`,
  'Base.vue': '<template><p /></template>\n<script lang="ts" src="./base.ts"></script>\n',
};

const SUBCLASSES = {
  'Imported.svelte': `<p>{1}</p>\n${script(extending('../bases/base.js'))}`,
  'Component.svelte': script(extending('../bases/Base.svelte')),
  'TwoScripts.svelte': script(`${IMPORT}class Base ${CACHED}\n`, ' module') + script(subclassOf('Base')),
  'ImportInModule.svelte':
    script("import { Base } from '../bases/base.js';\n", ' module') + script(subclassOf('Base')),
  'sub.gts': `${extending('../bases/base.gts')}\n${TEMPLATE}\n`,
  'Sub.vue': script(extending('../bases/Base.vue')),
};

const consumer = new Consumer();
let messages: Awaited<ReturnType<typeof lintFiles>>;

const ids = (found: typeof messages): Reports<string> =>
  mapReports(found, ({ messageId, message }) => messageId ?? message);
const each = (folder: string, value: string[]) =>
  Object.fromEntries(Object.keys(SUBCLASSES).map((name) => [`${folder}/${name}`, value]));

beforeAll(async () => {
  const parsers = { ...SVELTE_PARSER, ...EMBER_PARSER, ...VUE_PARSER };
  await consumer.install({ packages: { ...ESLINT_10, ...TYPESCRIPT_ESLINT, ...parsers } });
  consumer.write('eslint.config.mjs', CONFIG);
  for (const [name, text] of Object.entries(BASES)) consumer.write(`bases/${name}`, text);
  for (const [name, text] of Object.entries(SUBCLASSES)) consumer.write(`app/${name}`, text);
  messages = await lintFiles(consumer, 'app');
});

it('reports the override in each', () => {
  expect(ids(messages)).toEqual(each('app', ['uncached']));
});

it('the command gives the same reports', async () => {
  const reports = (found: typeof messages) =>
    mapReports(found, (message) => ({ ...message, suggestions: [] }));
  expect(reports(await commandMessages(consumer, 'app'))).toEqual(reports(messages));
});

it('offers a cure in each, with its import inside the script', async () => {
  for (const [name, text] of Object.entries(SUBCLASSES)) {
    const [{ suggestions }] = messages[`app/${name}`];
    const cured = applySuggestion(text, suggestions[0]);
    expect(cured).toContain('@methodCache get area() { return super');
    expect(cured).toMatch(/^import \{ methodCache \} from 'method-cache';$/m);
    consumer.write(`cured/${name}`, cured);
  }
  // The uncured file shows that the run looked.
  expect(ids(await lintFiles(consumer, 'cured', 'app/Sub.vue'))).toEqual({
    ...each('cured', []),
    'app/Sub.vue': ['uncached'],
  });
});
