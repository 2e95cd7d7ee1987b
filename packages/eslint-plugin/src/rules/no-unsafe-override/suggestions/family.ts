/** How an edit to one class of the linted file bears on the classes below it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../analysis';
import { Attachment } from '../../../attachment';
import type { ClassNode, Site } from '../../../edits/site';
import type { Key } from '../../../interpreter/values';
import type { ChainedClass } from '../../../semantic/classes/class-chain';
import type { ClassSummary } from '../../../syntax/code';

interface Family {
  descendants: ChainedClass[];
  /** The members that they define. */
  keys: Set<Key | undefined>;
  /** A mixin's class is made once for each base. */
  timesMade: number;
}

const families = new Attachment<Analysis, Map<ClassSummary, Family>>();

function familyOf(analysis: Analysis, { summary }: ChainedClass): Family | undefined {
  return families.obtain(analysis, () => findFamilies(analysis.subclasses())).get(summary);
}

function findFamilies(subclasses: ChainedClass[]): Map<ClassSummary, Family> {
  const found = new Map<ClassSummary, Family>();
  const entry = ({ summary }: ChainedClass): Family => {
    const family = found.get(summary) ?? { descendants: [], keys: new Set(), timesMade: 0 };
    found.set(summary, family);
    return family;
  };
  for (const subclass of subclasses) {
    entry(subclass).timesMade++;
    for (let ancestor = subclass.parent; ancestor; ancestor = ancestor.parent) {
      const { descendants, keys } = entry(ancestor);
      descendants.push(subclass);
      for (const { key } of subclass.summary.members) keys.add(subclass.keyOf(key));
    }
  }
  return found;
}

export function isRedefinedBelow(analysis: Analysis, owner: ChainedClass, key: Key): boolean {
  return familyOf(analysis, owner)?.keys.has(key) ?? false;
}

export function isMadeTwice(analysis: Analysis, owner: ChainedClass): boolean {
  return (familyOf(analysis, owner)?.timesMade ?? 0) > 1;
}

const structural = new Attachment<ChainedClass, boolean>();

/**
 * Whether something else may stand in for the class or for one below it, as `{ title: 'Fake' }` does for a `Page`.
 * One more member would break that. Nothing can stand in for a class with a private or protected member.
 */
export function mayBeUsedStructurally({ analysis, source }: Site, base: ChainedClass): boolean {
  const nodeOf = ({ summary }: ChainedClass) => analysis.nodes.get(summary) as ClassNode | undefined;
  const isNominal = (owner: ChainedClass) => [owner, ...owner.ancestors()].some(hasHiddenMember);
  return structural.obtain(
    base,
    () =>
      !isNominal(base) &&
      [base, ...(familyOf(analysis, base)?.descendants ?? [])].some(
        (owner) => mayBeUsedAsType(source, nodeOf(owner)) && !isNominal(owner),
      ),
  );
}

function hasHiddenMember(owner: ChainedClass): boolean {
  return [...owner.definitions(), ...owner.assignedDefinitions()].some(
    ({ member }) => !member.isStatic && (member.isPrivate || (member.visibility ?? 'public') !== 'public'),
  );
}

/** Whether a class is exported, or named other than to make, extend, test for or look into it. */
function mayBeUsedAsType(source: TSESLint.SourceCode, node: ClassNode | undefined): boolean {
  if (node?.type !== 'ClassDeclaration' || node.parent.type.startsWith('Export')) return true;
  const isValueUse = (name: TSESTree.Node) =>
    (name.parent?.type === 'NewExpression' && name.parent.callee === name) ||
    ['ClassDeclaration', 'ClassExpression', 'BinaryExpression', 'MemberExpression'].includes(
      name.parent?.type ?? '',
    );
  return source
    .getDeclaredVariables(node)
    .some(({ references }) => references.some(({ identifier }) => !isValueUse(identifier)));
}
