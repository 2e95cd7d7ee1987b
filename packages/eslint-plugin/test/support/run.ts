/** Compiles a project's files with tsc and runs them, so that tests can compare reports with what really happens. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import ts from 'typescript';

export const CONVENTIONS = ['standard', 'legacy'];

export function compilerOptions(convention) {
  return {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    esModuleInterop: true,
    experimentalDecorators: convention === 'legacy',
  };
}

const AsyncFunction = (async () => {}).constructor;
const PARAMETERS = ['exports', 'require', 'module'];

/** A case's own tsconfig says how the fields of its TypeScript are compiled. */
function fieldOptions(path) {
  const tsconfig = path.endsWith('ts') && ts.findConfigFile(dirname(path), existsSync);
  if (!tsconfig) return {};
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(tsconfig));
  const { target = ts.ScriptTarget.ES2022, useDefineForClassFields = target >= ts.ScriptTarget.ES2022 } =
    options;
  return { useDefineForClassFields };
}

function compile(path, convention) {
  const fileName = path.replace(/\.[cm]?[jt]s$/, '.ts');
  return ts.transpileModule(readFileSync(path, 'utf8'), {
    fileName,
    compilerOptions: { ...compilerOptions(convention), ...fieldOptions(path) },
  }).outputText;
}

/** Starts a program afresh. Packages are loaded for real, and `@/` stands for the project's `src`. */
function start(project, convention) {
  const modules = new Map();
  const argumentsFor = (path) => {
    const module = { exports: {} };
    modules.set(path, module);
    const require = (specifier) => {
      if (!/^(?:\.|@\/)/.test(specifier)) return createRequire(path)(specifier);
      const target = resolve(dirname(path), specifier.replace(/^@\//, `${project.path('src')}/`));
      const stem = target.replace(/\.[cm]?[jt]s$/, '');
      return load(
        ['.ts', '.js', '.cjs', '.mjs', '/index.ts'].map((ending) => stem + ending).find(existsSync),
      );
    };
    return [module.exports, require, module];
  };
  const load = (path) => {
    if (!modules.has(path))
      compileFunction(compile(path, convention), PARAMETERS, { filename: path })(...argumentsFor(path));
    return modules.get(path).exports;
  };
  return { load, argumentsFor };
}

/** Gives the exports of `name`. */
export function run(project, name, convention = 'standard') {
  return start(project, convention).load(project.path(name));
}

/** Runs a file that may use `await` at its top. */
export function runMain(project, name, convention = 'standard') {
  const path = project.path(name);
  const main = new AsyncFunction(...PARAMETERS, compile(path, convention));
  return main(...start(project, convention).argumentsFor(path));
}
