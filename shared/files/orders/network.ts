import type { Instance, Order } from '../../model/instance/instance.js';
import { isListed } from '../../model/instance/unlisted.js';
import { splitPartId } from '../../model/order-parts.js';
import { IdIndex } from '../cells/text.js';
import { idsOf } from '../tables/drafts.js';

/** What a table of orders is read against. */
export interface Network {
  plants: IdIndex;
  centers: IdIndex;
  customers: IdIndex;
  products: IdIndex;
  known: KnownOrders;
}

/** An order, or a part of one, that the network has or has had. */
export interface KnownPart {
  id: string;
  /** What follows the order number in its id. */
  label?: string;
  /** Undefined once it has been shipped and has left the plan. */
  order?: Order;
  /** Undefined where the reader has not been told. */
  isShipped?: boolean;
}

export function networkOf(
  { plants, centers, customers = [], products, orders }: Instance,
  shipped?: readonly string[],
): Network {
  return {
    ...{ plants: idsOf(plants), centers: idsOf(centers), products: idsOf(products) },
    customers: idsOf(customers.filter(isListed)),
    known: new KnownOrders(orders, shipped),
  };
}

/** Also finds a product that is written with its code before its name, as in `[ST-140] Armchair`. */
export function findProduct(products: IdIndex, typed: string): string | undefined {
  const [, code, name] = /^\[([^\]]+)\] (.+)$/s.exec(typed) ?? [];
  return products.find(typed) ?? (code ? (products.find(code) ?? products.find(name)) : undefined);
}

/** The orders that a network has, by their numbers. */
export class KnownOrders {
  readonly numbers: IdIndex;
  private readonly byId = new Map<string, KnownPart>();
  private readonly parts = new Map<string, KnownPart[]>();

  constructor(orders: readonly Order[] = [], shipped?: readonly string[]) {
    for (const id of shipped ?? []) this.byId.set(id, { id, isShipped: true });
    for (const order of orders)
      this.byId.set(order.id, { id: order.id, order, isShipped: shipped && this.byId.has(order.id) });
    for (const part of this.byId.values()) {
      const split = splitPartId(part.id);
      if (!split) continue;
      const siblings = this.parts.get(split.orderNumber) ?? [];
      this.parts.set(split.orderNumber, siblings);
      siblings.push({ ...part, label: split.label });
    }
    this.numbers = new IdIndex([...this.byId.keys(), ...this.parts.keys()]);
  }

  get orders(): Order[] {
    return [...this.byId.values()].flatMap(({ order }) => order ?? []);
  }

  find(id: string): KnownPart | undefined {
    return this.byId.get(id);
  }

  /** An order as the network has it: after a short shipment its rests, such as `A2+1`, are orders of their own. */
  withRests(order: Order): Order[] {
    const orders = [order];
    for (let rest; (rest = this.byId.get(`${order.id}+${orders.length}`)?.order);) orders.push(rest);
    return orders;
  }

  partsOf(orderNumber: string): KnownPart[] {
    const whole = this.byId.get(orderNumber);
    return [...(whole ? [whole] : []), ...(this.parts.get(orderNumber) ?? [])];
  }

  /** The network's spelling of each of a book's order numbers, where no other of them could be meant. */
  spellings(typed: ReadonlySet<string>): (orderNumber: string) => string {
    const inBook = new IdIndex(this.byId.size > 0 ? typed : []);
    return (orderNumber) => {
      const known = this.byId.size > 0 ? this.numbers.find(orderNumber) : undefined;
      return known !== undefined && inBook.find(known) === orderNumber ? known : orderNumber;
    };
  }
}
