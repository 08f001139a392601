import type { Instance, Order } from '../../shared/model/instance.js';
import type { Commitments } from '../../shared/solver/commitments.js';
import { siteClock } from './site-clock.js';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/**
 * The least cost over every choice of centers, lots and sequences, for three or four small orders.
 * It works from the instance as written and shares no code with the solver, so that it can see the solver's mistakes.
 */
export function enumerateOptimum(
  { instance, commitments }: { instance: Instance; commitments?: Commitments },
  measure: 'cost' | 'tardiness' = 'cost',
) {
  const { now = 0, kept = [], pledges = [], changePenalty = 0 } = commitments ?? {};
  const { plants, centers } = instance;
  const clocks = new Map([...plants, ...centers].map((site) => [site.id, siteClock(instance, site)]));
  const keptOf = (order: Order) => kept.find(({ id }) => id === order.id);
  const keptLots = (order: Order) => keptOf(order)?.lots ?? [];
  const inbound = (plant: string, center: string) => plants.find(({ id }) => id === plant)!.transit[center] ?? Infinity;
  const outbound = (order: Order, center: string) =>
    (order.transit ?? instance.customers!.find(({ id }) => id === order.customer)!.transit)[center] ?? Infinity;
  const freeFrom = (site: string) =>
    Math.max(
      now,
      ...kept.flatMap(({ lots }) =>
        lots.filter((lot) => lot.plant === site && lot.end > lot.start).map(({ end }) => end),
      ),
      ...kept.map(({ center, packing }) => (center === site && packing && packing.to > packing.from ? packing.to : 0)),
    );
  const tardinessOf = (order: Order, delivered: number) => (order.weight ?? 1) * Math.max(0, delivered - order.due);
  const penaltyOf = (order: Order, center: string, delivered: number) => {
    const pledge = pledges.find(({ id }) => id === order.id);
    const isMoved = pledge && (pledge.center !== center || delivered > pledge.delivered + 1e-5);
    return measure === 'cost' && isMoved ? changePenalty : 0;
  };
  const mayMake = (order: Order, plant: string) =>
    (order.plants?.includes(plant) ?? true) &&
    !keptLots(order).some((lot) => lot.plant === plant && (keptOf(order)!.oneLotPerPlant || lot.start >= now - 1e-5));

  const orders = instance.orders.filter((order) => !keptOf(order)?.packing);
  const packed = instance.orders.filter((order) => keptOf(order)?.packing);
  const routes = orders.map((order) =>
    centers.filter(({ id }) => outbound(order, id) < Infinity && (keptOf(order)?.center ?? id) === id),
  );
  let best = Infinity;
  for (const choice of product(routes)) {
    const centerOf = new Map(orders.map((order, index) => [order, choice[index].id]));
    const queues = centers.map(({ id }) => orders.filter((order) => centerOf.get(order) === id));
    const isOverloaded = centers.some(({ id, capacity = Infinity }, index) => {
      const held = packed.filter((order) => keptOf(order)!.center === id && keptOf(order)!.packing!.to >= now - 1e-5);
      return sum([...held, ...queues[index]].map(({ demand }) => demand)) > capacity;
    });
    if (isOverloaded) continue;

    const lotChoices = orders.map((order) =>
      splits(order.demand - sum(keptLots(order).map(({ units }) => units)), plants.length).filter((lots) =>
        lots.every((units, plant) => units === 0 || mayMake(order, plants[plant].id)),
      ),
    );
    for (const lots of product(lotChoices)) {
      const work = plants.map((_, plant) =>
        orders.map((order, index) => ({ order, units: lots[index][plant] })).filter(({ units }) => units > 0),
      );
      for (const sequences of product(work.map(permutations))) {
        const arrival = new Map(orders.map((order) => [order, 0]));
        const arrive = (order: Order, plant: string, end: number) =>
          arrival.set(order, Math.max(arrival.get(order)!, end + inbound(plant, centerOf.get(order)!)));
        for (const order of orders) for (const { plant, end } of keptLots(order)) arrive(order, plant, end);
        plants.forEach(({ id, unitTime }, plant) => {
          let free = freeFrom(id);
          for (const { order, units } of sequences[plant]) {
            const end = clocks.get(id)!.finish(Math.max(free, order.release ?? 0), units * unitTime);
            if (unitTime > 0) free = end;
            arrive(order, id, end);
          }
        });
        if ([...arrival.values()].includes(Infinity)) continue;

        const costs = centers.map(({ id, unitTime }, index) => {
          const costOf = (queue: Order[]) => {
            let [free, cost] = [freeFrom(id), 0];
            for (const order of queue) {
              const end = clocks.get(id)!.finish(Math.max(free, arrival.get(order)!), order.demand * unitTime);
              if (unitTime > 0) free = end;
              const delivered = end + outbound(order, id);
              cost += tardinessOf(order, delivered) + penaltyOf(order, id, delivered);
            }
            return cost;
          };
          return Math.min(...permutations(queues[index]).map(costOf));
        });
        best = Math.min(best, sum(costs));
      }
    }
  }
  const delivery = (order: Order) => keptOf(order)!.packing!.to + outbound(order, keptOf(order)!.center);
  return best + sum(packed.map((order) => tardinessOf(order, delivery(order))));
}

function product<T>(choices: T[][]): T[][] {
  return choices.reduce<T[][]>(
    (picks, options) => picks.flatMap((pick) => options.map((option) => [...pick, option])),
    [[]],
  );
}

function permutations<T>(items: T[]): T[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

function splits(units: number, parts: number): number[][] {
  if (parts === 1) return [[units]];
  return Array.from({ length: units + 1 }, (_, first) =>
    splits(units - first, parts - 1).map((rest) => [first, ...rest]),
  ).flat();
}
