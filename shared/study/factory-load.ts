import { byId, type Instance, type Plant } from '../model/instance/instance.js';
import { sumOf } from '../model/numbers.js';

const WEEK = 168;

export const PLANT_SHIFTS = [
  { hours: 'Mon-Fri 06:00-14:00; Sat 06:00-12:00', openShare: 46 / WEEK },
  { hours: 'Mon-Fri 06:00-22:00', openShare: 80 / WEEK },
  { hours: 'Mon-Sat 06:00-22:00', openShare: 96 / WEEK },
  { hours: 'Mon-Fri 00:00-24:00', openShare: 120 / WEEK },
];
export const CENTER_SHIFT = { hours: 'Mon-Fri 06:00-18:00', openShare: 60 / WEEK };

/** A good plan gathers lines into runs, so that each bears only this share of a changeover. */
const CHANGEOVER_SHARE = 0.3;

/** About how many hours a drawn factory needs for all of its orders, nights and weekends included. */
export function workingSpan({ plants, centers, products, changeovers = [], orders }: Instance): number {
  const productById = byId(products);
  const openShare = ({ hours }: Plant): number => PLANT_SHIFTS.find((shift) => shift.hours === hours)?.openShare ?? 1;
  const meanTime = (times: number[]): number => sumOf(times, (time) => time) / times.length;
  const units = sumOf(orders, ({ demand }) => demand);
  const changeover = CHANGEOVER_SHARE * (changeovers.at(0)?.time ?? 0);
  const lineTime = (product: string, demand: number): number =>
    changeover + demand * meanTime(Object.values(productById.get(product)?.unitTime ?? {}));

  const making = products
    ? sumOf(orders, ({ lines = [] }) => sumOf(lines, ({ product, demand }) => lineTime(product, demand))) /
      sumOf(plants, openShare)
    : units / sumOf(plants, (plant) => openShare(plant) / plant.unitTime);
  const packing = units / sumOf(centers, ({ unitTime }) => CENTER_SHIFT.openShare / unitTime);
  return Math.max(making, packing);
}
