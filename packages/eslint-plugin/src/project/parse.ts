import type { TSESTree } from '@typescript-eslint/utils';
import { extname } from 'node:path';
import { isFunction } from '../summary/ast';
import type { Defer } from '../summary/context';
import { oxcParser } from './lazy';
import { outline } from './outline';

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

function parseUnchecked(text: string, language: Language) {
  return oxcParser().parseSync(`file.${language}`, text, {
    lang: language,
    sourceType: 'unambiguous',
    // TypeScript's extra fields double the size of the tree, and compiled code has no use for them.
    astType: language === 'jsx' ? 'js' : 'ts',
    preserveParens: false,
  });
}

/** The program, without the function bodies that `reparser` can supply. Throws, with the reason, if there is none. */
export function parse(text: string, language: Language): TSESTree.Program {
  const outlined = outline(text, { types: language !== 'jsx', jsx: language !== 'ts' });
  let result = parseUnchecked(outlined, language);
  // The outline rests on a guess at where regular expressions are.
  if (outlined !== text && result.errors.length > 0) result = parseUnchecked(text, language);
  const { program } = result;
  // The parser recovers from what only a type checker or strict mode would refuse, and so do we.
  const [error] = program.body.length === 0 ? result.errors : [];
  if (error) throw new Error(`it has a syntax error: ${error.message}`);
  return program as unknown as TSESTree.Program;
}

/** Parses the text of one function again, so that a summary need not keep its node. */
export function reparser(language: Language): Defer {
  return ({ type, async, generator }, text) => {
    const isMethod = type === 'FunctionExpression' && !/^(?:async|function)\b/.test(text);
    return findLater(
      language,
      isMethod ? `class A { ${async ? 'async ' : ''}${generator ? '*' : ''}m` : '(',
      text,
    );
  };
}

function findLater(language: Language, opening: string, functionText: string): ReturnType<Defer> {
  return () => {
    const text = `${opening}${functionText}\n${opening === '(' ? ')' : '}'}`;
    const [statement] = parseUnchecked(text, language).program.body as unknown as TSESTree.Node[];
    const method = statement?.type === 'ClassDeclaration' ? statement.body.body[0] : undefined;
    const node =
      statement?.type === 'ExpressionStatement'
        ? statement.expression
        : method?.type === 'MethodDefinition'
          ? method.value
          : undefined;
    return node && isFunction(node) ? { node, text } : undefined;
  };
}
