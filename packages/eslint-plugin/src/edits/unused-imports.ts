/** Removes the imports that some edits leave unused. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isInside } from '../syntax/ast';
import { topLevelStatements } from '../syntax/top-level';
import { hasWord } from '../syntax/words';
import { type Edit, remove } from './edit';
import type { Imports } from './imports';
import type { EditedFile } from './site';

interface Clause {
  node: TSESTree.Node;
  name: string;
}

/** The parts of an `import` or of `const { a, b } = require(...)` that each declare one name. */
function clausesOf(statement: TSESTree.Node): Clause[] {
  if (statement.type === 'ImportDeclaration')
    return statement.specifiers.map((node) => ({ node, name: node.local.name }));
  const [only, other] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  const callee = only?.init?.type === 'CallExpression' ? only.init.callee : undefined;
  if (!only || other || callee?.type !== 'Identifier' || callee.name !== 'require') return [];
  if (only.id.type === 'Identifier') return [{ node: only.id, name: only.id.name }];
  return (only.id.type === 'ObjectPattern' ? only.id.properties : []).map((node) => ({
    node,
    name: node.value?.type === 'Identifier' ? node.value.name : '',
  }));
}

/** Gives `edits` with those of `imports`. A new import takes the place of one that goes. */
export function withoutUnusedImports({ source }: EditedFile, imports: Imports, edits: Edit[]): Edit[] {
  const newText = edits.map(({ text }) => text).join(' ');
  const isReplaced = (use: TSESTree.Node) => edits.some(({ range }) => isInside(use.range, range));
  const emptied: TSESTree.Node[] = [];
  const removals: Edit[] = [];
  for (const statement of topLevelStatements(source.ast)) {
    const clauses = clausesOf(statement);
    const variables = clauses.length > 0 ? source.getDeclaredVariables(statement) : [];
    const isUnused = clauses.map(({ name }) => {
      const uses = variables.find((it) => it.name === name)?.references.filter(({ init }) => !init) ?? [];
      return (
        uses.length > 0 && uses.every(({ identifier }) => isReplaced(identifier)) && !hasWord(newText, name)
      );
    });
    if (isUnused.includes(false)) removals.push(...withoutClauses(source, clauses, isUnused));
    else if (clauses.length > 0) emptied.push(statement);
  }
  const added = imports.edits(emptied);
  const isTaken = (statement: TSESTree.Node) => added.some(({ range }) => range === statement.range);
  return [
    ...added,
    ...emptied.filter((it) => !isTaken(it)).map((it) => remove(source, it)),
    ...removals,
    ...edits,
  ];
}

/** Each clause goes with the comma after it, and those at the end of the list with the comma before them. */
function withoutClauses(source: TSESLint.SourceCode, clauses: Clause[], isUnused: boolean[]): Edit[] {
  const lastKept = isUnused.lastIndexOf(false);
  const [kept, last] = [clauses[lastKept]?.node, clauses.at(-1)?.node];
  const edits = clauses.slice(0, lastKept).flatMap(({ node }, index): Edit[] => {
    const next = source.getTokenAfter(node, { includeComments: true, filter: ({ value }) => value !== ',' });
    return isUnused[index] && next ? [{ range: [node.range[0], next.range[0]], text: '' }] : [];
  });
  if (!kept || !last || kept === last) return edits;
  // `import memoize, { Memoize }` loses its braces too.
  const losesBraces = kept.type === 'ImportDefaultSpecifier' && last.type === 'ImportSpecifier';
  const end = losesBraces ? source.getTokenAfter(last, ({ value }) => value === '}') : undefined;
  return [...edits, { range: [kept.range[1], (end ?? last).range[1]], text: '' }];
}
