/** What suggestions ask about the linted file as a whole. Each answer is found once, however many reports there are. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../attachment';
import { groupBy } from '../group-by';
import { ownNodes } from '../syntax/find-nodes';

type Source = TSESLint.SourceCode;

interface FileIndex {
  /** Every identifier, and every word in a string. */
  words: Set<string>;
  /** How often each name follows a dot, other than after `super`. */
  propertyUses: Map<string, number>;
  /** The classes that have a decorator, on themselves or on a member. */
  decorated: Set<TSESTree.Node>;
}

export function nodesOf({ ast, visitorKeys }: Source, root: TSESTree.Node = ast): TSESTree.Node[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const key of visitorKeys[node.type] ?? []) {
      const part = Reflect.get(node, key) as TSESTree.Node | (TSESTree.Node | null)[] | null | undefined;
      for (const child of Array.isArray(part) ? part : [part]) if (child) nodes.push(child);
    }
  }
  return nodes;
}

const indexes = new Attachment<TSESTree.Program, FileIndex>();

export function indexOf(source: Source): FileIndex {
  return indexes.obtain(source.ast, () => {
    const words = new Set(
      source.ast.tokens.flatMap(({ value }) => value.match(/[\p{ID_Continue}$]+/gu) ?? []),
    );
    const index: FileIndex = { words, propertyUses: new Map(), decorated: new Set() };
    for (const node of nodesOf(source)) {
      if (node.type === 'MemberExpression' && node.object.type !== 'Super') {
        const name = spellKey(source, node.property, node.computed);
        index.propertyUses.set(name, (index.propertyUses.get(name) ?? 0) + 1);
      } else if (node.type === 'Decorator') {
        const holder = node.parent.parent;
        index.decorated.add(holder?.type === 'ClassBody' ? holder.parent : node.parent);
      }
    }
    return index;
  });
}

function spellKey(source: Source, key: TSESTree.Node, isComputed: boolean): string {
  if (key.type === 'Literal') return String(key.value);
  return isComputed ? `[${source.getText(key)}]` : source.getText(key);
}

const members = new Attachment<TSESTree.ClassBody, Map<string, TSESTree.ClassElement[]>>();

/** Abstract members and overload signatures too. */
export function membersNamed(
  source: Source,
  body: TSESTree.ClassBody,
  key: TSESTree.Node | string,
): TSESTree.ClassElement[] {
  const byName = members.obtain(body, () =>
    groupBy(body.body, (member) => ('key' in member ? [spellKey(source, member.key, member.computed)] : [])),
  );
  return byName.get(typeof key === 'string' ? key : spellKey(source, key, false)) ?? [];
}

/** The `super.x` expressions in one member that have the name of `namesake`. */
export function superReads(
  source: Source,
  namesake: TSESTree.MethodDefinition,
  member: TSESTree.ClassElement = namesake,
): TSESTree.MemberExpression[] {
  const name = spellKey(source, namesake.key, namesake.computed);
  return superAccesses(source, member).filter((it) => spellKey(source, it.property, it.computed) === name);
}

const superUsers = new Attachment<TSESTree.ClassBody, Map<string, TSESTree.ClassElement[]>>();

/** The same in a whole class. */
export function superReadsIn(
  source: Source,
  { body }: { body: TSESTree.ClassBody },
  namesake: TSESTree.MethodDefinition,
): TSESTree.MemberExpression[] {
  const byName = superUsers.obtain(body, () =>
    groupBy(body.body, (member) =>
      superAccesses(source, member).map((it) => spellKey(source, it.property, it.computed)),
    ),
  );
  return [...new Set(byName.get(spellKey(source, namesake.key, namesake.computed)))]
    .filter((member) => (member.type === 'StaticBlock' || member.static) === namesake.static)
    .flatMap((member) => superReads(source, namesake, member));
}

function superAccesses(source: Source, member: TSESTree.ClassElement): TSESTree.MemberExpression[] {
  return ownNodes(source, member.type === 'MethodDefinition' ? member.value : member).filter(
    (node): node is TSESTree.MemberExpression =>
      node.type === 'MemberExpression' && node.object.type === 'Super',
  );
}
