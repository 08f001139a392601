import { groupBy } from '../../model/group-by.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { likelyNumberOf } from '../../model/ledger/part-ids.js';
import { IdIndex } from '../cells/text.js';

/**
 * The orders that a network has, by their numbers. They lend a table the spelling of its numbers and the fields that
 * it lacks. Which row is which call-off is the ledger's to say.
 */
export class KnownOrders {
  readonly numbers: IdIndex;
  private readonly byId: Map<string, Order>;
  private readonly parts: Map<string | undefined, Order[]>;

  /** `offPlan` are the ids of orders that have left the plan. */
  constructor(
    readonly orders: readonly Order[] = [],
    offPlan: readonly string[] = [],
  ) {
    this.byId = byId(orders);
    this.parts = groupBy(orders, ({ id }) => likelyNumberOf(id));
    const ids = [...this.byId.keys(), ...offPlan];
    this.numbers = new IdIndex(ids.flatMap((id) => [id, likelyNumberOf(id) ?? id]));
  }

  find(id: string): Order | undefined {
    return this.byId.get(id);
  }

  /** The order with this number, its rests and its parts. */
  withNumber(orderNumber: string): Order[] {
    const whole: Order[] = [];
    for (let next = this.find(orderNumber); next; next = this.find(`${orderNumber}+${whole.length}`)) whole.push(next);
    return [...whole, ...(this.parts.get(orderNumber) ?? [])];
  }

  /** The network's spelling of each of a book's order numbers, where no other of them could be meant. */
  spellings(typed: ReadonlySet<string>): (orderNumber: string) => string {
    if (this.numbers.size === 0) return (orderNumber) => orderNumber;
    const inBook = new IdIndex(typed);
    return (orderNumber) => {
      const known = this.numbers.find(orderNumber);
      return known !== undefined && inBook.find(known) === orderNumber ? known : orderNumber;
    };
  }
}
