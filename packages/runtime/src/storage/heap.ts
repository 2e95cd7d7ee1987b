// A pairing heap: a ring of trees, in which no item expires before its parent. An item joins at the end of
// the ring, and the sorting is put off until someone asks for the first.
//
//   roots ⇄ 5 ⇄ 2 ⇄ 7                      roots ⇄ 2
//               │          is paired to            │
//               9                                  9 ⇄ 5 ⇄ 7
import { moveToEnd, unlink, type Link } from './ring.js';

export interface HeapItem extends Link {
  expiresAt: number;
  /** The head of the ring of its children. */
  children: Link;
}

/** Pairs off the trees until one is left, and returns its root. With no items, that is `roots` itself. */
export const firstToExpire = (roots: Link): HeapItem => {
  while (roots.next !== roots.prev) {
    const one = roots.next as HeapItem;
    const other = one.next as HeapItem;
    const parent = one.expiresAt < other.expiresAt ? one : other;
    moveToEnd(parent.children, parent === one ? other : one);
    moveToEnd(roots, parent);
  }
  return roots.next as HeapItem;
};

/** Takes an item out, wherever it is. Its children become roots. */
export const removeFromHeap = (roots: Link, item: HeapItem): void => {
  while (item.children.next !== item.children) moveToEnd(roots, item.children.next);
  unlink(item);
};
