import { groupBy } from '../../model/group-by.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { otherIdsOf } from '../../model/ledger/ledger.js';
import { clocksOf, type SiteClocks } from '../facts/clocks.js';
import type { Count } from '../facts/evidence.js';
import { noFacts, type OrderFacts } from '../facts/order-facts.js';
import { isLive, type LedgerOrder } from '../ledger/call-offs.js';
import { Ledger } from '../ledger/ledger.js';
import { type Placement, regrouped } from '../ledger/parts.js';
import type { Situation } from '../situation.js';
import { factsFor, type Inputs } from './inputs.js';

/**
 * Collects edits to the call-offs of any number of orders. Each looks only at its own order, and the ledger and the
 * instance are copied and checked once for all of them, because one answer may bring thousands.
 */
export class OrderEdits {
  private readonly parts: Map<string, Order>;
  private readonly placed: Map<string, Order>;
  private readonly news: Map<string, Count[]>;
  private readonly earlier: Map<string, Count[]>;
  private readonly clocks: (site: string) => SiteClocks;
  /** Each state of each edited order, so that an id stays taken once it has been given out. */
  private readonly versions: LedgerOrder[] = [];
  private readonly latest = new Map<string, LedgerOrder>();
  private readonly numbers = new Map<string, string>();
  private readonly editedParts = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly situation: Situation,
  ) {
    this.parts = byId(inputs.instance.orders);
    this.placed = byId(situation.placed.orders);
    this.news = groupBy(inputs.news, ({ order }) => order);
    this.earlier = groupBy(inputs.earlier, ({ order }) => order);
    this.clocks = clocksOf(situation.before, inputs.instance, situation.now);
  }

  /** As `Ledger.find`, with the edits so far. */
  find(id: string): LedgerOrder | undefined {
    const known = this.inputs.ledger.find(id);
    return this.latest.get(known?.number ?? this.numbers.get(id) ?? id) ?? known;
  }

  /** Takes an order whose call-offs are edited, each into the part that its due date asks for. False if it has no terms. */
  place(order: LedgerOrder): boolean {
    const known = this.find(order.number) ?? order;
    const termsOf = (part: string): Order | undefined =>
      this.parts.get(part) ?? this.placed.get(part) ?? this.find(part)?.parts?.find(({ id }) => id === part);
    const fallback = order.callOffs.map(({ part }) => termsOf(part)).find(Boolean);
    if (!fallback) return false;
    const placements = order.callOffs.filter(isLive).map((callOff): Placement => {
      const terms = termsOf(callOff.part) ?? fallback;
      const isNew = !known.callOffs.some(({ id }) => id === callOff.id);
      return {
        callOff,
        terms: terms.due === callOff.due ? terms : { ...terms, due: callOff.due },
        was: isNew ? undefined : callOff.part,
      };
    });
    const isTaken = (id: string): boolean => this.find(id) !== undefined;
    const placed = regrouped(order, known, placements, this.factsAbout(known), { termsOf, isTaken });

    const parts = byId(placed.parts);
    for (const { part } of known.callOffs) if (!parts.has(part)) this.parts.delete(part);
    for (const [id, part] of parts) {
      this.parts.set(id, part);
      this.editedParts.add(id);
    }
    this.versions.push(placed.order);
    this.latest.set(order.number, placed.order);
    for (const id of otherIdsOf(placed.order)) this.numbers.set(id, order.number);
    return true;
  }

  /** The inputs with all edits. Throws an InputError where those have left a part that is not sound. */
  finish(source: string): Inputs {
    const { inputs, versions } = this;
    if (versions.length === 0) return inputs;
    const edited = [...this.editedParts].flatMap((id) => this.parts.get(id) ?? []);
    parseInstance({ ...inputs.instance, orders: edited }, { source, underway: true });
    const instance = { ...inputs.instance, orders: [...this.parts.values()] };
    return { ...inputs, ledger: inputs.ledger.with(versions), instance };
  }

  /** The facts of an order alone are enough to tell which of its parts are being packed. */
  private factsAbout(order: LedgerOrder): OrderFacts {
    const { inputs, situation } = this;
    const orders = [order.number, ...otherIdsOf(order)].flatMap((id) => this.parts.get(id) ?? []);
    const alone = {
      ...inputs,
      instance: { ...inputs.instance, orders },
      ledger: Ledger.of([order]),
      news: this.news.get(order.number) ?? [],
      earlier: this.earlier.get(order.number) ?? [],
    };
    return factsFor(alone, situation, this.clocks).orders.get(order.number) ?? noFacts(situation.now);
  }
}
