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

/** Gives the exports of `name`. Every call starts afresh; packages are loaded for real. */
export function run(project, name, convention = 'standard') {
  const modules = new Map();
  const load = (path) => {
    if (modules.has(path)) return modules.get(path).exports;
    const module = { exports: {} };
    modules.set(path, module);
    const { outputText } = ts.transpileModule(readFileSync(path, 'utf8'), {
      fileName: path.replace(/\.[cm]?[jt]s$/, '.ts'),
      compilerOptions: compilerOptions(convention),
    });
    const require = (specifier) => {
      if (!specifier.startsWith('.')) return createRequire(path)(specifier);
      const stem = resolve(dirname(path), specifier).replace(/\.[cm]?[jt]s$/, '');
      return load(
        ['.ts', '.js', '.cjs', '.mjs', '/index.ts'].map((ending) => stem + ending).find(existsSync),
      );
    };
    compileFunction(outputText, ['exports', 'require', 'module'], { filename: path })(
      module.exports,
      require,
      module,
    );
    return module.exports;
  };
  return load(project.path(name));
}
