import { expect, it } from 'vitest';
import { conformance, createConsumer, fixture, installed } from '../support/consumer.js';
import { setUp } from '../support/markdown.js';

const TESTS = `
  import { readFile } from 'node:fs/promises';
  import { cacheInfo, configure, findOverrides, methodCache } from 'method-cache';
  import { observe } from './conformance';

  class Files {
    @methodCache read(path) { return readFile(path); }
    @methodCache({ ttl: 100 }) get stamp() { return {}; }
  }

  test('conformance', async () => expect(await observe()).toEqual(${JSON.stringify(conformance)}));

  test('a promise from outside the sandbox is evicted', async () => {
    const files = new Files();
    const promise = files.read('missing');
    expect(promise instanceof Promise).toBe(false);
    await expect(promise).rejects.toThrow('ENOENT');
    expect(cacheInfo(files, 'read').size).toBe(0);
  });

  test('ttl follows fake timers', () => {
    jest.useFakeTimers();
    const files = new Files();
    const first = files.stamp;
    jest.advanceTimersByTime(99);
    expect(files.stamp).toBe(first);
    jest.advanceTimersByTime(1);
    expect(files.stamp).not.toBe(first);
    expect(files).toStrictEqual(new Files());
  });

  test('the audit compares values from outside the sandbox', () => {
    const messages = [];
    configure({ audit: 'recompute', onAudit: ({ message }) => messages.push(message) });
    class Copier {
      @methodCache get copy() { return structuredClone({ index: new Map([['a', 1]]) }); }
    }
    configure({ audit: undefined });
    const copier = new Copier();
    copier.copy.index.set('a', 2);
    expect(copier.copy.index instanceof Map).toBe(false);
    expect(messages).toEqual([expect.stringContaining("copy.index.get('a'): cached 1, now 2")]);
  });

  test('spies raise no alarm', () => {
    class Sub extends Files {}
    for (const owner of [Sub.prototype, Files.prototype]) {
      jest.spyOn(owner, 'read').mockReturnValue('mocked');
      jest.spyOn(owner, 'stamp', 'get');
    }
    const warn = jest.spyOn(console, 'warn');
    const sub = new Sub();
    expect([sub.read(), sub.stamp === sub.stamp, findOverrides(Sub), warn.mock.calls]).toEqual(['mocked', true, [], []]);
    jest.restoreAllMocks();
    expect(findOverrides(Sub)).toEqual([]);
  });`;

it.each(['2023-11', 'legacy'])(
  'works in Jest, set up as the reference says, with %s decorators',
  (version) => {
    const files = {
      'package.json': '{}',
      'babel.config.json': setUp('Jest')['babel.config.json'].replace('2023-11', version),
      'conformance.ts': fixture('conformance.ts'),
      'main.test.ts': TESTS,
    };
    const { run, path } = createConsumer(files, ['@babel']);
    const report = run([
      installed('jest/bin/jest.js'),
      '--json',
      '--no-watchman',
      '--cacheDirectory',
      path('.cache'),
    ]);
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 5, numTotalTests: 5 });
  },
);
