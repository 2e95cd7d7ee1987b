import type { TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../attachment';
import { importsOf } from '../syntax/aliases';
import { decoratorsOf, specifierName } from '../syntax/ast';
import { bindingOf } from '../syntax/scope';
import { topLevelStatementsBeside } from '../syntax/top-level';
import { type Edit, insert, replace } from './edit';
import type { Place } from './site';
import { endWithComment, followsDirective, indentAt, startsLine } from './style';

/** Gives local names to exports of other modules, and the edits that import those which are new. */
export class Imports {
  readonly #added: { specifier: string; name: string; local: string }[] = [];
  /** Imports of a type that must now bring the value as well. */
  readonly #promoted = new Set<TSESTree.ImportClause>();

  constructor(private readonly place: Place) {}

  /** `preferred` is the name to give a default export. */
  localName(specifier: string, name: string, preferred = name): string {
    const { analysis, source, scope } = this.place;
    for (const { binding, ...origin } of importsOf(analysis.project.current.summary)) {
      if (origin.specifier !== specifier || bindingOf({ name: binding.name, scope }) !== binding) continue;
      if (origin.name === name) return binding.name;
      if (origin.name === undefined && name !== 'default') return `${binding.name}.${name}`;
    }
    const asType = this.#importedAsType(specifier, name);
    if (asType) {
      this.#promoted.add(asType);
      return asType.local.name;
    }

    const earlier = this.#added.find((added) => added.specifier === specifier && added.name === name);
    if (earlier) return earlier.local;
    let local = preferred;
    // The name may be used anywhere in the file, so no variable of any function may have it.
    const isTaken = () =>
      bindingOf({ name: local, scope }) !== undefined ||
      (source.scopeManager?.scopes.some(({ set }) => set.get(local)?.defs.length) ?? false) ||
      this.#added.some((added) => added.local === local);
    for (let suffix = 2; isTaken(); suffix++) local = `${preferred}${suffix}`;
    this.#added.push({ specifier, name, local });
    return local;
  }

  /** New statements take the place of an `obsolete` one, if that stands where they belong. */
  edits(obsolete: TSESTree.Node[] = []): Edit[] {
    const { source, style } = this.place;
    const edits = this.#promotions();
    const statements: string[] = [];
    const specifiers = [...new Set(this.#added.map((added) => added.specifier))];
    for (const specifier of specifiers) {
      const from = style.quote(specifier);
      const statement = (names: string) =>
        (style.isCommonJs ? `const ${names} = require(${from})` : `import ${names} from ${from}`) +
        style.semicolon;
      const named: string[] = [];
      for (const { name, local } of this.#added
        .filter((added) => added.specifier === specifier)
        .sort((a, b) => a.name.localeCompare(b.name))) {
        if (name === 'default') statements.push(statement(local));
        else named.push(name === local ? name : `${name}${style.isCommonJs ? ':' : ' as'} ${local}`);
      }
      if (named.length === 0) continue;
      const last = this.#lastImportedName(specifier);
      if (last) edits.push(this.#extendList(last, named));
      else statements.push(statement(`{ ${named.join(', ')} }`));
    }
    if (statements.length === 0) return edits;
    const arePackages = !specifiers.some((specifier) => OWN_FILE.test(specifier));
    const vacant = obsolete.find((statement) => !arePackages || !importsOwnFile(statement));
    if (!vacant) return [...edits, this.#addStatements(statements, arePackages)];
    return [...edits, replace(vacant, statements.join(style.eol + indentAt(source, vacant.range[0])))];
  }

  #importedAsType(specifier: string, name: string): TSESTree.ImportClause | undefined {
    const { scope } = this.place;
    const isWanted = (clause: TSESTree.ImportClause) =>
      clause.type === 'ImportSpecifier'
        ? specifierName(clause.imported) === name
        : clause.type === 'ImportDefaultSpecifier' && name === 'default';
    const isOnlyType = ({ local }: TSESTree.ImportClause) => {
      const binding = bindingOf({ name: local.name, scope });
      return binding?.role === 'type' && !binding.scope.parent;
    };
    return headOf(this.place)
      .flatMap((statement) =>
        statement.type === 'ImportDeclaration' && statement.source.value === specifier
          ? statement.specifiers
          : [],
      )
      .find((clause) => isWanted(clause) && isOnlyType(clause));
  }

  /** `import { type a }` becomes `import { a }`, and `import type { a, B }` becomes `import { a, type B }`. */
  #promotions(): Edit[] {
    const { source } = this.place;
    const dropKeyword = (node: TSESTree.Node): Edit[] => {
      const tokens = source.getFirstTokens(node, 3);
      const [keyword, next] = tokens.slice(tokens.findIndex(({ value }) => value === 'type'));
      return keyword && next ? [{ range: [keyword.range[0], next.range[0]], text: '' }] : [];
    };
    return headOf(this.place).flatMap((statement) => {
      if (statement.type !== 'ImportDeclaration') return [];
      const promoted = statement.specifiers.filter((clause) => this.#promoted.has(clause));
      if (promoted.length === 0 || statement.importKind !== 'type') return promoted.flatMap(dropKeyword);
      const others = statement.specifiers.filter((clause) => !this.#promoted.has(clause));
      return [...dropKeyword(statement), ...others.map(({ range }) => insert(range[0], 'type '))];
    });
  }

  /** The head of the file above the place. An import elsewhere would do, but a `require` would come too late. */
  get #statementsAbove(): TSESTree.ProgramStatement[] {
    return headOf(this.place).filter(({ range }) => range[1] <= this.place.node.range[0]);
  }

  #lastImportedName(specifier: string): TSESTree.Node | undefined {
    for (const statement of this.#statementsAbove) {
      let last: TSESTree.Node | undefined;
      if (
        statement.type === 'ImportDeclaration' &&
        statement.source.value === specifier &&
        statement.importKind !== 'type'
      ) {
        last = statement.specifiers.at(-1);
      } else if (statement.type === 'VariableDeclaration' && this.place.style.isCommonJs) {
        const pattern = statement.declarations.find(({ init }) => requiredBy(init) === specifier)?.id;
        last = pattern?.type === 'ObjectPattern' ? pattern.properties.at(-1) : undefined;
      }
      if (last?.type === 'ImportSpecifier' || last?.type === 'Property') return last;
    }
    return undefined;
  }

  #extendList(last: TSESTree.Node, names: string[]): Edit {
    const { source, style } = this.place;
    const separator = startsLine(source, last.range[0])
      ? `,${style.eol}${indentAt(source, last.range[0])}`
      : ', ';
    return insert(last.range[1], names.map((name) => separator + name).join(''));
  }

  /** Packages are imported above the project's own files, by convention. */
  #addStatements(statements: string[], arePackages: boolean): Edit {
    const { source, style, node } = this.place;
    const imports = this.#statementsAbove.filter(({ type }) => type !== 'ExpressionStatement');
    const lastPackage = arePackages ? imports.findLast((it) => !importsOwnFile(it)) : undefined;
    const [top] = imports;
    if (arePackages && top && !lastPackage) {
      const directive = followsDirective(source, top) ? source.getCommentsBefore(top).at(-1) : undefined;
      const [start] = (directive ?? top).range;
      const newLine = style.eol + indentAt(source, start);
      return insert(start, statements.join(newLine) + newLine);
    }
    const previous = lastPackage ?? this.#statementsAbove.at(-1);
    if (previous) {
      const newLine = style.eol + indentAt(source, previous.range[0]);
      return insert(
        endWithComment(source, previous),
        statements.map((statement) => newLine + statement).join(''),
      );
    }

    // Above the first statement and its doc comment, but below a licence header or a pragma.
    const first = topLevelStatementsBeside(source.ast, node)[0] ?? node;
    let start = startWithDecorators(first);
    const firstToken = source.ast.tokens[0] ?? first;
    for (const comment of source.getCommentsBefore(firstToken).toReversed()) {
      const gap = source.text.slice(comment.range[1], start);
      if (!/^[ \t]*\r?\n?[ \t]*$/.test(gap) || FILE_COMMENT.test(source.text.slice(...comment.range))) break;
      start = comment.range[0];
    }
    const indent = indentAt(source, start);
    return insert(start, statements.join(style.eol + indent) + style.eol + style.eol + indent);
  }
}

const heads = new Attachment<TSESTree.ProgramStatement[], TSESTree.ProgramStatement[]>();

/** The imports of a file, its calls of `require`, and `'use strict'`. */
function headOf({ source, node }: Place): TSESTree.ProgramStatement[] {
  const statements = topLevelStatementsBeside(source.ast, node);
  return heads.obtain(statements, () =>
    statements.filter(
      (statement) =>
        statement.type === 'ImportDeclaration' ||
        (statement.type === 'ExpressionStatement' && statement.expression.type === 'Literal') ||
        (statement.type === 'VariableDeclaration' &&
          statement.declarations.some(({ init }) => requiredBy(init) !== undefined)),
    ),
  );
}

/** A relative path, or one of the usual aliases for the project's root. */
const OWN_FILE = /^(?:[.#~]|@\/)/;

/** An `import './set-up'` does not count, since it may have to run first. */
function importsOwnFile(statement: TSESTree.Node): boolean {
  const isOwn = (specifier: unknown) => typeof specifier === 'string' && OWN_FILE.test(specifier);
  if (statement.type === 'ImportDeclaration')
    return statement.specifiers.length > 0 && isOwn(statement.source.value);
  return (
    statement.type === 'VariableDeclaration' &&
    statement.declarations.some(({ init }) => isOwn(requiredBy(init)))
  );
}

const FILE_COMMENT =
  /^#!|^\/\/\/|^\/\*!|@ts-(?:no)?check|@flow|@jsx|@file|@license|copyright|SPDX|eslint-(?:disable|env)(?!-)|^\/\*\s*(?:eslint|global)\s/i;

/** A class decorator before `export` may lie outside the range of its statement. */
function startWithDecorators(statement: TSESTree.Node): number {
  const declaration = 'declaration' in statement ? statement.declaration : undefined;
  return Math.min(statement.range[0], decoratorsOf(declaration ?? statement)[0]?.range[0] ?? Infinity);
}

function requiredBy(node: TSESTree.Node | null): unknown {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require')
    return undefined;
  return node.arguments[0]?.type === 'Literal' ? node.arguments[0].value : undefined;
}
