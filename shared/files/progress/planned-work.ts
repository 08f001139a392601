import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { orderNumberIn } from '../../model/ledger/ledger.js';
import { wholeIdOf } from '../../model/plan/history.js';
import { type Lot, type Plan, type PlannedOrder, TIME_TOLERANCE } from '../../model/plan/plan.js';
import { planStamp } from '../../model/plan/work-sheet.js';
import { IdIndex } from '../cells/text.js';

/** A line as reports name it: by the id under which its order was placed. */
export interface LineName {
  order: string;
  product?: string;
  line?: string;
}

/** What the plan knows of the work that a sheet reports on. A name that it does not know stays as it was typed. */
export class PlannedWork {
  readonly stamp: string;
  readonly year: number;
  private readonly now: number;
  private readonly wholeId: (id: string) => string;
  private readonly parts = new Map<string, Order[]>();
  /** By order number: the orders of the plan that are its parts and rests. */
  private readonly byNumber: Map<string, Order[]>;
  private readonly planned: Map<string, PlannedOrder>;
  private readonly orderIds: IdIndex;
  private readonly productIds: IdIndex;
  private readonly plantIds: IdIndex;

  constructor({ orders, products = [], plants, start }: Instance, plan: Plan) {
    this.stamp = planStamp(plan);
    this.year = Number(start?.slice(0, 4)) || 2000;
    this.now = plan.now;
    this.wholeId = wholeIdOf(plan);
    this.planned = byId(plan.orders);
    for (const order of orders)
      this.parts.set(this.wholeId(order.id), [...this.partsOf(this.wholeId(order.id)), order]);
    for (const parts of this.parts.values()) parts.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
    const numberOf = orderNumberIn(plan.ledger);
    this.byNumber = groupBy(orders, ({ id }) => numberOf(id));
    this.orderIds = new IdIndex([...this.planned.keys(), ...this.parts.keys(), ...this.byNumber.keys()]);
    this.productIds = new IdIndex(products.map(({ id }) => id));
    this.plantIds = new IdIndex(plants.map(({ id }) => id));
  }

  partId(typed: string): string {
    return this.orderIds.find(typed) ?? typed;
  }

  plantId(typed: string): string {
    return this.plantIds.find(typed) ?? typed;
  }

  /** A product is filled in where the order has only one, and passed over where the order names none. */
  lineOf(typedOrder: string, typedProduct?: string): LineName {
    const order = this.wholeId(this.partId(typedOrder));
    const parts = this.namedBy(order);
    const products = new Set(parts.flatMap(({ lines = [] }) => lines.map(({ product }) => product)));
    if (parts.length > 0 && products.size === 0) return { order };
    if (typedProduct !== undefined) return { order, product: this.productIds.find(typedProduct) ?? typedProduct };
    return products.size === 1 ? { order, product: [...products][0] } : { order };
  }

  /** An order and then its rests, such as `SO1` and `SO1+1`. All but the last have been shipped. */
  partsOf(order: string): Order[] {
    return this.parts.get(order) ?? [];
  }

  /** The plants at which the plan has the line made. */
  plantsOf({ order, product }: LineName): string[] {
    const lots = this.namedBy(order).flatMap(({ id }) => this.planned.get(id)?.lots ?? []);
    return [...new Set(lots.filter((lot) => lot.product === product).map(({ plant }) => plant))];
  }

  private namedBy(id: string): Order[] {
    return this.byNumber.get(id) ?? this.partsOf(id);
  }

  private lotsOf({ order, product }: LineName): Lot[] {
    const lots = this.partsOf(order).flatMap(({ id }) => this.planned.get(id)?.lots ?? []);
    return lots.filter((lot) => lot.product === product);
  }

  /** The line's lots that the plant had finished when the plan was made. */
  madeLotsOf(line: LineName, plant: string): Lot[] {
    return this.lotsOf(line).filter((lot) => lot.plant === plant && lot.end <= this.now + TIME_TOLERANCE);
  }
}
