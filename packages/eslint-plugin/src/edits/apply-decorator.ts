import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../analysis';
import { Attachment } from '../attachment';
import type { CacheSite } from '../caches/finders/site';
import { Known } from '../libraries/known';
import { OWN_PACKAGE } from '../libraries/own-package';
import { isTypeScriptFile } from '../project/languages';
import { decoratorsOf } from '../syntax/ast';
import { type Edit, insert } from './edit';
import { indexOf } from './file-index';
import type { Imports } from './imports';
import type { Site } from './site';
import { endWithComment, followsDirective, indentAt, indentUnit, startsLine } from './style';

const decorateCallers = new Attachment<Analysis, boolean>();

function callsDecorate(analysis: Analysis): boolean {
  return decorateCallers.obtain(analysis, () =>
    analysis.project.current.summary.classes.some(({ decorations }) =>
      decorations.some(({ via }) => via && analysis.evaluate(via) instanceof Known),
    ),
  );
}

/** Whether the file is compiled with decorators, as far as can be told. */
function allowsDecorators(
  { analysis, source, style, classNode }: Site,
  { definition: { owner }, applied }: CacheSite,
  isOurs: boolean,
): boolean {
  const { decorated } = indexOf(source);
  // Legacy decorators are not allowed in a class expression.
  if (classNode.type === 'ClassExpression') return decorated.has(classNode);
  if (decorated.size > 0) return true;

  if (isOurs && (callsDecorate(analysis) || (applied.form === 'decorator' && applied.isCall))) return false;
  const baseShowsThem =
    applied.form === 'decorator' && applied.use.text !== undefined && !isTypeScriptFile(owner.file.path);
  return style.isTypeScript || (baseShowsThem && !isOurs);
}

/** A cache goes below the other decorators, so that a hit skips none. */
type Position = 'innermost' | 'outermost';

/** Puts a decorator on the override. One of ours can do without decorator syntax. */
export function applyDecorator(
  site: Site,
  imports: Imports,
  base: CacheSite,
  decorator: string,
  { isOurs, position }: { isOurs: boolean; position: Position },
): Edit | undefined {
  if (allowsDecorators(site, base, isOurs)) return withSyntax(site, base, decorator, position);
  return isOurs ? withCall(site, imports, decorator) : undefined;
}

function withSyntax(
  site: Site,
  { definition }: CacheSite,
  decorator: string,
  position: Position,
): Edit | undefined {
  if (hasDecoratedSetter(site)) return undefined;
  return decorateMember(site, decorator, position, site.analysis.nodes.get(definition.member));
}

/** A getter and its setter cannot both have legacy decorators. */
export function hasDecoratedSetter({ definition }: Site): boolean {
  return definition.all.some((member) => member !== definition.member && member.decorators.length > 0);
}

/** Lays the decorator out like the member's other ones, or else like those of `model`. */
export function decorateMember(
  { source, style, node }: Site,
  decorator: string,
  position: Position,
  model?: TSESTree.Node,
): Edit {
  const [first] = decoratorsOf(node);
  const last = decoratorsOf(node).at(-1);
  const next = (position === 'innermost' ? last && source.getTokenAfter(last) : first) ?? node;
  const [start] = next.range;
  const sample = first ?? (model && decoratorsOf(model)[0]);
  const isInline =
    !startsLine(source, start) ||
    followsDirective(source, next) ||
    (sample && source.getTokenAfter(sample)?.loc.start.line === sample.loc.end.line);
  return insert(start, `@${decorator}${isInline ? ' ' : style.eol + indentAt(source, start)}`);
}

function withCall({ source, style, node, classNode }: Site, imports: Imports, decorator: string): Edit {
  const key =
    !node.computed && node.key.type === 'Identifier' ? style.quote(node.key.name) : source.getText(node.key);
  const call = (owner: string) =>
    `${imports.localName(OWN_PACKAGE, 'decorate')}(${owner}${node.static ? '' : '.prototype'}, ${key}, ${decorator})${style.semicolon}`;
  if (classNode.type === 'ClassDeclaration' && classNode.id) {
    const isFollowedOnItsLine = source.getTokenAfter(classNode)?.loc.start.line === classNode.loc.end.line;
    const statement = call(classNode.id.name) + (isFollowedOnItsLine && !style.semicolon ? ';' : '');
    return insert(
      endWithComment(source, classNode),
      style.eol + indentAt(source, classNode.range[1] - 1) + statement,
    );
  }
  if (!startsLine(source, node.range[0])) return insert(node.range[1], ` static { ${call('this')} }`);
  const newLine = style.eol + indentAt(source, node.range[0]);
  return insert(
    endWithComment(source, node),
    `${style.eol}${newLine}static {${newLine}${indentUnit(source, node)}${call('this')}${newLine}}`,
  );
}
