import type { MemberShape } from '../../libraries/facts';
import type { Expr, MemberSummary } from '../../syntax/code';

function parameterCount(expr: Expr | undefined): number {
  if (expr?.kind !== 'function') return 2;
  return Math.min(expr.arity.count + Number(expr.arity.hasRest), 3);
}

function knownLength(expr: Expr | undefined): number | undefined {
  return expr?.kind === 'function' ? expr.arity.length : undefined;
}

export function shapeOf({ kind, isStatic, value }: MemberSummary): MemberShape {
  if (kind === 'getter' || kind === 'setter') return { kind: 'getter', isStatic, parameterCount: 0 };
  const isGenerator = value.kind === 'function' && value.isGenerator;
  return { kind, isStatic, parameterCount: parameterCount(value), length: knownLength(value), isGenerator };
}

/** The shape of a function that is handed to a memoizer. */
export function shapeOfWrapped(wrapped: Expr | undefined): MemberShape {
  return {
    kind: 'field',
    isStatic: false,
    parameterCount: parameterCount(wrapped),
    length: knownLength(wrapped),
  };
}
