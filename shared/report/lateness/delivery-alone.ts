import { closuresOf } from '../../model/closures.js';
import { type Instance, laneTime, type Order, outboundLanes } from '../../model/instance.js';
import { TIME_TOLERANCE } from '../../model/plan.js';
import { Leveller, type Supply } from '../../timing/leveller.js';
import { Stage } from '../../timing/stage.js';

/** What one order could achieve with every site to itself. */
export class DeliveryAlone {
  private readonly supply: Supply;
  private readonly centers: Stage;
  private readonly leveller: Leveller;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;

  constructor(private readonly instance: Instance) {
    const { plants, centers } = instance;
    const closures = closuresOf(instance);
    this.lanesOf = outboundLanes(instance);
    this.centers = new Stage(centers, closures, () => 0);
    this.supply = {
      plants: new Stage(plants, closures, () => 0),
      plantCount: plants.length,
      inbound: Float64Array.from(
        centers.flatMap(({ id }) => plants.map((plant) => laneTime(plant.transit, id) ?? Infinity)),
      ),
      mayMake: new Uint8Array(plants.length),
      ...{ toMake: new Float64Array(1), release: new Float64Array(1), keptArrival: new Float64Array(1) },
    };
    this.leveller = new Leveller(this.supply);
  }

  /**
   * The earliest delivery of an order that starts at `ready`, over all centers and splits into lots, given that
   * `planned` is possible. Undefined where the order could be on time.
   */
  earliest(order: Order, ready: number, planned: number): number | undefined {
    const { instance, supply, centers } = this;
    const lanes = this.lanesOf(order);
    supply.mayMake.set(instance.plants.map(({ id }) => +(order.plants?.includes(id) ?? true)));
    [supply.toMake[0], supply.release[0]] = [order.demand, ready];
    let best = planned;
    for (const [center, { id, capacity = Infinity }] of instance.centers.entries()) {
      const outbound = laneTime(lanes, id);
      if (outbound === undefined || order.demand > capacity) continue;
      const arrival = this.leveller.split(0, center, supply.plants.readyAt.slice());
      if (arrival === Infinity) continue;
      best = Math.min(
        best,
        centers.finish(center, Math.max(arrival, centers.readyAt[center]), order.demand) + outbound,
      );
      if (best <= order.due + TIME_TOLERANCE) return undefined;
    }
    return best;
  }
}
