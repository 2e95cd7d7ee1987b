import { realpathSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { plugin } from '../../src/plugin';
import { Consumer, type Installation } from './support/consumer';
import {
  commandMessages,
  eslintMessages,
  eslintReports,
  type EslintRun,
  filesFor,
  toReports,
} from './support/eslint';
import { EXPECTED, outline } from './support/expected';
import { oxlintEditorReports, oxlintReports } from './support/oxlint';
import { mapReports, type Reports, SOURCES } from './support/reports';
import * as versions from './support/versions';

const { ESLINT_9, ESLINT_10, NODES, OXLINT, TYPESCRIPT_ESLINT, VUE_PARSER } = versions;
const NEWEST_NODE = NODES.at(-1);

function installed(installation: Installation): Consumer {
  const consumer = new Consumer();
  beforeAll(() => consumer.install(installation));
  return consumer;
}

const main = installed({ packages: { ...ESLINT_10, ...TYPESCRIPT_ESLINT, ...VUE_PARSER, ...OXLINT } });

/** What every other host must match, to the letter. */
let reference: Reports;
let referenceOutline: Reports<string>;

beforeAll(async () => {
  const options: EslintRun = { parser: 'typescript-eslint' };
  const messages = await eslintMessages(main, options);
  reference = toReports(main, options, messages);
  referenceOutline = outline(main, messages);
});

function eslintAgrees(consumer: Consumer, runs: EslintRun[]): void {
  for (const options of runs) {
    const { parser, config, node, flags = [] } = options;
    const title = [parser, config && `a config in ${config}`, node && `Node ${node}`, flags.join(' ')];
    it(`gives the same with ${title.filter(Boolean).join(', ')}`, async () => {
      const expected = Object.fromEntries(filesFor(options).map((file) => [file, reference[file]]));
      expect(await eslintReports(consumer, options)).toEqual(expected);
    });
  }
}

function commandAgrees(consumer: Consumer): void {
  it('gives the same with the command', async () => {
    // The command has one config for all files, and no settings, on which square.ts relies.
    const strict = SOURCES.filter((file) => file.startsWith('strict/'));
    const others = SOURCES.filter((file) => !strict.includes(file) && file !== 'ts/square.ts');
    const messages = {
      ...(await commandMessages(consumer, ...others)),
      ...(await commandMessages(consumer, '--strict', ...strict)),
    };
    const expected = Object.fromEntries(Object.keys(messages).map((file) => [file, reference[file]]));
    expect(toReports(consumer, { parser: 'typescript-eslint' }, messages)).toEqual(expected);
  });
}

function oxlintAgrees(consumer: Consumer, node?: string): void {
  it(`gives the same with oxlint${node ? `, Node ${node}` : ''}`, async () => {
    const withoutSuggestions = mapReports(reference, (report) => ({ ...report, suggestions: [] }));
    expect(await oxlintReports(consumer, node)).toEqual(withoutSuggestions);
  });
}

describe('the reference: ESLint 10 with typescript-eslint', () => {
  it('gives the expected reports and suggestions', () => {
    expect(referenceOutline).toEqual(EXPECTED);
  });

  it('uses every message of every rule in the configs', () => {
    const used = new Set(Object.values(referenceOutline).join(' ').split(/[ ,]/));
    const ids = Object.entries(plugin.rules)
      .filter(([name]) => `method-cache/${name}` in plugin.configs.strict.rules)
      .flatMap(([, { meta }]) => Object.keys(meta?.messages ?? {}));
    expect(ids.filter((id) => !used.has(id))).toEqual([]);
  });
});

describe('ESLint 10 and oxlint', () => {
  eslintAgrees(main, [
    { parser: 'espree' },
    { parser: 'typescript-eslint', config: 'cjs' },
    { parser: 'typescript-eslint', flags: ['--concurrency', '2'] },
    { parser: 'typescript-eslint with types' },
    { parser: 'Vue' },
    ...NODES.map((node) => ({ parser: 'typescript-eslint' as const, node })),
  ]);
  for (const node of NODES) oxlintAgrees(main, node);
  commandAgrees(main);

  it("gives the same suggestions through oxlint's language server", async () => {
    expect(await oxlintEditorReports(main)).toEqual(reference);
  });
});

describe('ESLint 9', () => {
  const consumer = installed({
    packages: { ...ESLINT_9, ...TYPESCRIPT_ESLINT, ...VUE_PARSER, ...versions.BABEL_7 },
  });
  eslintAgrees(consumer, [
    { parser: 'espree', config: 'cjs' },
    { parser: 'typescript-eslint', config: 'eslintrc' },
    { parser: 'typescript-eslint', flags: ['--concurrency', '2'] },
    { parser: 'typescript-eslint with types' },
    { parser: 'Babel' },
    { parser: 'Vue' },
  ]);
});

describe('the first ESLint 9', () => {
  const consumer = installed({ packages: { ...versions.FIRST_ESLINT_9, ...TYPESCRIPT_ESLINT } });
  eslintAgrees(consumer, [{ parser: 'typescript-eslint' }]);
});

describe('ESLint 8', () => {
  const consumer = installed({ packages: { ...versions.ESLINT_8, ...TYPESCRIPT_ESLINT } });
  eslintAgrees(consumer, [
    { parser: 'espree', config: 'cjs' },
    { parser: 'typescript-eslint' },
    { parser: 'typescript-eslint', config: 'eslintrc' },
  ]);
});

describe('pnpm', () => {
  const consumer = installed({ by: 'pnpm', packages: { ...ESLINT_10, ...TYPESCRIPT_ESLINT, ...OXLINT } });

  it('has linked the packages', () => {
    expect(realpathSync(consumer.path('node_modules/compiled-widgets'))).toContain('.pnpm');
  });
  eslintAgrees(consumer, [{ parser: 'typescript-eslint' }]);
  oxlintAgrees(consumer);
  commandAgrees(consumer);
});

describe('TypeScript 7', () => {
  const consumer = installed({ packages: { ...ESLINT_10, ...OXLINT, ...versions.TYPESCRIPT_7 } });
  eslintAgrees(consumer, [{ parser: 'espree' }]);
  oxlintAgrees(consumer);
});

describe("TypeScript 7, with 6 kept for typescript-eslint's sake", () => {
  const consumer = installed({ packages: { ...ESLINT_10, ...versions.TYPESCRIPT_7_AND_6 } });
  eslintAgrees(consumer, [{ parser: 'typescript-eslint' }]);
});

describe('no TypeScript', () => {
  const consumer = installed({ packages: { ...ESLINT_10, ...versions.BABEL_8 } });
  eslintAgrees(consumer, [{ parser: 'espree' }, { parser: 'Babel', node: NEWEST_NODE }]);
});
