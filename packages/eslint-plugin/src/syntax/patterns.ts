/** Turns declarations and assignments, destructuring included, into plain assignments. */
import type { TSESTree } from '@typescript-eslint/utils';
import { unwrap } from './ast';
import { access, binary, callOf, literal, UNDEFINED, valuePart } from './build';
import type { Expr, Name, Scope } from './code';
import { type Extractor, nameIn, recordWrite } from './context';
import { declare } from './scope';

export function temporary(extractor: Extractor): Name {
  const name = `#${++extractor.temporaries}`;
  declare(extractor.scope, name, 'variable');
  return nameIn(extractor, name);
}

export function assign(extractor: Extractor, target: Expr, value: Expr): Expr {
  const assigned = valuePart(value);
  if (assigned.kind === 'class' && target.kind === 'name') assigned.name ??= target.name;
  recordWrite(extractor, target, value);
  return { kind: 'assign', target, value };
}

export function propertyKey(extractor: Extractor, key: TSESTree.Node, isComputed: boolean): Expr {
  if (key.type === 'PrivateIdentifier') return literal(`#${key.name}`);
  return !isComputed && key.type === 'Identifier' ? literal(key.name) : extractor.expression(key);
}

/** Assigns `value` to a pattern, whose names are declared in `declareIn` if that is given. */
export function assignPattern(
  extractor: Extractor,
  node: TSESTree.Node,
  value: Expr,
  declareIn?: Scope,
): Expr {
  const pattern = unwrap(node);
  if (pattern.type === 'Identifier') {
    if (declareIn) declare(declareIn, pattern.name, 'variable');
    return assign(extractor, nameIn(extractor, pattern.name), value);
  }
  if (
    pattern.type !== 'ObjectPattern' &&
    pattern.type !== 'ArrayPattern' &&
    pattern.type !== 'AssignmentPattern'
  ) {
    return assign(extractor, extractor.expression(pattern), value);
  }

  const whole = temporary(extractor);
  const items = [assign(extractor, whole, value)];
  const bind = (target: TSESTree.Node, part: Expr): void => {
    items.push(assignPattern(extractor, target, part, declareIn));
  };

  if (pattern.type === 'AssignmentPattern') {
    const test: Expr = binary(whole, '===', UNDEFINED);
    bind(pattern.left, {
      kind: 'conditional',
      test,
      whenTrue: extractor.expression(pattern.right),
      whenFalse: whole,
    });
  } else if (pattern.type === 'ObjectPattern') {
    for (const property of pattern.properties) {
      if (property.type === 'Property') {
        bind(property.value, access(whole, propertyKey(extractor, property.key, property.computed)));
      } else {
        // A copy that keeps the keys taken before it: close enough for options and descriptors.
        bind(property.argument, {
          kind: 'object',
          entries: [{ key: undefined, value: whole, role: 'init' }],
        });
      }
    }
  } else {
    pattern.elements.forEach((element, index) => {
      if (element?.type === 'RestElement') {
        bind(element.argument, callOf(access(whole, 'slice'), [literal(index)]));
      } else if (element) {
        bind(element, access(whole, literal(index)));
      }
    });
  }
  return { kind: 'sequence', items: [...items, whole] };
}
