import fc from 'fast-check';
import { InputError, NoPlanError } from '../../shared/model/faults.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { Problem } from '../../shared/solver/problem.js';
import { Random } from '../../shared/solver/random.js';
import { assignCenters } from '../../shared/solver/start/assign-centers.js';

export interface Size {
  orders: number;
  plants: number;
  centers: number;
  demand: number;
  /** The paper's model alone, with no optional field but capacity. */
  plain?: boolean;
  /** False leaves out opening hours. */
  hours?: boolean;
  /** Adds products, changeovers, least lots, trucks and `makeAhead`, with at most so many lines in all. */
  lines?: number;
}

/** Small enough to enumerate. */
export const TINY: Size = { orders: 3, plants: 2, centers: 2, demand: 3 };
export const MODEST: Size = { orders: 25, plants: 4, centers: 4, demand: 30 };
export const TINY_FACTORY: Size = { ...TINY, lines: 5 };
export const MODEST_FACTORY: Size = { ...MODEST, lines: 60 };

/** A feasible instance of at most this size. Each optional field is in use in about half of them. */
export function randomInstance(seed: number, size: Size): Instance {
  const random = new Random(seed);
  for (;;) {
    try {
      const basic = draft(random, size);
      const instance = parseInstance(size.lines ? withFactoryFields(basic, random, size) : basic);
      assignCenters(new Problem(instance));
      return instance;
    } catch (error) {
      const isInfeasible =
        error instanceof NoPlanError || (error instanceof InputError && /route|capacity|makes/.test(error.message));
      if (!isInfeasible) throw error;
    }
  }
}

export const instances = (size: Size) => fc.noBias(fc.noShrink(fc.nat())).map((seed) => randomInstance(seed, size));

function draft(random: Random, size: Size) {
  const upTo = (most: number) => 1 + random.below(most);
  const time = (most: number) => random.below(most * 4 + 1) / 4;
  const ids = (prefix: string, most: number) =>
    Array.from({ length: Math.max(upTo(most), upTo(most)) }, (_, index) => prefix + (index + 1));
  /** A field is either absent from the whole instance, or on about half of its rows. */
  const field = (isAllowed = !size.plain) => {
    const isUsed = isAllowed && random.below(2) === 0;
    return <T>(value: () => T) => (isUsed && random.below(2) === 0 ? value() : undefined);
  };
  const [closed, instant, late, down, weighted, released, restricted, shared] = Array.from({ length: 8 }, () =>
    field(),
  );
  const [limited, scheduled] = [field(true), field(!size.plain && size.hours !== false)];

  const [plantIds, centerIds, orderIds] = [ids('P', size.plants), ids('DC', size.centers), ids('O', size.orders)];
  const demands = orderIds.map(() => upTo(size.demand));
  const total = demands.reduce((sum, units) => sum + units);
  const horizon = Math.ceil(total / plantIds.length + 6);
  const transit = () =>
    Object.fromEntries(centerIds.filter(() => !closed(() => random.below(2) === 0)).map((id) => [id, time(6)]));
  const site = (id: string) => ({
    id,
    unitTime: instant(() => (random.below(2) ? 0 : undefined)) ?? (20 + random.below(180)) / 100,
    availableFrom: late(() => time(horizon / 2)),
    downtime: down(() =>
      Array.from({ length: upTo(3) }, () => time(horizon)).map((from) => ({ from, to: from + 0.25 + time(5) })),
    ),
    hours: scheduled(
      () => ['Mon-Fri 06:00-22:00', 'Mon-Sun 22:00-06:00', 'Mon-Sat 08:00-12:00, 13:00-17:00'][random.below(3)],
    ),
  });
  return {
    name: 'random',
    // The Friday before the clocks go forward.
    ...(size.plain || size.hours === false ? {} : { start: '2027-03-26T06:00', timeZone: 'Europe/Berlin' }),
    plants: plantIds.map((id) => ({ ...site(id), transit: transit() })),
    centers: centerIds.map((id) => ({
      ...site(id),
      capacity: limited(() => Math.ceil((total / centerIds.length) * (0.6 + random.fraction()))),
    })),
    customers: size.plain ? undefined : [{ id: 'K1', transit: transit() }],
    orders: orderIds.map((id, index) => ({
      id,
      demand: demands[index],
      due: time(horizon + 8) - 2,
      weight: weighted(() => time(5)),
      release: released(() => time(horizon / 2)),
      plants: restricted(() => [
        ...new Set([plantIds[random.below(plantIds.length)], plantIds[random.below(plantIds.length)]]),
      ]),
      ...(shared(() => ({ customer: 'K1' })) ?? { transit: transit() }),
    })),
  };
}

function withFactoryFields(basic: ReturnType<typeof draft>, random: Random, size: Size) {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const maybe = <T>(odds: number, value: () => T) => (random.below(odds) === 0 ? value() : undefined);
  const rate = () => (random.below(12) === 0 ? 0 : (20 + random.below(180)) / 100);
  const leastLot = () => 2 + random.below(Math.ceil(size.demand / 3));
  const sites = [...basic.plants, ...basic.centers];
  const products = ['A', 'B', 'C', 'D'].map((id) => ({
    id,
    family: maybe(2, () => pick(['oak', 'pine'])),
    minLot: maybe(3, leastLot),
    unitTime: maybe(2, () =>
      Object.fromEntries(sites.filter(() => random.below(3) > 0).map((site) => [site.id, rate()])),
    ),
  }));
  const families = products.map(({ id, family }) => family ?? id);
  const rows = Array.from({ length: random.below(4) === 0 ? 0 : 1 + random.below(8) }, () => ({
    plant: maybe(3, () => pick(basic.plants).id),
    from: maybe(2, () => pick(families)),
    to: maybe(2, () => pick(families)),
    time: random.below(13) / 4,
  }));
  const hasTrucks = basic.start !== undefined && random.below(2) === 0;
  const departures = () =>
    hasTrucks ? maybe(2, () => pick(['Mon-Sun 08:00, 11:00, 14:00, 20:00', 'Mon-Fri 10:00, 16:00'])) : undefined;
  let spareLines = size.lines! - basic.orders.length;
  return {
    ...basic,
    settings: { minLot: maybe(4, leastLot), makeAhead: maybe(5, () => 4 + random.below(12)) },
    plants: basic.plants.map((plant) => ({
      ...plant,
      setUpFor: maybe(2, () => pick(families)),
      departures: departures(),
    })),
    centers: basic.centers.map((center) => ({ ...center, departures: departures() })),
    products,
    changeovers: [...new Map(rows.map((row) => [[row.plant, row.from, row.to].join(), row])).values()],
    orders: basic.orders.map(({ demand, ...fields }) => {
      const order = { ...fields, centers: maybe(6, () => [pick(basic.centers).id]) };
      if (random.below(5) === 0) return { ...order, demand };
      const more = Math.min(spareLines, random.below(3));
      spareLines -= more;
      const listed = [...products];
      random.shuffle(listed);
      const lines = listed.slice(0, 1 + more).map(({ id }) => ({ product: id, demand: 1 + random.below(size.demand) }));
      return { ...order, lines };
    }),
  };
}
