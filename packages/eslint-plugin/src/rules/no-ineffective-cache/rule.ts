import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { soundsLikeMemoizer } from '../../caches/finders/assignment';
import { groupBy } from '../../group-by';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { mayWrapFunction } from '../../shortcuts';
import { decoratorsOf, enclosingFunction, unwrap } from '../../syntax/ast';
import { access } from '../../syntax/build';
import type { Expr, FunctionCode, Scope } from '../../syntax/code';
import { topLevelCalls } from '../../syntax/top-level-calls';
import { createRule } from '../support/create-rule';
import { cachesOf, type NamedCache } from '../support/for-caches';
import { nameOfFunction, textOfName } from '../support/names';
import { withAnalysis } from '../support/with-analysis';
import { isOnlyGivenNewObjects, unfilledStore } from './cache-uses';
import { comparesByIdentity, isKeptByItsClass, makesMemoizerPerUse } from './check';

/** One with a decorator is left out, since that may keep its value, as Ember's `@computed` does. */
function isGetter(node: TSESTree.Node | undefined): boolean {
  const member = node?.parent;
  return member?.type === 'MethodDefinition' && member.kind === 'get' && decoratorsOf(member).length === 0;
}

/** Whether what a call makes is called on the spot, through a variable that has no other use, or by whoever reads a getter. */
function isMadeForOneUse(source: Readonly<TSESLint.SourceCode>, call: TSESTree.CallExpression): boolean {
  let node: TSESTree.Node = call;
  while (node.parent && unwrap(node.parent) === call) node = node.parent;
  const { parent } = node;
  if (parent?.type === 'CallExpression') return parent.callee === node;
  if (parent?.type === 'ReturnStatement') return isGetter(enclosingFunction(parent));
  if (parent?.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') return false;
  const [use, second] = source.getDeclaredVariables(parent)[0]?.references.filter((it) => it.isRead()) ?? [];
  const holder = use?.identifier.parent;
  if (second || holder?.type !== 'CallExpression' || holder.callee !== use?.identifier) return false;
  // An inner function may be called any number of times.
  return enclosingFunction(holder) === enclosingFunction(call);
}

/** Whether a call has the form of `memoize(f)` or `_.memoize(f)`. */
function mayMemoize({ callee, arguments: [first] }: TSESTree.CallExpression): boolean {
  const isNamed =
    callee.type === 'Identifier' ||
    (callee.type === 'MemberExpression' && callee.object.type === 'Identifier');
  return (
    isNamed &&
    first !== undefined &&
    /^(?:Identifier|(?:Arrow)?FunctionExpression|MemberExpression|CallExpression)$/.test(unwrap(first).type)
  );
}

/** In `wrap(this.rows)` no function can be seen, so only a telling name makes that a memoizer. */
function isWorthReading(
  { callee, arguments: [first] }: TSESTree.CallExpression,
  { project }: Analysis,
): boolean {
  if (!first || !/^(?:Member|Call)Expression$/.test(unwrap(first).type)) return true;
  const name = nameAt(callee, project.current.summary.scope);
  return !name || soundsLikeMemoizer(name);
}

/** The summary of `memoize` or `_.memoize`. */
function nameAt(node: TSESTree.Node, scope: Scope): Expr | undefined {
  if (node.type === 'Identifier') return { kind: 'name', name: node.name, scope };
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const object = nameAt(node.object, scope);
  return object && access(object, node.property.name);
}

/** What some calls of a function have become in its summary. */
function callsAt(calls: TSESTree.Node[], code: FunctionCode, { nodes }: Analysis): Set<Expr> {
  const sources = only('call', effectsOf(code)).map(({ source }) => source);
  return new Set(sources.filter((source) => calls.some((call) => call === nodes.get(source))));
}

export default createRule({
  name: 'no-ineffective-cache',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow caches that can never give back what they have kept' },
    schema: [],
    messages: { neverHits: '{{member}} {{problem}}, so its cache never has a result to give. {{remedy}}.' },
  },
  create(context) {
    const { sourceCode } = context;
    /** The calls that may make a memoizer for one use. */
    const suspects: { call: TSESTree.CallExpression; enclosing: TSESTree.Node }[] = [];
    /** The variables at the top of the file that may hold a memoizer, and whose calls all pass a new object. */
    const givenNewObjects = new Map<TSESTree.Node, TSESTree.Node>();

    const report = (
      node: NamedCache['name'],
      text: string | undefined,
      problem: string,
      remedy: string,
    ): void => {
      const member = text === undefined ? 'This function' : `'${text}'`;
      context.report({ node, messageId: 'neverHits', data: { member, problem, remedy } });
    };

    const checkArguments = ({ project, nodes, catalog }: Analysis): void => {
      for (const call of topLevelCalls(project.current.summary)) {
        const name = givenNewObjects.get(nodes.get(call) ?? sourceCode.ast);
        if (name && comparesByIdentity(catalog.context, call))
          report(
            name,
            textOfName(sourceCode, name),
            'is given a new object by every call, and compares its argument by identity',
            'Pass a string or a number, or give the memoizer a key that is one',
          );
      }
    };

    const reportPerUse = (analysis: Analysis, code: FunctionCode): void => {
      const { node, text } = nameOfFunction(sourceCode, analysis, code);
      const problem = 'makes a new memoizer on every use';
      const remedy = 'Make the memoizer once, in a field or beside the function, and call that';
      report(node, text, problem, remedy);
    };

    const check = (analysis: Analysis): void => {
      const { catalog } = analysis;
      for (const {
        cache: { facts },
        name,
        member,
      } of cachesOf(sourceCode, analysis, () => 'around')) {
        if (facts.holds !== 'misses') continue;
        const problem =
          'is cached under a key that is a new object on every call, and is compared by identity';
        const remedy = facts.guard
          ? 'Give its parts as keyParts'
          : 'Make the key a string or a number, or an object that callers share';
        report(name, member, problem, remedy);
      }
      if (givenNewObjects.size > 0) checkArguments(analysis);
      const likely = suspects.filter(({ call }) => isWorthReading(call, analysis));
      for (const [node, inside] of groupBy(likely, ({ enclosing }) => [enclosing])) {
        const code = analysis.codeOf(node);
        if (!code) continue;
        const candidates = callsAt(
          inside.map(({ call }) => call),
          code,
          analysis,
        );
        const isPerUse = (countsResult: boolean) =>
          makesMemoizerPerUse(catalog.context, code, candidates, countsResult);
        if (!isPerUse(isGetter(node)) || analysis.isCached(code)) continue;
        const isKept = isGetter(node) && isKeptByItsClass(code, analysis.classes());
        if (!isKept || isPerUse(false)) reportPerUse(analysis, code);
      }
    };

    return {
      CallExpression(call) {
        if (!mayMemoize(call)) return;
        const enclosing = isMadeForOneUse(sourceCode, call) && enclosingFunction(call);
        if (enclosing) suspects.push({ call, enclosing });
        const { parent } = call;
        if (parent.type === 'VariableDeclarator' && isOnlyGivenNewObjects(sourceCode, parent))
          givenNewObjects.set(call, parent.id);
      },
      NewExpression(node) {
        const name = unfilledStore(sourceCode, node);
        if (name)
          report(
            name,
            textOfName(sourceCode, name),
            'is looked into but never filled',
            'Store each result in it with set',
          );
      },
      ...withAnalysis(context, check, (program) => suspects.length > 0 || mayWrapFunction(program)),
    };
  },
});
