import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, laneTime, outboundLanes } from '../../model/instance/instance.js';
import { accountOf } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import type { Consignment, Figure } from '../../model/plan/history.js';
import type { Lot, Plan } from '../../model/plan/plan.js';
import { closedOf, fillInTurn, type LedgerOrder, reportedOf } from '../ledger/call-offs.js';
import type { Ledger } from '../ledger/ledger.js';
import type { SiteClocks } from './clocks.js';

/** A report of the units of an account that one plant has made, as the replay takes it. */
export interface Count extends Figure {
  plant: string;
  /** How many of its units have been shipped and have left the plan, and so are in no lot. */
  closed?: number;
  /** Given where it is about only these orders of the previous plan, and not the whole account. */
  consignments?: ReadonlySet<string>;
  /** The share of their lots that is for call-offs which it is not about. */
  otherShare?: number;
  /** No more will be made of the line in hand. */
  isComplete?: boolean;
}

/** All that a replan knows of the time up to now. */
export interface Evidence {
  now: number;
  previous: Plan;
  /** The instance of the previous plan, and the changed one. */
  before: Instance;
  after: Instance;
  /** With what is wanted now, and the reports of units shipped. */
  ledger: Ledger;
  /** The previous plan's work and the surplus, by order number. */
  work: Map<string, Consignment[]>;
  /** The reports of this replan, oldest first, and those that the previous plan has taken in. */
  news: readonly Count[];
  earlier: readonly Count[];
  onlyReportsCount: boolean;
  shortTolerance: number;
  wholeId: (id: string) => string;
  clocksOf: (site: string) => SiteClocks;
}

/** The id of a consignment that is no order of the previous plan. */
export const UNPLANNED = '';

/** The work of each order of a plan, by its id. */
export function consignmentsOf(instance: Instance, plan: Plan): Map<string, Consignment> {
  const [orders, lanesOf] = [byId(instance.orders), outboundLanes(instance)];
  return byId(
    plan.orders.map(({ id, center, lots, packStart, packEnd, delivered }) => {
      const order = orders.get(id);
      const outbound = (order && laneTime(lanesOf(order), center)) ?? delivered - packEnd;
      return { id, center, outbound, lots, packing: { from: packStart, to: packEnd, delivered } };
    }),
  );
}

/** All that was made or planned for an order, and has not left the plan. */
export function workOf(order: LedgerOrder, consignments: ReadonlyMap<string, Consignment>): Consignment[] {
  const held = order.callOffs.flatMap(({ shares, product }) =>
    shares.flatMap(({ id, closed }) => (closed ? [] : [{ id, product }])),
  );
  const planned = [...groupBy(held, ({ id }) => id)].flatMap(([id, shares]) => {
    const work = consignments.get(id);
    const losesLines = shares[0].product === undefined && work?.lots.some(({ product }) => product !== undefined);
    return work && losesLines
      ? [{ ...work, lots: work.lots.map((lot) => ({ ...lot, product: undefined })) }]
      : (work ?? []);
  });
  const surplus = (order.surplus ?? []).map((held) => ({ ...held, id: UNPLANNED, outbound: 0 }));
  return [...planned, ...surplus];
}

/** The work without the surplus of plants that have left the network, for a plan can have no lot at one of those. */
export function withoutLostSurplus(work: Consignment[], plants: ReadonlyMap<string, unknown>): Consignment[] {
  return work.map((each) =>
    each.id === UNPLANNED ? { ...each, lots: each.lots.filter(({ plant }) => plants.has(plant)) } : each,
  );
}

/**
 * Units that were taken as made only because they were reported shipped go when that report is lowered, so that a slip
 * of the pen leaves no trace. Returns the work without them, and those that are still implied.
 */
export function withoutRetracted(
  order: LedgerOrder,
  work: Consignment[],
  confirmed: ReadonlySet<string>,
): { work: Consignment[]; implied: { product?: string; plant: string; units: number }[] } {
  const implied = (order.accounts ?? []).flatMap(({ product, implied = [] }) =>
    implied.map((figure) => ({ product, ...figure })),
  );
  if (implied.length === 0) return { work, implied };
  const copies = work.map((consignment) => ({ ...consignment, lots: consignment.lots.map((lot) => ({ ...lot })) }));
  const lots = copies
    .filter(({ id }) => id === UNPLANNED || confirmed.has(id))
    .flatMap((consignment) => consignment.lots);
  for (const { product } of order.accounts ?? []) {
    const told = order.callOffs.filter((callOff) => callOff.product === product && callOff.news);
    const wasShipped = sumOf(
      told,
      (callOff) =>
        closedOf(callOff) +
        sumOf(callOff.shares, ({ id, units, closed }) => (!closed && confirmed.has(id) ? units : 0)),
    );
    if (!accountOf(order, product).implied) continue;
    fillInTurn(
      wasShipped - sumOf(told, reportedOf),
      implied.filter((figure) => figure.product === product),
      ({ units }) => units,
      (figure, units) => {
        const newest = lots
          .filter((lot) => lot.product === product && lot.plant === figure.plant)
          .sort((a, b) => b.end - a.end);
        figure.units -=
          units -
          fillInTurn(
            units,
            newest,
            (lot: Lot) => lot.units,
            (lot, fewer) => (lot.units -= fewer),
          );
      },
    );
  }
  return { work: copies.map((each) => ({ ...each, lots: each.lots.filter(({ units }) => units > 0) })), implied };
}
