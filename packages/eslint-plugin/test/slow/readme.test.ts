/** Follows the Install section of the README, to the letter, in each kind of project. */
import { existsSync } from 'node:fs';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { codeBlocks, commands, readPage } from '../support/markdown';
import { LAZY_BASE, SUB } from '../support/sources';
import { Consumer } from './support/consumer';
import { lintFiles } from './support/eslint';
import { mapReports } from './support/reports';
import { npm, run } from './support/shell';
import { ESLINT_8, TYPESCRIPT_7, TYPESCRIPT_ESLINT } from './support/versions';

const readme = readPage('README.md');
const own = readPage('packages/eslint-plugin/README.md');
const lines = commands(readme, 'Install');
const configOf = (page: string) => codeBlocks(page).find(({ file }) => file === 'eslint.config.mjs').code;

function installedAsTold(kind: string, devDependencies: object): Consumer {
  const consumer = new Consumer();
  beforeAll(async () => {
    consumer.write('package.json', { private: true, devDependencies });
    await npm(consumer.root, 'install');
    const [command, ...args] = lines[lines.indexOf(`# ${kind}`) + 1].split(' ');
    expect(command).toBe('npm');
    await npm(consumer.root, ...args.map((arg) => arg.replace('/path/to/clone', inject('shared').folder)));
  });
  return consumer;
}

async function expectBugFound(
  consumer: Consumer,
  extension: string,
  config: string,
  configFile = 'eslint.config.mjs',
): Promise<void> {
  consumer.write(configFile, config);
  consumer.write(`src/base.${extension}`, LAZY_BASE);
  consumer.write(`src/sub.${extension}`, SUB);
  const reports = mapReports(await lintFiles(consumer, '.'), ({ messageId }) => messageId);
  expect(reports[`src/sub.${extension}`]).toEqual(['skipped']);
}

it("the plugin's own README says the same", () => {
  expect(commands(own, 'Install')).toEqual(lines);
  expect(configOf(own)).toBe(configOf(readme));
});

describe('JavaScript', () => {
  const consumer = installedAsTold('JavaScript', {});
  const config = configOf(readme).replaceAll(/^.*tseslint.*\n/gm, '');

  it('finds a bug, without TypeScript', async () => {
    await expectBugFound(consumer, 'js', config);
    for (const name of ['typescript', '@typescript-eslint'])
      expect(existsSync(consumer.path(`node_modules/${name}`)), name).toBe(false);
  });

  it('fails the run after an install with --omit=optional', async () => {
    await expectBugFound(consumer, 'js', config);
    await npm(consumer.root, 'ci', '--omit=optional');
    const { stdout, stderr } = await run(process.execPath, consumer.eslintScript, { cwd: consumer.root }, 2);
    expect(stdout).toBe('');
    expect(stderr.match(/did not load: .*/g)).toEqual(['did not load: Cannot find native binding.']);
    expect(stderr).toContain('--omit=optional');
  });
});

describe.each([
  ['TypeScript up to 6', TYPESCRIPT_ESLINT.typescript],
  ['TypeScript 7', TYPESCRIPT_7.typescript],
])('%s', (kind, typescript) => {
  const consumer = installedAsTold(kind, { typescript });

  it('finds a bug', () => expectBugFound(consumer, 'ts', configOf(readme)));

  it('leaves tsc at its major version', async () => {
    const { stdout } = await run(consumer.path('node_modules/.bin/tsc'), ['--version'], {
      cwd: consumer.root,
    });
    expect(stdout).toContain(`Version ${Number.parseInt(typescript)}.`);
  });
});

describe('ESLint 8', () => {
  const consumer = installedAsTold('TypeScript up to 6', { ...ESLINT_8, ...TYPESCRIPT_ESLINT });
  const { code } = codeBlocks(own).find(({ heading }) => heading.includes('.eslintrc'));

  it('finds a bug through an .eslintrc', () => expectBugFound(consumer, 'ts', code, '.eslintrc.json'));
});
