/** Runs in a fresh process: times the loading of the plugin, and prints when its native libraries arrive. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';

const [cwd] = process.argv.slice(2);
mkdirSync(cwd, { recursive: true });
writeFileSync(join(cwd, 'base.js'), 'export class Base { size() {} }');

const start = performance.now();
const { default: plugin } = await import('eslint-plugin-method-cache');
const milliseconds = performance.now() - start;

function stage(title, text) {
  if (text) new Linter({ cwd }).verify(text, plugin.configs.recommended, join(cwd, 'main.js'));
  const isLoaded = (name) => process.report.getReport().sharedObjects.some((path) => name.test(path));
  return { title, parser: isLoaded(/parser\.[\w-]+\.node$/), resolver: isLoaded(/resolver\.[\w-]+\.node$/) };
}

const subclass = 'class Derived extends Base { size() {} }';
const stages = [
  stage('loading the plugin'),
  stage('a file with imports and no subclass', "import { Base } from './base.js'; class A { size(a) {} }"),
  stage('a subclass of a class in the same file', `class Base { size() {} } ${subclass}`),
  stage('a subclass of an imported class', `import { Base } from './base.js'; ${subclass}`),
];
console.log(JSON.stringify({ milliseconds, stages }));
