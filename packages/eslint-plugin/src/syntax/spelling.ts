import { identityOf } from '../attachment';
import { takeSteps } from '../budget';
import type { Expr } from './code';
import { bindingOf } from './scope';

const MAX_DEPTH = 8;

/**
 * A text that two expressions share only if they are the same but for where they stand. `spellPart` may give
 * a part a text of its own.
 */
export function spell(root: Expr, spellPart?: (part: Expr) => string | undefined): string {
  const spellAt = (expr: Expr, depth: number): string => {
    takeSteps();
    const special = spellPart?.(expr);
    if (special !== undefined) return special;
    const list = (parts: Expr[]) => parts.map((part) => spellAt(part, depth + 1)).join();
    if (depth > MAX_DEPTH) return `#${identityOf(expr)}`;
    switch (expr.kind) {
      case 'literal':
        return typeof expr.value === 'string' ? JSON.stringify(expr.value) : String(expr.value);
      case 'this':
      case 'super':
        return expr.kind;
      case 'name': {
        const binding = bindingOf(expr);
        return binding ? `${expr.name}#${identityOf(binding)}` : expr.name;
      }
      case 'access':
        return `at(${list([expr.object, expr.key])})`;
      case 'call':
      case 'new':
        return `${expr.kind}(${list([expr.callee, ...expr.args])})`;
      case 'array':
      case 'sequence':
        return `${expr.kind}(${list(expr.items)})`;
      case 'object':
        return `{${expr.entries.map(({ role, key, value }) => role + list(key ? [key, value] : [value])).join()}}`;
      case 'spread':
        return `...${list([expr.value])}`;
      case 'unary':
        return `${expr.operator}(${list([expr.value])})`;
      case 'binary':
      case 'logical':
        return `${expr.operator}(${list([expr.left, expr.right])})`;
      default:
        return `#${identityOf(expr)}`;
    }
  };
  return spellAt(root, 0);
}
