import { otherIdsOf } from '../../model/ledger/ledger.js';
import type { LedgerOrder } from './call-offs.js';

/** The orders of a ledger, by their numbers and by all their other ids. An edit makes a new one. */
export class Ledger {
  private constructor(
    private readonly byNumber: ReadonlyMap<string, LedgerOrder>,
    private readonly numbers: ReadonlyMap<string, string>,
  ) {}

  static of(orders: Iterable<LedgerOrder>): Ledger {
    return new Ledger(new Map(), new Map()).with(orders);
  }

  orders(): Iterable<LedgerOrder> {
    return this.byNumber.values();
  }

  /** The order with this number, or with a part or a rest that has this id. */
  find(id: string): LedgerOrder | undefined {
    return this.byNumber.get(id) ?? this.byNumber.get(this.numbers.get(id) ?? id);
  }

  numberOf(id: string): string {
    return this.find(id)?.number ?? id;
  }

  /** Every id that is in use. */
  ids(): Set<string> {
    return new Set([...this.byNumber.keys(), ...this.numbers.keys()]);
  }

  /** The ids of the parts and rests that have been shipped and have left the plan. */
  fulfilled(): Set<string> {
    const ids = new Set<string>();
    for (const { callOffs } of this.orders())
      for (const { shares } of callOffs) for (const { id, closed } of shares) if (closed) ids.add(id);
    return ids;
  }

  /** The ledger with these orders in place of those with their numbers, and of those that they were merged from. */
  with(orders: Iterable<LedgerOrder>): Ledger {
    const edited = [...orders];
    if (edited.length === 0) return this;
    const [byNumber, numbers] = [new Map(this.byNumber), new Map(this.numbers)];
    for (const order of edited) {
      byNumber.set(order.number, order);
      for (const alias of order.aliases ?? []) byNumber.delete(alias);
      for (const id of otherIdsOf(order)) numbers.set(id, order.number);
    }
    return new Ledger(byNumber, numbers);
  }
}
