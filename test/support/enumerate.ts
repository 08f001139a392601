import type { Center, Instance, Order, Plant } from '../../shared/model/instance/instance.js';
import type { Lot } from '../../shared/model/plan/plan.js';
import type { Commitments } from '../../shared/solver/commitments.js';
import { siteClock } from './site-clock.js';

const SLACK = 1e-5;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

interface Line {
  order: Order;
  product?: string;
  /** What is still to be made. */
  units: number;
}

/** One way of running a plant: when each order's last lot leaves it, and the line whose interrupted lot goes on. */
interface Outcome {
  leaves: Map<Order, number>;
  resumed?: Line;
}

/**
 * The least cost over every choice of centers, lots and sequences, for three small orders with four or five lines.
 * It works from the instance as written and shares no code with the solver, so that it can see the solver's mistakes.
 */
export function enumerateOptimum(
  { instance, commitments }: { instance: Instance; commitments?: Commitments },
  measure: 'cost' | 'tardiness' = 'cost',
) {
  const rules = rulesOf(instance, commitments);
  const { plants, centers } = instance;
  const orders = instance.orders.filter((order) => !rules.keptOf(order)?.packing);
  const lines = orders.flatMap((order) =>
    (order.lines ?? [{ product: undefined, demand: order.demand }]).map(({ product, demand }): Line => {
      const made = rules.madeLots(order).filter((lot) => lot.product === product);
      return { order, product, units: demand - sum(made.map(({ units }) => units)) };
    }),
  );
  const assignments = product(orders.map((order) => centers.filter((center) => rules.mayPack(order, center))))
    .map((choice) => centers.map((center) => orders.filter((_, index) => choice[index] === center)))
    .filter((queues) => centers.every((center, index) => rules.hasRoom(center, queues[index])));

  const packingCosts = new Map<string, number>();
  const packingCost = (center: Center, queue: Order[], outcomes: Outcome[]) => {
    const arrivals = queue.map((order) =>
      Math.max(
        ...rules.madeLots(order).map((lot) => rules.arrivalOf(lot, center)),
        ...outcomes.map(({ leaves }, plant) =>
          leaves.has(order) ? leaves.get(order)! + (plants[plant].transit[center.id] ?? Infinity) : 0,
        ),
      ),
    );
    const key = [center.id, ...queue.map(({ id }) => id), ...arrivals].join();
    if (!packingCosts.has(key)) packingCosts.set(key, rules.bestPacking(center, queue, arrivals, measure));
    return packingCosts.get(key)!;
  };

  const known = new Map<string, Outcome[]>();
  const lotChoices = lines.map((line) =>
    splits(line.units, plants.length).filter((lots) =>
      lots.every((units, plant) => units === 0 || rules.mayMake(line, plants[plant])),
    ),
  );
  let best = Infinity;
  for (const lots of product(lotChoices)) {
    const ways = plants.map((plant, index) => {
      const work = lines.map((line, row) => ({ line, units: lots[row][index] }));
      const key = [index, ...work.map(({ units }) => units)].join();
      if (!known.has(key))
        known.set(
          key,
          rules.outcomes(
            plant,
            work.filter(({ units }) => units > 0),
          ),
        );
      return known.get(key)!;
    });
    for (const outcomes of product(ways)) {
      const isLegal = lines.every((line, row) =>
        rules.isLegalSplit(
          line,
          lots[row].filter((units, plant) => units > 0 && outcomes[plant].resumed !== line),
        ),
      );
      for (const queues of isLegal ? assignments : [])
        best = Math.min(best, sum(centers.map((center, index) => packingCost(center, queues[index], outcomes))));
    }
  }
  return best + rules.keptTardiness();
}

