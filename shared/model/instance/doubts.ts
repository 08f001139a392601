import { describeFault, quote } from '../faults.js';
import { sumOf } from '../numbers.js';
import { MILLISECONDS } from '../time/time-unit.js';
import { doubtAboutZone } from '../time/zone-names.js';
import type { Instance } from './instance.js';
import { Catalogue, linesOf } from './products.js';

/** No line keeps a whole network busy for so long, but a document number in its place does. */
const MOST_YEARS = 10;

/** Warnings about what is valid in an instance, but is hardly what was meant. */
export function doubtsAboutInstance(instance: Instance, sources: { network: string; orders: string }): string[] {
  return [
    { at: `${sources.network}, timeZone`, cause: doubtAboutZone(instance.timeZone ?? 'UTC') },
    { at: sources.orders, cause: doubtAboutSize(instance) },
  ].flatMap(({ at, cause }) => (cause ? describeFault({ at, cause }) : []));
}

function doubtAboutSize(instance: Instance): string | undefined {
  const { plants, orders, timeUnit = 'hours' } = instance;
  const catalogue = new Catalogue(instance);
  const year = (365 * MILLISECONDS.days) / MILLISECONDS[timeUnit];
  const rates = new Map<string | undefined, number>();
  const yearlyOutput = (product: string | undefined): number => {
    const rate = rates.get(product) ?? sumOf(plants, (plant) => 1 / (catalogue.unitTimeAt(plant, product) ?? Infinity));
    rates.set(product, rate);
    return rate * year || Infinity;
  };
  const endless = orders.flatMap((order) =>
    linesOf(order).flatMap(({ product, demand }) => {
      const years = demand / yearlyOutput(product);
      return years > MOST_YEARS ? { id: order.id, demand, years } : [];
    }),
  );
  if (endless.length === 0) return undefined;
  const [{ id, demand, years }] = endless;
  const [units, span, more] = [demand, Math.floor(years), endless.length - 1].map((n) => n.toLocaleString('en-US'));
  const others = endless.length > 1 ? `. Lines like it: ${more} more` : '';
  return `check the quantity of order ${quote(id)}: its ${units} units keep all plants busy for ${span} years or more${others}`;
}
