/**
 * A link of a circular list, whose head is a link with no item. A Set keeps order too, but allocates as
 * items move to its end, and finding its first item takes longer with every deletion.
 */
export interface Link<Item> {
  readonly item: Item | undefined;
  previous: Link<Item>;
  next: Link<Item>;
}

export function createLink<Item>(item?: Item): Link<Item> {
  const link = { item } as Link<Item>;
  return (link.previous = link.next = link);
}

export function unlink<Item>({ previous, next }: Link<Item>): void {
  previous.next = next;
  next.previous = previous;
}

export function moveToEnd<Item>(head: Link<Item>, link: Link<Item>): void {
  unlink(link);
  link.previous = head.previous;
  link.next = head;
  head.previous = head.previous.next = link;
}
