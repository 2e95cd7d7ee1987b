/**
 * A link of a circular list, whose head is a link with no item. A Set keeps order too, but allocates as
 * items move to its end, and finding its first item takes longer with every deletion.
 */
export interface Link<Item> {
  readonly item: Item | undefined;
  previous: Link<Item>;
  next: Link<Item>;
}

export const createLink = <Item>(item?: Item): Link<Item> => {
  const link = { item } as Link<Item>;
  return (link.previous = link.next = link);
};

export const unlink = <Item>(link: Link<Item>): void => {
  link.previous.next = link.next;
  link.next.previous = link.previous;
};

export const moveToEnd = <Item>(head: Link<Item>, link: Link<Item>): void => {
  unlink(link);
  link.previous = head.previous;
  link.next = head;
  link.previous.next = link.next.previous = link;
};
