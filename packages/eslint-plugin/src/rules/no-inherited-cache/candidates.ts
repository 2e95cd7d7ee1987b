/**
 * Picks the functions that may be given a class, while ESLint goes through the file. Most files have none, and
 * are not analysed. This may pick too many: `parameters.ts` decides.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isNamed } from '../../knowledge/naming';
import { annotationText, enclosingFunction, unwrap, valueParameters } from '../../syntax/ast';
import type { FunctionNode } from '../../syntax/context';
import {
  isClassName,
  isClassType,
  isConstructTrap,
  isDecoratedValueName,
  isDecoratorType,
  typeParameterBound,
} from './parameters';

const METADATA_FUNCTIONS = new Set(['getMetadata', 'hasMetadata']);

export class Candidates {
  readonly #all: FunctionNode[] = [];
  /** The functions that show a sign of a class. Those inside them may use it too. */
  readonly #withSign = new Set<FunctionNode | undefined>();
  readonly listeners: TSESLint.RuleListener;

  constructor(text: string) {
    const noteFunction = (node: FunctionNode): void => {
      this.#all.push(node);
      if (isConstructTrap(node) || hasTellingSignature(text, node)) this.#withSign.add(node);
    };
    this.listeners = {
      ArrowFunctionExpression: noteFunction,
      FunctionDeclaration: noteFunction,
      FunctionExpression: noteFunction,
      MemberExpression: (node) => {
        if (leadsToClass(node)) this.#withSign.add(enclosingFunction(node));
      },
      ObjectPattern: (node) => {
        if (node.properties.some(takesClassOut)) this.#withSign.add(enclosingFunction(node));
      },
      NewExpression: (node) => {
        if (isParameter(unwrap(node.callee))) this.#withSign.add(enclosingFunction(node));
      },
    };
  }

  /** Outer functions come before those inside them. */
  functions(): FunctionNode[] {
    const picked = this.#withSign;
    picked.delete(undefined);
    if (picked.size === 0) return [];
    for (const node of this.#all) if (picked.has(enclosingFunction(node))) picked.add(node);
    return this.#all.filter((node) => picked.has(node));
  }
}

function hasTellingSignature(text: string, node: FunctionNode): boolean {
  if (node.returnType && isDecoratorType(annotationText(text, node.returnType))) return true;
  const variable = node.parent.type === 'VariableDeclarator' ? node.parent.id : undefined;
  if (variable?.typeAnnotation && isDecoratorType(annotationText(text, variable.typeAnnotation))) return true;
  const parameters = valueParameters(node);
  const [first, second] = parameters.map(keyName);
  if (isNamed('decorated', first) || (isNamed('context', second) && isDecoratedValueName(first))) return true;
  return parameters.some((parameter) => {
    if (parameter.type !== 'Identifier') return false;
    if (isClassName(parameter.name)) return true;
    const type = annotationText(text, parameter.typeAnnotation);
    return type !== undefined && (isDecoratorType(type) || isClassType(typeParameterBound(text, node, type)));
  });
}

/** `item.constructor`, `Reflect.getMetadata`, or the `prototype` or `metadata` of a parameter. */
function leadsToClass({ object, property, parent }: TSESTree.MemberExpression): boolean {
  const name = keyName(property);
  if (name === 'prototype' || name === 'metadata') return isParameter(unwrap(object));
  if (name !== 'constructor') return METADATA_FUNCTIONS.has(name);
  const isAskedForName = parent.type === 'MemberExpression' && keyName(parent.property) === 'name';
  return !isAskedForName && unwrap(object).type !== 'MemberExpression';
}

function takesClassOut(property: TSESTree.ObjectPattern['properties'][number]): boolean {
  return (
    property.type === 'Property' && ['constructor', 'prototype', 'metadata'].includes(keyName(property.key))
  );
}

function keyName(key: TSESTree.Node): string {
  return key.type === 'Identifier' ? key.name : key.type === 'Literal' ? String(key.value) : '';
}

/** A parameter, or a local variable that starts out as one. */
function isParameter(node: TSESTree.Node): boolean {
  if (node.type !== 'Identifier') return false;
  for (let outer = enclosingFunction(node); outer; outer = enclosingFunction(outer)) {
    const name = copiedVariable(outer, node.name) ?? node.name;
    if (outer.params.some((it) => it.type === 'Identifier' && it.name === name)) return true;
  }
  return false;
}

/** `given` for `type`, in a function that starts with `let type = given`. */
function copiedVariable({ body }: FunctionNode, name: string): string | undefined {
  for (const statement of body.type === 'BlockStatement' ? body.body : []) {
    if (statement.type !== 'VariableDeclaration') continue;
    const init = statement.declarations.find(({ id }) => keyName(id) === name)?.init;
    if (init) return keyName(unwrap(init));
  }
  return undefined;
}
