import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import type { Consignment } from '../../model/plan/history.js';
import { hasBegun } from '../../model/plan/plan.js';
import { type CallOff, closedOf, fillInTurn, type LedgerOrder } from '../ledger/call-offs.js';
import { type Evidence, UNPLANNED } from './evidence.js';
import type { OrderFacts } from './order-facts.js';
import type { PackingTask } from './packing-replay.js';
import { type Quantities, quantitiesOf, type Stock } from './stock.js';

/** What one consignment was to hold of one call-off, and how much of that a new report says has left. */
export interface Item {
  callOff: CallOff;
  units: number;
  reported?: number;
}

export interface Load {
  consignment: Consignment;
  part: string;
  /** Its shipment was reported before. */
  isConfirmed: boolean;
  items: Item[];
}

/** What the reports say has left the centers of one order. */
export class Shipments {
  /** Those that were reported before come first, and the others in the sequence of their packing. */
  readonly loads: Load[];

  /** `unplanned` makes up a consignment for a shipment of a part that the previous plan has none for. */
  constructor(
    order: LedgerOrder,
    confirmed: ReadonlySet<string>,
    private readonly evidence: Evidence,
    unplanned: (part: string) => Consignment,
  ) {
    const planned = evidence.work.get(order.number)?.filter(({ id }) => id !== UNPLANNED) ?? [];
    this.loads = planned.map((consignment) => ({
      consignment,
      part: evidence.wholeId(consignment.id),
      isConfirmed: confirmed.has(consignment.id),
      items: order.callOffs.flatMap((callOff) =>
        callOff.shares.flatMap(({ id, units, closed }) =>
          id === consignment.id && !closed ? [{ callOff, units }] : [],
        ),
      ),
    }));
    const startOf = ({ consignment }: Load): number => consignment.packing?.from ?? Infinity;
    this.loads.sort((a, b) => Number(b.isConfirmed) - Number(a.isConfirmed) || startOf(a) - startOf(b));
    for (const callOff of order.callOffs) if (callOff.news) this.spread(callOff, unplanned);
  }

  /** The units that must have been made, since they are reported shipped. */
  totals(): Quantities {
    return quantitiesOf(
      this.loads.flatMap(({ items, isConfirmed }) =>
        items.map(({ callOff, units, reported }) => ({
          product: callOff.product,
          units: reported ?? (isConfirmed ? units : 0),
        })),
      ),
    );
  }

  /** For each part with a new report: the units that the previous plan had shipped by its time, and the reported ones. */
  expectations(): { id: string; product?: string; expected: number; reported: number }[] {
    const told = this.loads.flatMap((load) =>
      load.items.flatMap((item) => (item.reported === undefined ? [] : [{ load, ...item }])),
    );
    return [...groupBy(told, ({ load, callOff }) => JSON.stringify([load.part, callOff.product])).values()].map(
      (same) => ({
        id: same[0].load.part,
        product: same[0].callOff.product,
        expected: sumOf(same, ({ load, callOff, units }) =>
          this.hasLeftByPlan(load, callOff.shipped?.at ?? 0) ? units : 0,
        ),
        reported: sumOf(same, ({ reported = 0 }) => reported),
      }),
    );
  }

  /** Takes the units that finished lines give up out of a consignment, those of its last call-off first. */
  giveUp(id: string, product: string | undefined, units: number, { short }: OrderFacts): void {
    const items = this.loads.find(({ consignment }) => consignment.id === id)?.items ?? [];
    fillInTurn(
      units,
      items.filter(({ callOff }) => callOff.product === product).reverse(),
      (item) => item.units - (item.reported ?? 0),
      (item, fewer) => {
        item.units -= fewer;
        short.set(item.callOff.id, (short.get(item.callOff.id) ?? 0) + fewer);
      },
    );
  }

