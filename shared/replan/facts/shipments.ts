import { sumOf } from '../../model/numbers.js';
import type { Consignment, Figure } from '../../model/plan/history.js';
import { hasBegun } from '../../model/plan/plan.js';
import type { Evidence } from './evidence.js';
import type { PackingTask } from './packing-replay.js';
import { type Quantities, quantitiesOf, type Stock } from './stock.js';

/** What the reports say has left the centers of one order. */
export class Shipments {
  /** The parts that were reported as shipped before, less what a lower figure now takes back. */
  private readonly confirmed = new Map<Consignment, Quantities>();
  /** What has been shipped beyond those. */
  private readonly fresh: Quantities = new Map();
  private readonly figures: Map<string | undefined, Figure>;

  /** `figures` are the new reports of shipped units, oldest first. */
  constructor(
    private readonly parts: readonly Consignment[],
    isConfirmed: (part: Consignment) => boolean,
    figures: readonly Figure[],
  ) {
    for (const part of parts.filter(isConfirmed)) this.confirmed.set(part, quantitiesOf(part.lots));
    this.figures = new Map(figures.map((figure) => [figure.product, figure]));
    for (const [product, { units }] of this.figures) {
      let left = units;
      for (const quantities of this.confirmed.values()) {
        const kept = Math.min(left, quantities.get(product) ?? 0);
        if (kept > 0) quantities.set(product, kept);
        else quantities.delete(product);
        left -= kept;
      }
      if (left > 0) this.fresh.set(product, left);
    }
  }

  totals(): Quantities {
    const all = [...this.confirmed.values(), this.fresh].flatMap((quantities) => [...quantities]);
    return quantitiesOf(all.map(([product, units]) => ({ product, units })));
  }

  /** Each new report, with the units that the previous plan had shipped by its time. */
  expectations({ clocksOf }: Evidence): { figure: Figure; expected: number }[] {
    return [...this.figures.values()].map((figure) => {
      const gone = this.parts.filter((part) => leftByPlan(part, figure.at, clocksOf));
      return { figure, expected: sumOf(gone, ({ lots }) => quantitiesOf(lots).get(figure.product) ?? 0) };
    });
  }

  /**
   * The packings that may have begun, which take their lots from the stock. `unplanned` makes up a part for a shipment
   * that the previous plan has none for.
   */
  packingTasks(stock: Stock, evidence: Evidence, unplanned: () => Consignment): PackingTask[] {
    const tasks: PackingTask[] = [];
    const add = (
      part: Consignment,
      quantities: Quantities,
      reports: Omit<PackingTask, 'packing'> = {},
    ): PackingTask => {
      const { id, center, outbound, packing: { from, to, delivered } = NEVER } = part;
      const { now } = evidence.previous;
      const stated = hasBegun(to, now) ? { leaves: delivered - outbound, now } : undefined;
      const packing = { id, center, outbound, lots: stock.take(quantities, id), from, to };
      tasks.push({ packing, stated, ...reports });
      return tasks[tasks.length - 1];
    };
    for (const [part, quantities] of this.confirmed) {
      if (quantities.size > 0)
        Object.assign(add(part, quantities).packing, { isReported: true, delivered: part.packing?.delivered });
    }

    const open = this.parts.filter((part) => !this.confirmed.has(part));
    const reportedAt = Math.max(...[...this.figures.values()].map(({ at }) => at));
    if (this.fresh.size > 0) {
      const part = open.shift() ?? unplanned();
      add(part, new Map([...this.alongside(part, stock, evidence, reportedAt), ...this.fresh]), {
        shippedBy: reportedAt,
      });
    }
    for (const part of open) {
      const quantities = quantitiesOf(part.lots);
      const counts = part.packing && (!evidence.onlyReportsCount || hasBegun(part.packing.to, evidence.previous.now));
      if (counts && [...quantities].every(([product, units]) => stock.finished(product) >= units))
        add(part, quantities, { heldUntil: reportedAt });
    }
    return tasks;
  }

  /** The lines with no report have left too, if the plan says so and they were made. */
  private alongside(part: Consignment, stock: Stock, evidence: Evidence, time: number): [string | undefined, number][] {
    if (evidence.onlyReportsCount || !leftByPlan(part, time, evidence.clocksOf)) return [];
    const unreported = [...quantitiesOf(part.lots)].filter(([product]) => !this.figures.has(product));
    return unreported.filter(([product, units]) => stock.finished(product) >= units);
  }
}

const NEVER = { from: Infinity, to: Infinity, delivered: Infinity };

function leftByPlan({ center, packing }: Consignment, time: number, clocksOf: Evidence['clocksOf']): boolean {
  return packing !== undefined && !hasBegun(time, clocksOf(center).planned.leaves(packing.to));
}
