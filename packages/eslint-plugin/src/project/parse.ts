import type { TSESTree } from '@typescript-eslint/utils';
import { extname } from 'node:path';
import { oxcParser } from './lazy';
import { MAX_NESTING } from './limits';
import { nestsDeeperThan } from './nesting';

export type Language = 'ts' | 'tsx' | 'jsx';

const LANGUAGES: Record<string, Language> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.js': 'jsx',
  '.mjs': 'jsx',
  '.cjs': 'jsx',
  '.jsx': 'jsx',
};

export const SOURCE_EXTENSIONS = Object.keys(LANGUAGES);

const SCRIPT_BLOCK = /<script\b((?:[^>"']|"[^"]*"|'[^']*')*)>([^]*?)<\/script>/g;

/** The code in a file, and its language. Throws for a file that holds none. */
export function scriptOf(path: string, text: string): { text: string; language: Language } {
  const extension = extname(path);
  const language = LANGUAGES[extension];
  if (language) return { text, language };
  if (extension !== '.vue') throw new Error('it is not JavaScript or TypeScript');
  const blocks = [...text.matchAll(SCRIPT_BLOCK)];
  const declared = /\blang=["']?(tsx?)\b/.exec(blocks.map(([, attributes]) => attributes).join(' '))?.[1];
  return {
    text: blocks.map(([, , code]) => code).join('\n'),
    language: LANGUAGES[`.${declared ?? 'js'}`] ?? 'jsx',
  };
}

/** Throws, with the reason, if the text cannot be parsed. */
export function parse(text: string, language: Language): TSESTree.Program {
  if (nestsDeeperThan(MAX_NESTING, text, { types: language !== 'jsx', jsx: language !== 'ts' })) {
    throw new Error(`it nests deeper than ${MAX_NESTING} levels`);
  }
  const result = oxcParser().parseSync(`file.${language}`, text, {
    lang: language,
    sourceType: 'unambiguous',
    // TypeScript's extra fields double the size of the tree, and compiled code has no use for them.
    astType: language === 'jsx' ? 'js' : 'ts',
    preserveParens: false,
  });
  const { program } = result;
  // The parser recovers from what only a type checker or strict mode would refuse, and so do we.
  const [error] = program.body.length === 0 ? result.errors : [];
  if (error) throw new Error(`it has a syntax error: ${error.message}`);
  return program as unknown as TSESTree.Program;
}
