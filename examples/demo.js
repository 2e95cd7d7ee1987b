// Lints and runs a copy of ./irc, fixes it, and finds the same bug in a published package. Then it has the
// audit find a stale value in a copy of ./cart, and fixes that.
// Every step checks what it shows, so the exit code is 0 only if all of it happened.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { type } from 'arktype';
import { ESLint } from 'eslint';

const require = createRequire(import.meta.url);
const project = join(import.meta.dirname, 'dist');

function heading(text) {
  console.log(`\n${text}\n${'-'.repeat(text.length)}`);
}

function show(text) {
  console.log(text.trimEnd().replaceAll(/^(?=.)/gm, '  '));
}

async function lint(cwd, pattern) {
  const eslint = new ESLint({
    cwd,
    allowInlineConfig: false,
    overrideConfigFile: join(import.meta.dirname, 'lint.config.js'),
  });
  const results = await eslint.lintFiles([pattern]);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ filePath, ...message })),
  );
  for (const { filePath, line, column, ruleId, message, suggestions = [] } of reports) {
    show(`${relative(cwd, filePath)}:${line}:${column}  ${ruleId}\n${message}`);
    for (const { desc } of suggestions) show(`  Suggestion: ${desc}`);
  }
  show(`${reports.length} ${reports.length === 1 ? 'problem' : 'problems'} in ${results.length} files`);
  return reports;
}

function node(script, variables) {
  // The development checks are what is on show, so nothing in the caller's environment may change them.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(NODE_ENV$|METHOD_CACHE_)/.test(name));
  const env = { ...Object.fromEntries(inherited), ...variables };
  const result = spawnSync(process.execPath, [script], { cwd: project, env, encoding: 'utf8' });
  assert.equal(result.status, 0, result.stdout + result.stderr);
  return result;
}

const compile = () => node(require.resolve('typescript/bin/tsc'));

/** Compiles and runs the project, and gives what it warned of. */
function run() {
  compile();
  const { stdout, stderr } = node('dist/main.js');
  show(stderr + stdout);
  assert.match(stdout, /^first read: +ada\{away\}\nsecond read: ada\{away\}\nsame nick: +true\n$/);
  return stderr;
}

rmSync(project, { recursive: true, force: true });
cpSync(join(import.meta.dirname, 'irc'), project, { recursive: true });

heading('1. ESLint on examples/irc');
const reports = await lint(project, '*.ts');
assert.deepEqual(
  reports.map(({ messageId, suggestions }) => [
    messageId,
    ...suggestions.map((suggestion) => suggestion.messageId),
  ]),
  [['uncached', 'cacheOverride', 'markUncached']],
);

heading('2. The program gives the right values, and the guard warns');
assert.match(run(), /IrcFoldedCase.*folded/);

heading('3. With the first suggestion applied, both are quiet');
const [{ filePath, suggestions }] = reports;
const { range, text } = suggestions[0].fix;
const before = readFileSync(filePath, 'utf8');
writeFileSync(filePath, before.slice(0, range[0]) + text + before.slice(range[1]));
show(readFileSync(filePath, 'utf8'));
console.log();
assert.deepEqual(await lint(project, '*.ts'), []);
assert.equal(run(), '');

heading('4. ESLint on @ark/schema, which has a cache of its own');
const found = await lint(dirname(require.resolve('@ark/schema')), '**/*.js');
assert.deepEqual(
  found.map(({ messageId }) => messageId),
  ['skipped'],
);

heading('5. That report is a real bug: arktype gives two answers for one optional property');
const inputs = ['b', 'c'].map((other) => {
  const { expression } = type({ zz: 'number = 5', [other]: 'string' }).in;
  show(`type({ zz: 'number = 5', ${other}: 'string' }).in  is  ${expression}`);
  return expression;
});
assert.match(inputs[0], /zz\?: number/);
assert.match(inputs[1], /zz: number = 5/);

/** Compiles this text as the cart, and runs it under the audit. */
function audit(source) {
  writeFileSync(join(project, 'cart.ts'), source);
  compile();
  const { stdout, stderr } = node('dist/cart.js', { METHOD_CACHE_AUDIT: 'recompute' });
  show(stdout + stderr);
  return stdout + stderr;
}

heading('6. METHOD_CACHE_AUDIT=recompute finds a stale value in examples/cart, which lint cannot');
const cart = readFileSync(join(import.meta.dirname, 'cart/cart.ts'), 'utf8');
assert.match(audit(cart), /add\(3\): 0\n.*Cart\.total is stale \(total: cached 0, now 3\)/);

heading("7. With clearCache(this, 'total') in add, the total is right and the audit is quiet");
const cured = cart
  .replace('{ methodCache }', '{ clearCache, methodCache }')
  .replace('push(price);', "push(price);\n    clearCache(this, 'total');");
assert.match(audit(cured), /add\(3\): 3\n$/);