  /** The packings that may have begun, which take their lots from the stock. Reported ones go first. */
  packingTasks(stock: Stock): PackingTask[] {
    const { previous, onlyReportsCount } = this.evidence;
    const [tasks, assumed] = [[] as PackingTask[], [] as Load[]];
    for (const load of this.loads) {
      const leaving = this.leaving(load, stock);
      if (leaving.length === 0 && !load.isConfirmed) assumed.push(load);
      if (leaving.length === 0) continue;
      const task = this.taskOf(load, leaving, stock);
      if (load.isConfirmed)
        Object.assign(task.packing, { isReported: true, delivered: load.consignment.packing?.delivered });
      tasks.push(load.isConfirmed ? task : { ...task, shippedBy: reportedAt(load) });
    }
    for (const load of assumed) {
      const { id, packing } = load.consignment;
      const counts = packing && (!onlyReportsCount || hasBegun(packing.to, previous.now));
      const items = load.items.filter(({ units }) => units > 0);
      if (
        counts &&
        items.length > 0 &&
        [...goodsOf(items)].every(([product, units]) => stock.finished(product, id) >= units)
      )
        tasks.push({ ...this.taskOf(load, items, stock), heldUntil: reportedAt(load) });
    }
    return tasks;
  }

  hasLeftByPlan({ consignment: { center, packing } }: Load, time: number): boolean {
    return packing !== undefined && !hasBegun(time, this.evidence.clocksOf(center).planned.leaves(packing.to));
  }

  /** A call-off's total fills its consignments in turn. Any more went with the last that had not left. */
  private spread(callOff: CallOff, unplanned: (part: string) => Consignment): void {
    const held = this.loads.flatMap((load) =>
      load.items.filter((item) => item.callOff === callOff).map((item) => ({ load, item })),
    );
    for (const { item } of held) item.reported = 0;
    const total = (callOff.shipped?.units ?? 0) - closedOf(callOff);
    const more = fillInTurn(
      total,
      held,
      ({ item }) => item.units,
      ({ item }, units) => (item.reported = units),
    );
    if (more <= 0) return;
    const last = held.findLast(({ load }) => !load.isConfirmed)?.item;
    if (last) return void (last.reported = last.units + more);
    const isOpen = ({ part, isConfirmed }: Load): boolean => part === callOff.part && !isConfirmed;
    if (!this.loads.some(isOpen))
      this.loads.push({ consignment: unplanned(callOff.part), part: callOff.part, isConfirmed: false, items: [] });
    this.loads.findLast(isOpen)?.items.push({ callOff, units: 0, reported: more });
  }

  /** What has left of a consignment by the reports. Lines with none have gone along, if the plan says so and they were made. */
  private leaving(load: Load, stock: Stock): Item[] {
    const told = load.items.flatMap(({ callOff, reported }) => (reported ? [{ callOff, units: reported }] : []));
    const others = load.items.filter(({ reported, units }) => reported === undefined && units > 0);
    if (load.isConfirmed) return [...others, ...told];
    if (
      this.evidence.onlyReportsCount ||
      others.length === load.items.length ||
      !this.hasLeftByPlan(load, reportedAt(load))
    )
      return told;
    // Where the others are said not to have left, a row that has gone from the export still has.
    const along = told.length > 0 ? others : others.filter(({ callOff }) => callOff.missingSince !== undefined);
    const needed = goodsOf([...along, ...told]);
    return [
      ...along.filter(({ callOff: { product } }) => stock.finished(product) >= (needed.get(product) ?? 0)),
      ...told,
    ];
  }

  /** A shipment that the previous plan had no packing for is dated to its report. */
  private taskOf(load: Load, items: Item[], stock: Stock): PackingTask {
    const { id, center, outbound, packing: planned } = load.consignment;
    const { from, to } = planned ?? { from: reportedAt(load), to: reportedAt(load) };
    const { now } = this.evidence.previous;
    const shares = new Map(items.map(({ callOff, units }) => [callOff.id, units]));
    const packing = { id, part: load.part, center, outbound, shares, lots: stock.take(goodsOf(items), id), from, to };
    const hadEnded = planned && hasBegun(to, now);
    return { packing, stated: hadEnded ? { leaves: planned.delivered - outbound, now } : undefined };
  }
}

function reportedAt({ items }: Load): number {
  return items.reduce(
    (last, { callOff, reported }) => (reported === undefined ? last : Math.max(last, callOff.shipped?.at ?? last)),
    -Infinity,
  );
}

function goodsOf(items: readonly Item[]): Quantities {
  return quantitiesOf(items.map(({ callOff: { product }, units }) => ({ product, units })));
}
