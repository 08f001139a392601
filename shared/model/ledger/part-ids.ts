/**
 * An id for a new part of an order, such as `A2/10`: after its first line number or, where there is none, counted.
 * `isTaken` says which ids are in use.
 */
export function newPartId(orderNumber: string, line: string | undefined, isTaken: (id: string) => boolean): string {
  const label = line?.match(/^\d[\d.]{0,11}$/)?.[0];
  for (let count = 1; ; count++) {
    const id = `${orderNumber}/${label ? `${label}${count > 1 ? `-${count}` : ''}` : count}`;
    if (!isTaken(id)) return id;
  }
}

/**
 * The order number that an id may have been made from, where there is no ledger to say so: in a plan that was stored
 * without one, or in an instance alone. `2027/14` looks like a part too, so this is never more than a lead.
 */
export function likelyNumberOf(id: string): string | undefined {
  return /^(.+)\/\d[\d.]*(?:-\d+)?(?:\+\d+)?$/s.exec(id)?.[1];
}
