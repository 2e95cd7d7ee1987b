import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { onTestFinished } from 'vitest';

export const packageRoot = join(import.meta.dirname, '../..');
export const installed = (path) => join(packageRoot, '../../node_modules', path);
export const fixture = (name) => readFileSync(join(packageRoot, 'test/fixtures', name), 'utf8');

/** Turns TypeScript into an ES module, with `'standard'` or `'legacy'` decorators. */
export function compile(source, convention) {
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    experimentalDecorators: convention === 'legacy',
  };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

/** What `observe` in the conformance program returns when the guard is on. */
export const conformance = JSON.parse(fixture('conformance.json'));

/** A temporary project that has a copy of the built package, and links to the packages in `links`. */
export function createConsumer(files = {}, links = []) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'method-cache-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name) => join(root, name);

  function write(name, text) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }

  /** Runs Node as a user would, without the test runner's environment. */
  function spawn(args, env = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV$|METHOD_CACHE_)/.test(name),
    );
    const clean = { ...Object.fromEntries(inherited), ...env };
    return spawnSync(process.execPath, args, { cwd: root, env: clean, encoding: 'utf8', timeout: 100_000 });
  }

  function run(args, env) {
    const { status, stdout, stderr } = spawn(args, env);
    if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Runs the compiled conformance program. */
  function observe(name, env) {
    const script = `console.log(JSON.stringify(await (await import('./${name}')).observe()))`;
    return JSON.parse(run(['--input-type=module', '--eval', script], env));
  }

  for (const name of ['package.json', 'dist']) {
    cpSync(join(packageRoot, name), path(`node_modules/method-cache/${name}`), { recursive: true });
  }
  for (const name of links) symlinkSync(installed(name), path(`node_modules/${name}`), 'junction');
  Object.entries({ 'package.json': '{ "type": "module" }', ...files }).forEach((entry) => write(...entry));
  return { root, path, write, spawn, run, observe };
}
