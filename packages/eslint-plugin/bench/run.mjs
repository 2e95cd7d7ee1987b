import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { contenders } from './contenders.mjs';
import { hostComparison } from './hosts.mjs';
import { format } from './markdown.mjs';
import { axes, comparison, loading, localComparison, scaling } from './sections.mjs';
import { workloads } from './workloads.mjs';

const sections = {
  ...Object.fromEntries(Object.keys(workloads).map((name) => [name, comparison.bind(null, name)])),
  scaling,
  axes,
  load: loading,
};
const rivals = Object.keys(contenders).filter((name) => name !== 'baseline');

const DEFAULT_WORKLOADS = 'monaco,generated,mobx,nest,typeorm,home-made,scaling,axes,load';

const text = (fallback, help) => ({ type: 'string', default: fallback, help });
const OPTIONS = {
  workloads: {
    type: 'string',
    help: `any of ${Object.keys(sections).join(', ')} (default: ${DEFAULT_WORKLOADS}, or none with --project)`,
  },
  project: { type: 'string', multiple: true, help: 'a local folder to lint as it is; may be repeated' },
  hosts: {
    type: 'boolean',
    default: false,
    help: 'set the command against ESLint and oxlint, on each --project',
  },
  contenders: text(rivals.join(), 'what runs beside the baseline'),
  rounds: text('3', 'runs of each contender'),
  files: text('1000', 'size of the generated project'),
  'app-files': text('400', 'size of the applications: mobx, nest, typeorm and home-made'),
  scale: text('300', 'size of the smaller project in `scaling`'),
  seed: text('1', 'seed of the generated projects'),
  folder: text('.', 'the part of monaco-editor/esm to lint, such as vs/base/common'),
  profile: text('', 'a folder for CPU profiles of the unmeasured first run of `recommended`'),
  keep: { type: 'boolean', default: false, help: 'leave the projects in the temporary folder' },
  help: { type: 'boolean', default: false, help: 'print this' },
};

function readOptions() {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.hosts && !values.project) throw new Error('--hosts needs a --project');
  values.workloads ??= values.project ? undefined : DEFAULT_WORKLOADS;
  const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path);
  const list = (name, known) => {
    const chosen = values[name]?.split(',') ?? [];
    if (chosen.every((item) => known.includes(item))) return chosen;
    throw new Error(`--${name} takes any of ${known.join(', ')}`);
  };
  const count = (name) => {
    if (/^[1-9]\d*$/.test(values[name])) return [name, Number(values[name])];
    throw new Error(`--${name} takes a positive integer`);
  };
  return {
    ...values,
    ...Object.fromEntries(['rounds', 'files', 'app-files', 'scale', 'seed'].map(count)),
    workloads: list('workloads', Object.keys(sections)),
    contenders: list('contenders', rivals),
    profile: values.profile && fromCaller(values.profile),
    projects: (values.project ?? []).map((path) => realpathSync(fromCaller(path))),
  };
}

function printHelp() {
  for (const [name, option] of Object.entries(OPTIONS)) {
    console.log(`--${name.padEnd(12)}${option.help}${option.default ? ` (default: ${option.default})` : ''}`);
  }
}

function printConditions({ rounds }) {
  const { version } = createRequire(import.meta.url)('eslint/package.json');
  console.log(
    `Node ${process.version}, ESLint ${version}, ${process.platform}, ${cpus().length} cores of ${cpus()[0].model}, ` +
      `${format(totalmem() / 2 ** 30)} GiB, load ${format(loadavg()[0], 2)} at the start.\n` +
      `Interleaved rounds: ${rounds}. Figures are medians, with the range; ratios are taken within a round.\n`,
  );
}

const options = readOptions();
if (options.help) {
  printHelp();
} else {
  printConditions(options);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'method-cache-bench-')));
  try {
    for (const name of options.workloads) sections[name](join(folder, name), options);
    if (options.hosts) hostComparison(options.projects, folder, options);
    else for (const root of options.projects) localComparison(root, folder, options);
  } finally {
    if (options.keep) console.error(`The projects are in ${folder}`);
    else rmSync(folder, { recursive: true });
  }
}
