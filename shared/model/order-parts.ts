/** An order whose lines go out on several days, or to several customers, is planned in parts, such as `A2/10`. */
export function partId(orderNumber: string, label: string): string {
  return `${orderNumber}/${label}`;
}

/** The order number and the label of an id that has the form of a part's. */
export function splitPartId(id: string): { orderNumber: string; label: string } | undefined {
  const [, orderNumber, label] = /^(.+)\/(\d[\d.]*(?:-\d+)?)$/s.exec(id) ?? [];
  return label ? { orderNumber, label } : undefined;
}

/** The number of the order that an id would be a part of. An order number such as `2027/14` looks like a part too. */
export function orderNumberOf(id: string): string {
  return splitPartId(id)?.orderNumber ?? id;
}
