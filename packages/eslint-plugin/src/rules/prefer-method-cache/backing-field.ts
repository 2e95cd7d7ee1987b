/** The field behind a hand-written cache: where it is declared, set up and reset, and how to remove it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../../attachment';
import { type Edit, remove } from '../../edits/edit';
import { nodesOf } from '../../edits/file-index';
import { endWithComment, startsLine } from '../../edits/style';
import { groupBy } from '../../group-by';
import { isInternalName } from '../../knowledge/naming';
import { decoratorsOf, isInside, unwrap } from '../../syntax/ast';
import { ownNodes } from '../../syntax/find-nodes';
import { argumentsOfCall } from './entry';
import { usesOf } from './member-uses';
import type { Candidate, Obstacle } from './move';

type Node = TSESTree.Node;

export interface Reset {
  statement: TSESTree.ExpressionStatement;
  /** `this`, or the class. */
  receiver: Node;
  /** The key in `this.#rows.delete(key)`. */
  key: Node | undefined;
}

export class BackingField {
  readonly declaration: TSESTree.PropertyDefinition | undefined;
  /** Its accesses on the member's own receiver. */
  readonly #accesses = new Set<Node>();
  /** Everything else in the class that has its name. */
  readonly #strangers: Node[] = [];

  constructor(
    private readonly candidate: Candidate,
    readonly name: string,
  ) {
    const { source, classNode, definition } = candidate;
    for (const node of namedNodes(source, classNode).get(name) ?? []) {
      const isOwn = node.type === 'PropertyDefinition' && node.parent === classNode.body;
      if (isOwn && node.static === definition.isStatic) this.declaration = node;
      else if (node.type === 'MemberExpression' && this.#isReceiver(node.object)) this.#accesses.add(node);
      else this.#strangers.push(node);
    }
  }

  isAccess = (node: Node): boolean => this.#accesses.has(unwrap(node));

  /** Whether it is an implementation detail that only its own class touches. */
  obstacle(): Obstacle | undefined {
    const { analysis, definition } = this.candidate;
    const { declaration, name } = this;
    const accessibility = declaration?.accessibility ?? (isInternalName(name) ? 'private' : 'public');
    if (accessibility === 'public') return 'publicField';
    if (declaration && decoratorsOf(declaration).length > 0) return 'decoratedField';
    const isShared = () =>
      usesOf(analysis, definition.owner, name).some(({ owner }) => owner !== definition.owner.summary) ||
      definition.owner.installedAbove(name, () => true) !== undefined;
    return this.#strangers.length > 0 || (!name.startsWith('#') && isShared())
      ? 'fieldHasOtherUse'
      : undefined;
  }

  /**
   * Sorts the accesses outside the `dropped` parts of the cached member into the constructor's set-up and resets.
   * Gives `undefined` if one is neither. `isEmpty` says which values leave the cache empty.
   */
  otherUses(
    dropped: (readonly [number, number])[],
    isEmpty: (value: Node) => boolean,
    isMap: boolean,
  ): { setUps: TSESTree.ExpressionStatement[]; resets: Reset[] } | undefined {
    const setUps: TSESTree.ExpressionStatement[] = [];
    const resets: Reset[] = [];
    for (const access of this.#accesses) {
      if (dropped.some((range) => isInside(access.range, range))) continue;
      let statement = access.parent;
      while (statement && statement.type !== 'ExpressionStatement') statement = statement.parent;
      const { range } = this.candidate.node;
      if (!statement || access.type !== 'MemberExpression' || isInside(access.range, range)) return undefined;

      const isThisAccess = (node: Node) => unwrap(node) === access;
      const expr = unwrap(statement.expression);
      const isAssigned =
        expr.type === 'AssignmentExpression' &&
        expr.operator === '=' &&
        isThisAccess(expr.left) &&
        isEmpty(expr.right);
      const isDeleted =
        expr.type === 'UnaryExpression' && expr.operator === 'delete' && isThisAccess(expr.argument);
      const [key] = (isMap && argumentsOfCall(expr, isThisAccess, 'delete')) || [];
      const isCleared = isMap ? (key ?? argumentsOfCall(expr, isThisAccess, 'clear')) : isDeleted;
      if (isAssigned && this.#comesBeforeAnyUse(statement)) setUps.push(statement);
      else if (isAssigned || isCleared) resets.push({ statement, receiver: access.object, key });
      else return undefined;
    }
    return { setUps, resets };
  }

  #isReceiver(node: Node): boolean {
    const { classNode, definition } = this.candidate;
    const object = unwrap(node);
    if (object.type === 'Identifier') return definition.isStatic && object.name === classNode.id?.name;
    let member: Node | undefined = object;
    while (member && member.parent !== classNode.body) {
      const isMethodBody =
        member.parent?.type === 'MethodDefinition' && member.parent.parent === classNode.body;
      const hasOwnThis = ['FunctionExpression', 'FunctionDeclaration', 'ClassBody'].includes(member.type);
      if (hasOwnThis && !isMethodBody) return false;
      member = member.parent;
    }
    const isStatic = member?.type === 'StaticBlock' || (member && 'static' in member && member.static);
    return object.type === 'ThisExpression' && Boolean(isStatic) === definition.isStatic;
  }

  /** Whether a statement of the constructor follows only `super(...)` and assignments to `this`. */
  #comesBeforeAnyUse(statement: TSESTree.ExpressionStatement): boolean {
    const block = statement.parent;
    const method = block.parent?.parent;
    if (
      block.type !== 'BlockStatement' ||
      method?.type !== 'MethodDefinition' ||
      method.kind !== 'constructor'
    )
      return false;
    const isAssigned = (node: Node) =>
      node.parent?.type === 'AssignmentExpression' && node.parent.left === node;
    const usesThis = (node: Node) => node.type === 'ThisExpression' && !isAssigned(node.parent);
    return !block.body
      .slice(0, block.body.indexOf(statement))
      .some((earlier) => ownNodes(this.candidate.source, earlier).some(usesThis));
  }

