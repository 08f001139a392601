import { byId, type Instance, laneTime, outboundLanes, type Site } from '../../model/instance.js';
import { rounded } from '../../model/numbers.js';
import { type Lot, type Plan, type PlannedOrder, TIME_TOLERANCE } from '../../model/plan.js';
import { Catalogue } from '../../model/products.js';
import { SiteTimes } from '../../model/site-times.js';
import { Stage } from '../../timing/stage.js';
import type { OrderPath, PathLot } from './order-path.js';

/** Follows each order of a valid plan from its plants to its customer. */
export function traceOrders(instance: Instance, plan: Plan): OrderPath[] {
  const [orders, plants] = [byId(instance.orders), byId(instance.plants)];
  const catalogue = new Catalogue(instance);
  const lanesOf = outboundLanes(instance);
  const trucks = new Trucks(instance);

  function traceLot(lot: Lot, { center, packStart }: PlannedOrder): PathLot {
    const { plant, product, units, changeoverStart, start, end } = lot;
    const transit = laneTime(plants.get(plant)?.transit, center) ?? Infinity;
    const arrives = lot.arrives ?? rounded(Math.min(trucks.next(plant, end) + transit, packStart));
    return {
      plant,
      product,
      family: catalogue.familyOf(product),
      units,
      changeover: changeoverStart === undefined ? undefined : { from: changeoverStart, to: start },
      start,
      end,
      leaves: trucks.taken(plant, end, arrives - transit),
      arrives,
    };
  }

  return plan.orders.flatMap((entry) => {
    const order = orders.get(entry.id);
    if (!order) return [];
    const { customer, due, weight = 1 } = order;
    const transit = laneTime(lanesOf(order), entry.center) ?? Infinity;
    const leaves = trucks.taken(entry.center, entry.packEnd, entry.delivered - transit);
    const lots = entry.lots.map((lot) => traceLot(lot, entry));
    return [{ ...entry, customer, due: rounded(due), weight, lots, leaves }];
  });
}

/** The trucks of plants and centers, by the site's id. */
class Trucks {
  private readonly stage: Stage;
  private readonly indexOf: Map<string, number>;

  constructor(instance: Instance) {
    const sites: Site[] = [...instance.plants, ...instance.centers];
    this.stage = new Stage(sites, new SiteTimes(instance));
    this.indexOf = new Map(sites.map(({ id }, index) => [id, index]));
  }

  next(site: string, time: number): number {
    return this.stage.leaves(this.indexOf.get(site) ?? 0, time);
  }

  /**
   * When goods left that were ready at `ready`, where today's lane puts that at `inferred`. A plan holds only their
   * arrival, and the lane or the timetable may have changed since. So no wait is claimed unless a truck leaves then.
   */
  taken(site: string, ready: number, inferred: number): number {
    if (inferred <= ready + TIME_TOLERANCE || !this.stage.trucks[this.indexOf.get(site) ?? 0]) return ready;
    const truck = this.next(site, inferred);
    return truck <= inferred + TIME_TOLERANCE ? rounded(truck) : ready;
  }
}
