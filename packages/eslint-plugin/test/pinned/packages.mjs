/** The pinned packages: published code at exact versions, downloaded when it is first needed. */
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

const here = import.meta.dirname;

/** By name: its `version`, and the files and folders to `lint`. One that lists none is there to be imported. */
const manifest = JSON.parse(readFileSync(join(here, 'packages.json'), 'utf8'));

export const PINNED = Object.keys(manifest).filter((name) => manifest[name].lint.length > 0);

const wanted = process.env.PINNED_PACKAGES ?? join(here, '../../../../.pinned');
mkdirSync(wanted, { recursive: true });
export const cacheFolder = realpathSync(wanted);

export const folderOf = (name) => join(cacheFolder, 'node_modules', name);

function isDownloaded(name) {
  const path = join(folderOf(name), 'package.json');
  return existsSync(path) && JSON.parse(readFileSync(path, 'utf8')).version === manifest[name].version;
}

/** Unpacks each missing tarball. An install would also bring hundreds of dependencies, at versions that drift. */
export function download() {
  const missing = Object.keys(manifest).filter((name) => !isDownloaded(name));
  if (missing.length === 0) return;
  console.error(`Downloading ${missing.length} packages to ${cacheFolder}`);
  const scratch = mkdtempSync(join(cacheFolder, 'download-'));
  const run = (command, ...args) => execFileSync(command, args, { cwd: scratch, encoding: 'utf8' });
  try {
    const specs = missing.map((name) => `${name}@${manifest[name].version}`);
    const flags = ['--ignore-scripts', '--prefer-offline', '--loglevel=error', '--prefix', scratch];
    const tarballs = run('npm', 'pack', ...flags, ...specs).split('\n');
    for (const [index, name] of missing.entries()) {
      const unpacked = mkdtempSync(join(scratch, 'package-'));
      run('tar', '-xzf', tarballs[index], '--strip-components=1', '-C', unpacked);
      // Moved into place whole, so that an interrupted run leaves no partial package.
      rmSync(folderOf(name), { recursive: true, force: true });
      mkdirSync(dirname(folderOf(name)), { recursive: true });
      renameSync(unpacked, folderOf(name));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Files with none of these words are left out, to save time. */
const OF_INTEREST = /\bclass\b|\bonce\b|memo|\.prototype\b/i;

/** The absolute paths of the files to lint in a package. */
export function filesOf(name) {
  return manifest[name].lint.flatMap((entry) => {
    const path = join(folderOf(name), entry);
    if (statSync(path).isFile()) return [path];
    return readdirSync(path, { recursive: true })
      .filter((file) => /(?<!\.d)\.[jt]sx?$/.test(file))
      .sort()
      .map((file) => join(path, file))
      .filter((file) => OF_INTEREST.test(readFileSync(file, 'utf8')));
  });
}
