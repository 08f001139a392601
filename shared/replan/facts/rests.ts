import { sumOf } from '../../model/numbers.js';
import { hasBegun } from '../../model/plan/plan.js';
import { fillInTurn, isLive } from '../ledger/call-offs.js';
import { byPlant } from '../ledger/merge.js';
import type { AssumedRest, OrderFacts } from './order-facts.js';
import type { Shipments } from './shipments.js';
import type { TracedLot } from './stock.js';

/**
 * Finds the units that a short shipment leaves behind, and that only the plan says were made. Where an export shows such
 * a shipment of a lot that should be done, the likelier reason is that they do not exist, so they leave the stock.
 * `assumedAt` gives the units of a product at a plant that no report covers.
 */
export function doubtRests(
  shipments: Shipments,
  { stock, short }: OrderFacts,
  assumedAt: (lot: TracedLot) => number,
): AssumedRest[] {
  return shipments.loads.flatMap((load) =>
    load.items.flatMap(({ callOff, units, reported = 0 }): AssumedRest[] => {
      if (load.isConfirmed || reported === 0 || reported >= units || !isLive(callOff) || callOff.shipped?.isPresumed)
        return [];
      if (short.has(callOff.id) || callOff.shipped?.units === callOff.units - (callOff.short ?? 0)) return [];
      const isOwn = (lot: TracedLot): boolean =>
        lot.product === callOff.product && lot.consignment === load.consignment.id;
      const isAssumed = (lot: TracedLot): boolean =>
        hasBegun(lot.reportedAt ?? -Infinity, Math.min(lot.end, callOff.shipped?.at ?? 0));
      const lots = stock.lots().filter((lot) => isOwn(lot) && isAssumed(lot));
      const found: TracedLot[] = [];
      const roomOf = (lot: TracedLot): number =>
        Math.min(lot.units, assumedAt(lot) - sumOf(found, (other) => (other.plant === lot.plant ? other.units : 0)));
      fillInTurn(units - reported, lots.toReversed(), roomOf, (lot, some) => found.push({ ...lot, units: some }));
      if (found.length === 0) return [];

      const lotsAreDone = load.consignment.lots.every(
        ({ product, end }) => product !== callOff.product || end <= (callOff.shipped?.at ?? 0),
      );
      const isMadeAgain = callOff.news === 'export' && lotsAreDone && !stock.running.some(({ lot }) => isOwn(lot));
      const byPlants = byPlant(found).map((figure) => ({ ...figure, product: callOff.product }));
      if (isMadeAgain)
        for (const { plant, units: some } of byPlants)
          stock.forget(some, (lot) => lot.plant === plant && isOwn(lot) && isAssumed(lot));
      return [{ callOff, units: byPlants, isMadeAgain }];
    }),
  );
}