/** The rules of a plan, each stated as plainly as it can be. */
function rulesOf(instance: Instance, commitments?: Commitments) {
  const { now = 0, kept = [], pledges = [], changePenalty = 0, interrupted = [], setUpFor = [] } = commitments ?? {};
  const { plants, centers, products = [], changeovers = [], settings = {} } = instance;
  const clocks = new Map([...plants, ...centers].map((site) => [site.id, siteClock(instance, site)]));
  const keptOf = (order: Order) => kept.find(({ id }) => id === order.id);
  const productOf = (id?: string) => products.find((row) => row.id === id);
  const familyOf = (id?: string) => productOf(id)?.family ?? id;
  const isFrozen = (lot: Lot) => (lot.changeoverStart ?? lot.start) >= now - SLACK;
  const frozenLots = ({ order, product }: Line) =>
    (keptOf(order)?.lots ?? []).filter((lot) => lot.product === product && isFrozen(lot));
  const releaseOf = (order: Order) => Math.max(order.release ?? 0, order.due - (settings.makeAhead ?? Infinity));
  const outbound = (order: Order, center: string) =>
    (order.transit ?? instance.customers!.find(({ id }) => id === order.customer)!.transit)[center] ?? Infinity;
  const tardinessOf = (order: Order, delivered: number) => (order.weight ?? 1) * Math.max(0, delivered - order.due);

  function unitTime(site: Plant | Center, product?: string) {
    const own = productOf(product)?.unitTime ?? {};
    if (site.id in own) return own[site.id];
    return 'transit' in site && plants.some(({ id }) => id in own) ? Infinity : site.unitTime;
  }

  function changeover(plant: Plant, from?: string, to?: string) {
    if (from === undefined || to === undefined || from === to) return 0;
    const rank = (row: (typeof changeovers)[0]) => 2 * (+!!row.from + +!!row.to) + +!!row.plant;
    const rows = changeovers.filter(
      (row) => (row.plant ?? plant.id) === plant.id && (row.from ?? from) === from && (row.to ?? to) === to,
    );
    return rows.sort((a, b) => rank(b) - rank(a) || b.time - a.time)[0]?.time ?? 0;
  }

  /** Frozen lots take part in the sequence, and must be able to start when they do. */
  function runPlant(plant: Plant, sequence: ({ line: Line; units: number } | Lot)[], goesOn: boolean) {
    const clock = clocks.get(plant.id)!;
    const begun = kept.flatMap(({ lots }) => lots.filter((lot) => lot.plant === plant.id && !isFrozen(lot)));
    const state = setUpFor.find((row) => row.plant === plant.id) ?? { family: plant.setUpFor, orFamily: undefined };
    const cut = interrupted.find(({ lot }) => lot.plant === plant.id);
    const outcome: Outcome = { leaves: new Map() };
    let free = Math.max(now, ...begun.map(({ end }) => end));
    let families = [state.family, state.orFamily];
    for (const [place, item] of sequence.entries()) {
      const product = 'line' in item ? item.line.product : item.product;
      let change = Math.max(...families.map((family) => changeover(plant, family, familyOf(product))));
      if (product !== undefined) families = [familyOf(product)];
      if (!('line' in item)) {
        if ((change > 0 ? clock.finish(free, change) : free) > item.start + SLACK) return [];
        free = item.end;
        continue;
      }
      const { order } = item.line;
      let duration = item.units * unitTime(plant, product);
      if (goesOn && place === 0) {
        if (cut?.id !== order.id || cut.lot.product !== product) return [];
        if (cut.changeoverLeft === 0 && releaseOf(order) > now + SLACK) return [];
        [change, duration, outcome.resumed] = [cut.changeoverLeft, Math.max(0, duration - cut.headStart), item.line];
      }
      const end = clock.finish(Math.max(change > 0 ? clock.finish(free, change) : free, releaseOf(order)), duration);
      if (duration > 0 || product !== undefined) free = end;
      outcome.leaves.set(order, Math.max(outcome.leaves.get(order) ?? 0, clock.leaves(end)));
    }
    return [outcome];
  }

  return {
    keptOf,
    madeLots: (order: Order) => [
      ...(keptOf(order)?.lots ?? []),
      ...interrupted.filter(({ id, lot }) => id === order.id && lot.units > 0).map(({ lot }) => lot),
    ],
    arrivalOf(lot: Lot, center: Center) {
      const plant = plants.find(({ id }) => id === lot.plant)!;
      const leaves = clocks.get(plant.id)!.leaves(Math.max(now, lot.end));
      return lot.arrives ?? leaves + (plant.transit[center.id] ?? Infinity);
    },
    mayMake: (line: Line, plant: Plant) =>
      unitTime(plant, line.product) < Infinity &&
      (line.order.plants?.includes(plant.id) ?? true) &&
      !frozenLots(line).some((lot) => lot.plant === plant.id),
    mayPack: (order: Order, { id }: Center) =>
      outbound(order, id) < Infinity &&
      (keptOf(order)?.center ? keptOf(order)!.center === id : (order.centers?.includes(id) ?? true)),
    hasRoom({ id, capacity = Infinity }: Center, queue: Order[]) {
      const held = instance.orders.filter(
        (order) => keptOf(order)?.center === id && (keptOf(order)!.packing?.to ?? -1) >= now - SLACK,
      );
      return sum([...held, ...queue].map(({ demand }) => demand)) <= capacity;
    },
    isLegalSplit(line: Line, newLots: number[]) {
      const least = productOf(line.product)?.minLot ?? settings.minLot ?? 1;
      return newLots.length + frozenLots(line).length < 2 || newLots.every((units) => units >= least);
    },
    outcomes(plant: Plant, work: { line: Line; units: number }[]) {
      const frozen = kept
        .flatMap(({ lots }) => lots.filter((lot) => lot.plant === plant.id && isFrozen(lot)))
        .filter(({ start, end, product }) => end > start || product !== undefined)
        .sort((a, b) => a.start - b.start || a.end - b.end);
      const choices = interrupted.some(({ lot }) => lot.plant === plant.id) ? [false, true] : [false];
      const all = permutations(work)
        .flatMap((sequence) => interleavings<(typeof work)[0] | Lot>(sequence, frozen))
        .flatMap((sequence) => choices.flatMap((goesOn) => runPlant(plant, sequence, goesOn)));
      const covers = (one: Outcome, other: Outcome) =>
        one.resumed === other.resumed && [...one.leaves].every(([order, time]) => time <= other.leaves.get(order)!);
      return all.reduce<Outcome[]>(
        (front, next) =>
          front.some((other) => covers(other, next)) ? front : [...front.filter((other) => !covers(next, other)), next],
        [],
      );
    },
    bestPacking(center: Center, queue: Order[], arrivals: number[], measure: 'cost' | 'tardiness') {
      if (arrivals.includes(Infinity)) return Infinity;
      const clock = clocks.get(center.id)!;
      const packings = kept
        .flatMap((work) => (work.center === center.id && work.packing ? work.packing : []))
        .filter(({ from, to }) => to > from)
        .sort((a, b) => a.from - b.from);
      const frozen = packings.filter(({ from }) => from >= now - SLACK);
      const costOf = (sequence: (Order | (typeof frozen)[0])[]) => {
        let free = Math.max(now, ...packings.filter((packing) => !frozen.includes(packing)).map(({ to }) => to));
        let cost = 0;
        for (const item of sequence) {
          if ('from' in item) {
            if (free > item.from + SLACK) return Infinity;
            free = item.to;
            continue;
          }
          const lines = item.lines ?? [{ product: undefined, demand: item.demand }];
          const duration = sum(lines.map((line) => line.demand * unitTime(center, line.product)));
          const end = clock.finish(Math.max(free, arrivals[queue.indexOf(item)]), duration);
          if (duration > 0) free = end;
          const delivered = clock.leaves(end) + outbound(item, center.id);
          const pledge = pledges.find(({ id }) => id === item.id);
          const isMoved = pledge && (pledge.center !== center.id || delivered > pledge.delivered + SLACK);
          cost += tardinessOf(item, delivered) + (measure === 'cost' && isMoved ? changePenalty : 0);
        }
        return cost;
      };
      const sequences = permutations(queue).flatMap((orders) =>
        interleavings<Order | (typeof frozen)[0]>(orders, frozen),
      );
      return Math.min(...sequences.map(costOf));
    },
    keptTardiness: () =>
      sum(
        instance.orders.map((order) => {
          const { center = '', packing, delivered } = keptOf(order) ?? {};
          if (!packing) return 0;
          const hasTrucks = centers.find(({ id }) => id === center)!.departures;
          const leaves = hasTrucks ? clocks.get(center)!.leaves(Math.max(now, packing.to)) : packing.to;
          return tardinessOf(order, delivered ?? leaves + outbound(order, center));
        }),
      ),
  };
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

/** Every merging of two sequences that keeps the order within each. */
function interleavings<T>(one: T[], other: T[]): T[][] {
  if (one.length === 0 || other.length === 0) return [[...one, ...other]];
  return [
    ...interleavings(one.slice(1), other).map((rest) => [one[0], ...rest]),
    ...interleavings(one, other.slice(1)).map((rest) => [other[0], ...rest]),
  ];
}

function splits(units: number, parts: number): number[][] {
  if (parts === 1) return [[units]];
  return Array.from({ length: units + 1 }, (_, first) =>
    splits(units - first, parts - 1).map((rest) => [first, ...rest]),
  ).flat();
}
