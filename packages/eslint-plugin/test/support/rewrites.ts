/** Other ways to write the same program. Each rewrite gives the edits for one node, as `[start, end, text]`. */
import tseslint from 'typescript-eslint';
import { builtInMethod } from '../../src/knowledge/built-ins';
import { CONVENTIONS, isNamed } from '../../src/knowledge/naming';

const wrap = ({ range: [start, end] }, before, after) => [
  [start, start, before],
  [end, end, after],
];

const isInside = (node, matches) =>
  Boolean(node.parent) && (matches(node.parent) || isInside(node.parent, matches));

/** The object of a member access, or the value that is returned or stored. */
function isOperand(node, { text }) {
  const { parent } = node;
  const isValue =
    (parent.type === 'MemberExpression' && parent.object === node) ||
    (parent.type === 'ReturnStatement' && parent.argument === node) ||
    (parent.type === 'AssignmentExpression' && parent.right === node) ||
    (parent.type === 'PropertyDefinition' && parent.value === node);
  // Parentheses end an optional chain, and join a statement to one without a semicolon.
  const [start] = node.range;
  const startsStatement = isInside(
    node,
    ({ type, range }) => type === 'ExpressionStatement' && range[0] === start,
  );
  const joins = startsStatement && !/[;{]\s*$/.test(text.slice(0, start));
  const isInChain = isInside(node, ({ type }) => type === 'ChainExpression' || type === 'NewExpression');
  return isValue && node.type !== 'Super' && !joins && !isInChain;
}

const isMember = (node) =>
  node.type === 'MemberExpression' && !node.computed && !node.optional && node.property.type === 'Identifier';

const isPlace = (node) =>
  node.type === 'ThisExpression' || node.type === 'Identifier' || (isMember(node) && isPlace(node.object));

const REWRITES = {
  parentheses: (node, file) => isOperand(node, file) && wrap(node, '(', ')'),
  cast: (node, file) => file.isTyped && isOperand(node, file) && wrap(node, '((', ') as any)'),
  'non-null assertion': (node, file) => file.isTyped && isOperand(node, file) && wrap(node, '(', ')!'),
  brackets: (node, { text }) =>
    isMember(node) && [
      [text.lastIndexOf('.', node.property.range[0]), node.range[1], `['${node.property.name}']`],
    ],
  'line break': (node, { text }) => {
    const dot = isMember(node) && text.lastIndexOf('.', node.property.range[0]);
    return dot && [[dot, dot, ' // more below\n']];
  },
  'result in a local': (node) =>
    node.type === 'ReturnStatement' &&
    node.argument && [
      [node.range[0], node.range[0] + 'return'.length, '{ const outcome ='],
      [node.range[1], node.range[1], '; return outcome; }'],
    ],
  'this in a local': (node, { nodes }) => {
    if (node.type !== 'MethodDefinition' || node.kind === 'constructor' || !node.value.body) return false;
    const { body } = node.value;
    const isOwn = (it) =>
      it.type === 'FunctionExpression' || it.type === 'ClassBody' ? it === node.value : isOwn(it.parent);
    const uses = nodes.filter(
      (it) => it.type === 'ThisExpression' && isInside(it, (outer) => outer === body) && isOwn(it),
    );
    return [
      [body.range[0] + 1, body.range[0] + 1, ' const me = this;'],
      ...uses.map(({ range }) => [...range, 'me']),
    ];
  },
  'lazy assignment': (node, { text, random }) => {
    if (
      node.type !== 'AssignmentExpression' ||
      !['??=', '||='].includes(node.operator) ||
      !isPlace(node.left)
    )
      return false;
    const place = text.slice(...node.left.range);
    const operator = node.operator.slice(0, 2);
    const test = operator === '??' ? `${place} != null` : place;
    const forms = [
      `${place} ${operator} (${place} =`,
      `(${place} = ${place} ${operator}`,
      `${test} ? ${place} : (${place} =`,
      `(${place} = ${test} ? ${place} :`,
    ];
    const end = text.indexOf(node.operator, node.left.range[1]) + 3;
    return [
      [node.range[0], end, `(${random.pick(forms)} (`],
      [node.range[1], node.range[1], ')))'],
    ];
  },
  'lazy test': (node, { text }) => {
    if (node.type !== 'IfStatement' || node.alternate || node.test.operator !== '!') return false;
    const [start] = node.test.range;
    return [
      [start, start + 1, ''],
      [text.lastIndexOf(')', node.consequent.range[0] - 1) + 1, node.consequent.range[0], ' {} else '],
    ];
  },
};

function parse(text) {
  const { ast, scopeManager, visitorKeys } = tseslint.parser.parseForESLint(text, {
    range: true,
    sourceType: 'module',
  });
  const nodes = [ast];
  for (const node of nodes) {
    // A decorator allows few forms of expression.
    const keys = visitorKeys[node.type].filter((key) => key !== 'decorators');
    for (const child of keys.flatMap((key) => node[key] ?? []).filter(Boolean))
      nodes.push(Object.assign(child, { parent: node }));
  }
  return { nodes: nodes.slice(1), scopeManager };
}

function apply(text, edits) {
  let result = '';
  let position = 0;
  for (const [start, end, replacement] of edits.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    result += text.slice(position, start) + replacement;
    position = end;
  }
  return result + text.slice(position);
}

const isNeutral = (name) =>
  /^[a-z]/.test(name) &&
  !builtInMethod(name) &&
  !Object.keys(CONVENTIONS).some((intent) => isNamed(intent, name));

/** Each has a word of the table of names inside a longer one. */
const MISLEADING = ['Catalog', 'Allowed', 'Grid', 'Preset', 'Member', 'Nonce', 'Bottle'];

const otherName = (index) => `n${index}${MISLEADING[index % MISLEADING.length]}`;

/** Renames, in all files at once, the fields that are private by their name or that a constructor is given. */
export function renameFields(files) {
  const fields = Object.values(files)
    .join()
    .matchAll(/this\.(?:(_\w+)|(\w+) = \2;)/g);
  const names = [...new Set([...fields].map(([, internal, given]) => internal ?? given))].filter(
    (name) =>
      isNeutral(name.replace(/^_/, '')) && ![Map.prototype, Map, { value: 0 }].some((it) => name in it),
  );
  const renamed = (word) =>
    names.includes(word) ? word.replace(/[a-z].*/, otherName(names.indexOf(word) + 100)) : word;
  // An import's path stays as it is.
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [file, text.replace(/(?<![/\w])\w+/g, renamed)]),
  );
}

