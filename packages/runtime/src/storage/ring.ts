/**
 * A link of a circular list. A new one is an empty ring, and can serve as its head:
 *
 *   head ⇄ first ⇄ … ⇄ last ⇄ head
 *
 * This is for speed. A Set keeps order too, but allocates as items move to its end, and finding its first
 * item takes longer with every deletion.
 */
export class Link {
  prev: Link = this;
  next: Link = this;
}

/** Leaves the link as a ring of its own, so that doing this twice is harmless. */
export const unlink = (link: Link): void => {
  link.prev.next = link.next;
  link.next.prev = link.prev;
  link.prev = link.next = link;
};

/** Takes a link out of whichever ring it is in, and puts it last in this one. */
export const moveToEnd = (head: Link, link: Link): void => {
  unlink(link);
  link.prev = head.prev;
  link.next = head;
  head.prev.next = link;
  head.prev = link;
};