  /** Removes the declaration with its comments. Those of a field just above the member stay, and describe that. */
  removal(): Edit[] {
    const { source, node } = this.candidate;
    const { declaration } = this;
    if (!declaration) return [];
    const end = endWithComment(source, declaration);
    const next = source.getTokenAfter(declaration, {
      includeComments: true,
      filter: (it) => it.range[0] >= end,
    });
    if (next?.range[0] === node.range[0]) return [{ range: [declaration.range[0], node.range[0]], text: '' }];

    const isLastOfGroup = !next || next.value === '}' || next.loc.start.line > declaration.loc.end.line + 1;
    let first: Node | TSESTree.Comment = declaration;
    for (const comment of source.getCommentsBefore(declaration).toReversed()) {
      const isAttached =
        comment.loc.end.line >= first.loc.start.line - 1 && startsLine(source, comment.range[0]);
      // A line comment above several fields may be the heading of them all.
      if (!isAttached || (comment.type === 'Line' && !isLastOfGroup)) break;
      first = comment;
    }
    return [remove(source, { range: [first.range[0], end] })];
  }
}

const indexes = new Attachment<Node, Map<string, Node[]>>();

/** The accesses, members, properties and strings in a class, by the name that they spell. */
function namedNodes(source: TSESLint.SourceCode, classNode: Node): Map<string, Node[]> {
  return indexes.obtain(classNode, () =>
    groupBy(nodesOf(source, classNode), (node) => {
      if (node.type === 'Literal') return typeof node.value === 'string' ? [node.value] : [];
      if (node.type === 'TSQualifiedName') return [node.right.name];
      // `#rows in other`
      if (node.type === 'BinaryExpression' && node.left.type === 'PrivateIdentifier')
        return [`#${node.left.name}`];
      const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
      if (!key || Reflect.get(node, 'computed')) return [];
      if (key.type === 'PrivateIdentifier') return [`#${key.name}`];
      return key.type === 'Identifier' ? [key.name] : [];
    }),
  );
}