/** Gives the parameters and local variables other names, but for those that state an intent. */
function renameLocals(text) {
  const variables = parse(text)
    .scopeManager.scopes.filter(({ type }) => type === 'function' || type === 'block')
    .flatMap((scope) => scope.variables)
    .filter(({ name, defs }) => defs.length > 0 && name !== 'this' && isNeutral(name));
  const edits = variables.flatMap(({ name, identifiers, references }, index) => {
    const uses = [...new Set([...identifiers, ...references.map(({ identifier }) => identifier)])];
    const isAlsoProperty = ({ parent }) =>
      !parent || [parent, parent.parent].some((it) => it.shorthand || it.type === 'TSParameterProperty');
    return uses.some(isAlsoProperty)
      ? []
      : uses.map(({ range: [start] }) => [start, start + name.length, otherName(index)]);
  });
  return apply(text, edits);
}

/** Applies three of the rewrites, each at about two thirds of the places where it fits. */
export function rewrite(original, fileName, random) {
  let text = random.chance(0.5) ? renameLocals(original) : original;
  const names = Object.keys(REWRITES);
  for (let round = 0; round < 3; round++) {
    const [name] = names.splice(random.below(names.length), 1);
    const { nodes } = parse(text);
    const file = { text, nodes, random, isTyped: /\.[cm]?ts$/.test(fileName) };
    text = apply(
      text,
      nodes.flatMap((node) => (random.chance(0.67) && REWRITES[name](node, file)) || []),
    );
  }
  return text;
}
