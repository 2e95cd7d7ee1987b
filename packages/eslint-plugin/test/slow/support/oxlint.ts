/** Lints the fixture with the oxlint that a consumer has installed. */
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { plugin } from '../../../src/plugin';
import { type Consumer, nodeBinary } from './consumer';
import { connect } from './language-server';
import { byPosition, DEBUG, expectNoFault, type Report, type Reports, SETTINGS, SOURCES } from './reports';
import { run, start } from './shell';

const OXLINT = 'node_modules/oxlint/bin/oxlint';

type Point = { line: number; character: number };
type Range = { start: Point; end: Point };
type Diagnostic = { code: string; severity: number; message: string; range: Range };
type CodeAction = { title: string; edit: { changes: Record<string, { range: Range; newText: string }[]> } };

/** oxlint cannot load ESLint's configs, so its users list the rules. */
function configure(consumer: Consumer): void {
  consumer.write('.oxlintrc.json', {
    jsPlugins: ['eslint-plugin-method-cache'],
    categories: { correctness: 'off' },
    settings: SETTINGS,
    rules: plugin.configs.recommended.rules,
    overrides: [{ files: ['strict/**'], rules: plugin.configs.strict.rules }],
  });
}

const ruleId = (code: string) => code.replace(/^(.*)\((.*)\)$/, '$1/$2');

/** The command line gives no suggestions. */
export async function oxlintReports(consumer: Consumer, node?: string): Promise<Reports> {
  configure(consumer);
  const options = { cwd: consumer.root, env: DEBUG };
  const { stdout, stderr } = await run(
    nodeBinary(node),
    [OXLINT, '--format', 'json', ...SOURCES],
    options,
    1,
  );
  expectNoFault(stderr);
  const reports: Reports = Object.fromEntries(SOURCES.map((file) => [file, []]));
  for (const { filename, code, severity, message, labels } of JSON.parse(stdout).diagnostics) {
    if (!code) throw new Error(`${filename}: ${message}`);
    const pointAt = (byte: number) => {
      const lines = Buffer.from(consumer.read(filename)).subarray(0, byte).toString().split('\n');
      return [lines.length, lines[lines.length - 1].length + 1];
    };
    const { offset, length } = labels[0].span;
    const position = [...pointAt(offset), ...pointAt(offset + length)];
    reports[filename].push({ rule: ruleId(code), severity, position, message, suggestions: [] });
  }
  for (const list of Object.values(reports)) list.sort(byPosition);
  return reports;
}

function apply(source: string, { edit }: CodeAction): string {
  const offsetOf = ({ line, character }: Point) =>
    source.split('\n', line).reduce((sum, { length }) => sum + length + 1, character);
  return Object.values(edit.changes)
    .flat()
    .toSorted((a, b) => offsetOf(b.range.start) - offsetOf(a.range.start))
    .reduce(
      (result, { range, newText }) =>
        result.slice(0, offsetOf(range.start)) + newText + result.slice(offsetOf(range.end)),
      source,
    );
}

async function reportsOfFile(
  client: ReturnType<typeof connect>,
  consumer: Consumer,
  file: string,
): Promise<Report[]> {
  const source = consumer.read(file);
  const textDocument = { uri: pathToFileURL(consumer.path(file)).href };
  const languageId = file.endsWith('js')
    ? 'javascript'
    : file.endsWith('x')
      ? 'typescriptreact'
      : 'typescript';
  client.notify('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId, version: 1, text: source },
  });
  const { items } = await client.request<{ items: Diagnostic[] }>('textDocument/diagnostic', {
    textDocument,
  });
  const reports: Report[] = [];
  for (const diagnostic of items) {
    const { code, severity, message, range } = diagnostic;
    const context = { diagnostics: [diagnostic], only: ['quickfix'] };
    const actions = await client.request<CodeAction[] | null>('textDocument/codeAction', {
      textDocument,
      range,
      context,
    });
    reports.push({
      rule: ruleId(code),
      severity: severity === 1 ? 'error' : 'warning',
      position: [range.start, range.end].flatMap(({ line, character }) => [line + 1, character + 1]),
      message,
      suggestions: (actions ?? [])
        .filter(({ title }) => !title.startsWith('Disable '))
        .map((action) => ({ title: action.title, output: apply(source, action) })),
    });
  }
  return reports.sort(byPosition);
}

/** What an editor gets from oxlint's language server, suggestions included. */
export async function oxlintEditorReports(consumer: Consumer): Promise<Reports> {
  configure(consumer);
  const server = start(nodeBinary(), [OXLINT, '--lsp'], { cwd: consumer.root, env: DEBUG });
  const stderr = text(server.stderr);
  const reports: Reports = {};
  try {
    const client = connect(server);
    const uri = pathToFileURL(consumer.root).href;
    await client.request('initialize', {
      workspaceFolders: [{ uri, name: 'project' }],
      capabilities: {
        textDocument: { diagnostic: {} },
        workspace: { diagnostics: { refreshSupport: true } },
      },
      initializationOptions: [{ workspaceUri: uri, options: { fixKind: 'safe_fix_or_suggestion' } }],
    });
    client.notify('initialized', {});
    for (const file of SOURCES) reports[file] = await reportsOfFile(client, consumer, file);
  } finally {
    server.kill();
  }
  expectNoFault(await stderr);
  return reports;
}
