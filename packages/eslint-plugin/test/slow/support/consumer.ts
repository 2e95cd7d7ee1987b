/** A user's project outside the checkout: the fixture, with both packages really installed. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inject } from 'vitest';
import { npm, run } from './shell';
import { FIXTURE_LIBRARIES } from './versions';

export interface Installation {
  packages: Record<string, string>;
  by?: 'npm' | 'pnpm' | 'yarn' | 'git';
  workspaces?: string[];
}

export class Consumer {
  // A space, as in many home folders.
  readonly root = mkdtempSync(join(inject('shared').folder, 'my project-'));

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | object): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }

  async install({ packages, by = 'npm', workspaces }: Installation): Promise<void> {
    const { tarballs, repository, pnpm, folder } = inject('shared');
    cpSync(join(__dirname, '../fixture'), this.root, { recursive: true });
    this.write('package.json', {
      private: true,
      type: 'module',
      workspaces,
      dependencies: { ...FIXTURE_LIBRARIES, 'compiled-widgets': `file:${tarballs.vendor}` },
      devDependencies: packages,
    });
    const ours = by === 'git' ? [`git+${pathToFileURL(repository)}`] : [tarballs.runtime, tarballs.plugin];
    if (by === 'pnpm') {
      // Without hoisting, a package finds only what it declares.
      const flags = ['--config.hoist=false', '--store-dir', join(folder, 'pnpm-store')];
      await run(process.execPath, [pnpm, 'add', ...flags, ...ours], { cwd: this.root });
    } else if (by === 'yarn') {
      await this.#addWithYarn(
        `method-cache@${tarballs.runtime}`,
        `eslint-plugin-method-cache@${tarballs.plugin}`,
      );
    } else {
      await npm(this.root, 'install', ...ours);
    }
  }

  async #addWithYarn(...packages: string[]): Promise<void> {
    const { yarn, folder } = inject('shared');
    const registry = await run('npm', ['config', 'get', 'registry'], { cwd: folder });
    // YAML takes JSON too.
    this.write('.yarnrc.yml', {
      npmRegistryServer: registry.stdout.trim(),
      globalFolder: join(folder, 'yarn'),
      enableTelemetry: false,
    });
    this.write('yarn.lock', '');
    await run(process.execPath, [yarn, 'add', ...packages], { cwd: this.root });
  }

  /** Runs the package's command as the project has installed it. Rejects unless it exits with `status`. */
  command(args: string[], status: number) {
    const name = 'eslint-plugin-method-cache';
    // Not through npx, which would fall back on the checkout's command: `npm run` puts that on the PATH.
    return existsSync(this.path('.pnp.cjs'))
      ? run(process.execPath, [inject('shared').yarn, name, ...args], { cwd: this.root }, status)
      : run(this.path(`node_modules/.bin/${name}`), args, { cwd: this.root }, status);
  }

  /** What to give Node in order to run the project's ESLint. */
  get eslintScript(): string[] {
    const isPlugAndPlay = existsSync(this.path('.pnp.cjs'));
    return isPlugAndPlay ? [inject('shared').yarn, 'eslint'] : ['node_modules/eslint/bin/eslint.js'];
  }
}

/** The binary of that version of Node, by default the one that runs the tests. */
export const nodeBinary = (version?: string) =>
  version ? inject('shared').nodes[version] : process.execPath;
