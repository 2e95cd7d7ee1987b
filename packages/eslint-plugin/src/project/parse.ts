import type { TSESTree } from '@typescript-eslint/utils';
import type { ParserOptions } from 'oxc-parser';
import { isFunction } from '../syntax/ast';
import type { Defer } from '../syntax/context';
import { type Language, SYNTAX, type Syntax } from './languages';
import { oxcParse } from './lazy';
import { outline, outlineWithBodies } from './outline';
import { Unreadable } from './unreadable';

export function parserOptions({ types, markup }: Syntax): ParserOptions {
  return {
    lang: `${types ? 'ts' : 'js'}${markup === 'jsx' ? 'x' : ''}`,
    sourceType: 'unambiguous',
    // TypeScript's extra fields double the size of the tree, and compiled code has no use for them.
    astType: types ? 'ts' : 'js',
    preserveParens: false,
  };
}

/** `outlined` must come from `outline`, which refuses what would end the process here. */
function parseOutline(outlined: string, syntax: Syntax) {
  return oxcParse()('file', outlined, parserOptions(syntax));
}

/** The program, without the function bodies that `reparser` can supply. Throws `Unreadable` if there is none. */
export function parse(text: string, language: Language): TSESTree.Program {
  const syntax = SYNTAX[language];
  const { program, errors } = parseOutline(outline(text, syntax), syntax);
  // The parser recovers from what only a type checker or strict mode would refuse, and so do we.
  const [error] = program.body.length === 0 ? errors : [];
  if (error) throw new Unreadable(`it has a syntax error: ${error.message}`);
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
    const statement = firstStatement(text, SYNTAX[language]);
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

function firstStatement(text: string, syntax: Syntax): TSESTree.Node | undefined {
  try {
    return parseOutline(outlineWithBodies(text, syntax), syntax).program.body[0] as TSESTree.Node | undefined;
  } catch (error) {
    // What `findLater` puts around a function can take it just past the limit on nesting.
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
