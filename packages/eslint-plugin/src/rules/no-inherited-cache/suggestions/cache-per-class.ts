/**
 * Makes a getter that replaces itself keep its value under another name, so that it still runs for a subclass.
 *
 *     static get tag() {
 *       if (Object.hasOwn(this, '_tag')) return this._tag;
 *       return shadow(this, '_tag', this.name);
 *     }
 */
import { type Edit, insert, replace } from '../../../edits/edit';
import { indexOf } from '../../../edits/file-index';
import { type EditedFile, siteOf } from '../../../edits/site';
import { indentAt, startsLine } from '../../../edits/style';
import { annotationText } from '../../../syntax/ast';
import { isIdentifier } from '../messages';
import { usesOn } from '../statics';
import type { MemberSuspect } from '../suspect';
import { ownTestFunction } from './look-up';

export function cachePerClass(file: EditedFile, { cache }: MemberSuspect): Edit[] | undefined {
  const { analysis, source, style } = file;
  const { definition, site, code } = cache;
  const call =
    site?.applied.form === 'self-replacing' && site.applied.call
      ? analysis.nodes.get(site.applied.call)
      : undefined;
  const getter = definition && siteOf(file, definition)?.node;
  const name = definition?.key;
  if (
    !definition ||
    call?.type !== 'CallExpression' ||
    getter?.kind !== 'get' ||
    typeof name !== 'string' ||
    !isIdentifier(name)
  )
    return undefined;

  const slot = `_${name}`;
  const literal = call.arguments.find((it) => it.type === 'Literal' && it.value === name);
  const [first] = getter.value.body?.body ?? [];
  const type = annotationText(source.text, getter.value.returnType);
  // A setter or a reset elsewhere counts on the value being in the getter's place.
  const isSetElsewhere = usesOn(definition.owner, name).some(
    ({ role, enclosing }) => role !== 'read' && enclosing !== code,
  );
  if (
    !literal ||
    !first ||
    isSetElsewhere ||
    indexOf(source).words.has(slot) ||
    (style.isTypeScript && !type)
  )
    return undefined;

  const breakAt = (position: number) =>
    startsLine(source, position) ? `${style.semicolon}${style.eol}${indentAt(source, position)}` : '; ';
  const check = `if (${ownTestFunction(file)}(this, ${style.quote(slot)})) return this.${slot}`;
  const declaration = style.isTypeScript
    ? [
        insert(
          getter.range[1],
          `${breakAt(getter.range[0]).replace(';', '')}declare private static ${slot}: ${type}${style.semicolon}`,
        ),
      ]
    : [];
  return [
    insert(first.range[0], check + breakAt(first.range[0])),
    replace(literal, style.quote(slot)),
    ...declaration,
  ];
}
