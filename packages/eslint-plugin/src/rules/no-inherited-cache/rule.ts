import type { TSESTree } from '@typescript-eslint/utils';
import { localKey } from '../../syntax/aliases';
import { enclosingFunction, unwrap } from '../../syntax/ast';
import { calleeName } from '../../syntax/build';
import type { FunctionNode } from '../../syntax/context';
import { sentence } from '../no-unsafe-override/messages';
import { createRule } from '../support/create-rule';
import { nameOfFunction } from '../support/names';
import { withAnalysis } from '../support/with-analysis';
import { definesMetadata, fillerAt, mayBeOnClass } from './class-writes';
import { type Inherited, inheritedIn, inheritedInFunctions } from './inherited';

function whereKept({ keptIn, key }: Inherited): string {
  if (keptIn === 'elsewhere') return 'in a cache that subclasses share';
  if (keptIn === 'member') return 'in its own place on the class, where a subclass finds it too';
  if (keptIn === 'metadata') return "in the class's metadata, where a subclass finds it too";
  const name = key && localKey(key);
  const computed = key?.kind === 'name' || key?.kind === 'access' ? `[${calleeName(key)}]` : 'a property';
  return `in ${name === undefined ? computed : `'${name}'`} of the class, where a subclass finds it too`;
}

function problemOf(inherited: Inherited): string {
  const where = whereKept(inherited);
  switch (inherited.holds) {
    case 'value':
      return `keeps a value that depends on the class ${where}, so a subclass gets the value of its parent if that was asked first`;
    case 'flag':
      return `notes that it has run ${where}, so it does nothing for a subclass once it has run for the parent`;
    case 'table':
      return `fills a table ${where}, so what is added for a subclass goes into its parent's table, and is seen by its siblings`;
  }
}

/** `@methodCache` is a cure only on a static member: on any other it caches for each instance. */
function remedyFor({ holds, keptIn }: Inherited, isStatic: boolean): string {
  if (keptIn === 'entry') return 'Take the class into the key, or keep a table for each class in a WeakMap';
  if (keptIn === 'metadata')
    return holds === 'table'
      ? 'Fill a copy of it, and store that'
      : 'Look for it with Reflect.getOwnMetadata';
  if (holds === 'flag')
    return 'Add Object.hasOwn to the test, or keep the classes that are done in a WeakSet';
  if (holds === 'table')
    return 'Give the class its own copy first unless Object.hasOwn finds one, or keep the tables in a WeakMap by class';
  return sentence([
    ...(keptIn === 'property' ? ['add Object.hasOwn to the test'] : []),
    'keep the value in a WeakMap by class',
    ...(isStatic ? ['use @methodCache'] : []),
  ]);
}

export default createRule({
  name: 'no-inherited-cache',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow keeping on a class what depends on that class, where subclasses inherit it',
    },
    schema: [],
    messages: { inheritedCache: '{{member}} {{problem}}. {{remedy}}.' },
  },
  create(context) {
    const { sourceCode } = context;
    const helpers = new Set<FunctionNode>();
    const note = (write: TSESTree.Node, holder: TSESTree.Node | undefined): void => {
      const enclosing = holder && enclosingFunction(write);
      if (enclosing && !helpers.has(enclosing) && mayBeOnClass(sourceCode, holder, enclosing))
        helpers.add(enclosing);
    };
    return {
      AssignmentExpression(node) {
        note(node, unwrap(node.left).type === 'MemberExpression' ? node.left : undefined);
      },
      CallExpression(node) {
        note(node, definesMetadata(node) ? node.arguments[2] : undefined);
        const filler = fillerAt(sourceCode, node);
        if (filler) helpers.add(filler);
      },
      ...withAnalysis(
        context,
        (analysis) => {
          const inMembers = analysis.classes().flatMap((owner) => inheritedIn(analysis.catalog, owner));
          const inFunctions = inheritedInFunctions(
            analysis.catalog.context,
            [...helpers].flatMap((node) => analysis.codeOf(node) ?? []),
          );
          // A write is reported once: where it stands, if it is wrong there already.
          const isElsewhere = ({ effect }: Inherited) =>
            inFunctions.some((other) => other.effect?.source === effect?.source);
          const found = [...inMembers.filter((it) => !isElsewhere(it)), ...inFunctions];
          for (const inherited of new Map(found.map((it) => [it.code, it])).values()) {
            const { node, text } = nameOfFunction(sourceCode, analysis, inherited.code);
            const member = text === undefined ? 'This function' : `'${text}'`;
            const holder = analysis.nodes.get(inherited.code)?.parent;
            const remedy = remedyFor(inherited, holder?.type === 'MethodDefinition' && holder.static);
            context.report({
              node,
              messageId: 'inheritedCache',
              data: { member, problem: problemOf(inherited), remedy },
            });
          }
        },
        () => helpers.size > 0,
      ),
    };
  },
});
