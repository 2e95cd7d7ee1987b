/**
 * A link of a circular list, whose head is a link with no item. A Set keeps order too, but allocates as
 * items move to its end, and finding its first item takes longer with every deletion.
 */
export interface Link<Item> {
  readonly item: Item | undefined;
  prev: Link<Item>;
  next: Link<Item>;
}

export const createLink = <Item>(item?: Item): Link<Item> => {
  const link = { item } as Link<Item>;
  return (link.prev = link.next = link);
};

export const unlink = <Item>(link: Link<Item>): void => {
  link.prev.next = link.next;
  link.next.prev = link.prev;
};

export const moveToEnd = <Item>(head: Link<Item>, link: Link<Item>): void => {
  unlink(link);
  link.prev = head.prev;
  link.next = head;
  link.prev.next = link.next.prev = link;
};
