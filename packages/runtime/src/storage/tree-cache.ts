import type { CachedDeclaration } from '../declaration.js';
import { isObject } from '../values.js';
import { MISSING, type Cache } from './cache.js';

/** The place of one list of keys: one step down from `parent` for each key. */
export interface Node {
  value: unknown;
  strong: Map<unknown, Node> | undefined;
  /** Children under object keys, held weakly so that an entry dies with its arguments. */
  weak: WeakMap<object, Node> | undefined;
  /** Counted by hand, since a WeakMap has no size. */
  children: number;
  readonly parent: Node | undefined;
  readonly key: unknown;
}

function createNode(parent?: Node, key?: unknown): Node {
  return { value: MISSING, strong: undefined, weak: undefined, children: 0, parent, key };
}

function childOf(node: Node | undefined, key: unknown): Node | undefined {
  return isObject(key) ? node?.weak?.get(key) : node?.strong?.get(key);
}

function branchesFor(node: Node, key: unknown): Map<unknown, Node> {
  return (isObject(key) ? (node.weak ??= new WeakMap()) : (node.strong ??= new Map())) as Map<unknown, Node>;
}

/** The built-in cache: nested maps, so that no key is converted and the number of keys counts. */
export class TreeCache implements Cache {
  declare readonly declaration: CachedDeclaration;
  next: Cache | undefined;
  hits = 0;
  misses = 0;
  protected size = 0;
  #root = createNode();

  constructor(declaration: CachedDeclaration) {
    this.declaration = declaration;
  }

  get(...keys: unknown[]): unknown {
    const node = this.find(...keys);
    return node ? node.value : MISSING;
  }

  set(value: unknown, keys: unknown[]): Node {
    let node = this.#root;
    for (const key of keys) {
      let child = childOf(node, key);
      if (!child) {
        branchesFor(node, key).set(key, (child = createNode(node, key)));
        node.children++;
      }
      node = child;
    }
    if (node.value === MISSING) this.size++;
    node.value = value;
    return node;
  }

  delete(keys: unknown[], only?: object): void {
    const node = this.find(...keys);
    if (node && (only ? node.value === only : node.value !== MISSING)) this.remove(node);
  }

  clear(): void {
    this.#root = createNode();
    this.size = 0;
  }

  count(): number {
    return this.size;
  }

  protected find(...keys: unknown[]): Node | undefined {
    let node: Node | undefined = this.#root;
    for (let index = 0; index < keys.length; index++) node = childOf(node, keys[index]);
    return node;
  }

  /** Empties a node, and prunes the branch that led only to it. */
  protected remove(node: Node): void {
    node.value = MISSING;
    this.size--;
    for (; node.parent && !node.children && node.value === MISSING; node = node.parent) {
      branchesFor(node.parent, node.key).delete(node.key);
      node.parent.children--;
    }
  }
}
