import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The `.gitignore` files that apply in a folder. */
export class Gitignore {
  static readonly NONE = new Gitignore([]);

  /** The innermost file comes first, since it has the last word. */
  private constructor(private readonly files: { folder: string; patterns: Ignore }[]) {}

  /**
   * Those of the folders above `folder`, up to the root of its repository, or else up to `cwd`. There are none if they
   * ignore the folder itself: whoever names `dist` wants what is in it.
   */
  static above(folder: string, cwd: string): Gitignore {
    const chain = [folder];
    for (let outer = folder; outer !== dirname(outer); outer = dirname(outer)) chain.push(dirname(outer));
    const repository = chain.findIndex((outer) => existsSync(join(outer, '.git')));
    let gitignore = Gitignore.NONE;
    for (const outer of chain.slice(0, (repository === -1 ? chain.indexOf(cwd) : repository) + 1).reverse()) {
      if (gitignore.ignores(outer, true)) return Gitignore.NONE;
      if (outer !== folder) gitignore = gitignore.enter(outer);
    }
    return gitignore;
  }

  /** With the file of `folder` added, if it has one. */
  enter(folder: string): Gitignore {
    let text: string;
    try {
      text = readFileSync(join(folder, '.gitignore'), 'utf8');
    } catch {
      return this;
    }
    const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
    return new Gitignore([{ folder, patterns }, ...this.files]);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.files) {
      const { ignored, unignored } = patterns.test(
        relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : ''),
      );
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
