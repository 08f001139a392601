import { groupBy } from '../../model/group-by.js';
import { byId } from '../../model/instance/instance.js';
import type { Lot, PlannedOrder } from '../../model/plan/plan.js';
import { demandOf, type Quantities, quantitiesOf, type TracedLot } from '../facts/stock.js';
import { addTo, fillInTurn } from '../ledger/call-offs.js';
import type { Portion } from '../settle/portion.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';

/** What the previous plan still has in store for an order. */
export interface OldWork extends Pick<PlannedOrder, 'center' | 'packStart' | 'packEnd'> {
  /** The lots that have not begun. `rank` is a lot's place on its plant's work list. */
  waiting: (Lot & { rank: number })[];
  /** The units that begun lots lack. They come before all that waits. */
  lacking: (Pick<Lot, 'plant' | 'product' | 'units'> & { rank: number })[];
}

type RankedLot = TracedLot & { rank: number };

const [INTERRUPTED, SHORTFALL] = [-2, -1];

/** By the id of each order of the problem that the previous plan knew, or whose lots it knew. */
export function oldWorkOf(settlement: Settlement, { previous, wholeId }: Situation): Map<string, OldWork> {
  const entries = byId(previous.orders);
  const lastEntries = new Map(previous.orders.map((entry) => [wholeId(entry.id), entry]));
  const moved = new Set(settlement.facts.moved.map(({ count }) => count.order));
  const toCome = groupBy(lotsToCome(settlement), ({ order }) => order);
  const work = new Map<string, OldWork>();
  for (const { order, portions, staysAsPlanned } of settlement.divisions) {
    const open = portions.filter(({ kept }) => !kept.packing);
    // Only the last portion of a part has units to make.
    const making = new Map(open.map((portion) => [portion.whole, portion]));
    const own = groupBy(toCome.get(order.number) ?? [], ({ consignment }) => making.get(wholeId(consignment)));
    const hasPassedUnits = !staysAsPlanned && (making.size > 1 || own.has(undefined) || moved.has(order.number));
    const lotsOf = hasPassedUnits ? sharedOut(own, [...making.values()]) : own;
    for (const portion of open) {
      const lots = lotsOf.get(portion) ?? [];
      const entry =
        entries.get(portion.order.id) ?? lastEntries.get(portion.whole) ?? entries.get(lots.at(0)?.consignment ?? '');
      if (!entry) continue;
      const interrupted = portion.interrupted.map(({ lot, unitsLeft }) => ({
        ...lot,
        units: unitsLeft,
        rank: INTERRUPTED,
      }));
      const [waiting, lacking] = [
        lots.filter(({ rank }) => rank >= 0),
        [...interrupted, ...lots.filter(({ rank }) => rank < 0)],
      ];
      work.set(portion.order.id, {
        center: entry.center,
        packStart: entry.packStart,
        packEnd: entry.packEnd,
        waiting,
        lacking,
      });
    }
  }
  return work;
}

/** Work that the floor has moved to another plant goes on there. */
function lotsToCome({ facts }: Settlement): RankedLot[] {
  const moved = groupBy(facts.moved, ({ count }) => count.order);
  const plants = [...facts.plants.values()];
  const lots = [
    ...plants.flatMap(({ shortfalls }) => shortfalls.map((lot) => ({ ...lot, rank: SHORTFALL }))),
    ...plants.flatMap(({ waiting }) => waiting.map((lot, rank) => ({ ...lot, rank }))),
  ];
  return lots.map((lot) => {
    const { count } =
      moved.get(lot.order)?.find(({ count, from }) => count.product === lot.product && from.includes(lot.plant)) ?? {};
    const hasMoved = count !== undefined && lot.start < count.at && (count.consignments?.has(lot.consignment) ?? true);
    return hasMoved ? { ...lot, plant: count.plant, rank: SHORTFALL } : lot;
  });
}

/** Once made units have gone to another part or come from another plant, the lots still to come follow what each part now lacks. */
function sharedOut(
  own: Map<Portion | undefined, RankedLot[]>,
  portions: Portion[],
): Map<Portion | undefined, RankedLot[]> {
  const lacking = new Map(portions.map((portion) => [portion, uncovered(portion)]));
  const lotsOf = new Map(portions.map((portion): [Portion, RankedLot[]] => [portion, []]));
  const give = (lot: RankedLot, takers: Portion[]): RankedLot => {
    const roomOf = (portion: Portion): number => lacking.get(portion)?.get(lot.product) ?? 0;
    const units = fillInTurn(lot.units, takers, roomOf, (portion, share) => {
      addTo(lacking.get(portion) ?? new Map<string | undefined, number>(), lot.product, -share);
      lotsOf.get(portion)?.push({ ...lot, units: share });
    });
    return { ...lot, units };
  };
  const spare = [...own].flatMap(([portion, lots]) => lots.map((lot) => give(lot, portion ? [portion] : [])));
  for (const lot of spare) give(lot, portions);
  return lotsOf;
}

/** The units of a portion that no begun lot will make. */
function uncovered({ order, kept, interrupted }: Portion): Quantities {
  const begun = quantitiesOf([
    ...kept.lots,
    ...interrupted.map(({ lot, unitsLeft }) => ({ ...lot, units: lot.units + unitsLeft })),
  ]);
  return new Map([...demandOf(order)].map(([product, units]) => [product, units - (begun.get(product) ?? 0)]));
}
