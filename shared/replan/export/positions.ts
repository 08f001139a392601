import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import { hasBegun } from '../../model/plan/plan.js';
import { departureOf, type OrderFacts } from '../facts/order-facts.js';
import {
  addTo,
  byDue,
  type CallOff,
  closedOf,
  fillInTurn,
  inPlanOf,
  type LedgerOrder,
  reportedOf,
} from '../ledger/call-offs.js';
import type { Position } from './evidence.js';
import type { Departure } from './posting-lag.js';

/** A position, with the time at which the last of the call-off left. */
export type DatedPosition = Position & { leftAt?: number };

/** Where each call-off of an order stood at the time of an export, by its id. */
export function positionsOf(
  order: LedgerOrder,
  facts: OrderFacts,
  time: number,
  isPosted: (departure: Departure) => boolean,
): Map<number, DatedPosition> {
  const gone = facts.packings.filter(
    (packing) => packing.delivered !== undefined && (packing.isReported || !hasBegun(time, departureOf(packing))),
  );
  const waiting = facts.packings.filter((packing) => !gone.includes(packing));
  const positions = new Map<number, DatedPosition>();
  for (const [product, callOffs] of groupBy(order.callOffs, (callOff) => callOff.product)) {
    const held = (callOff: CallOff, packings: typeof gone): number =>
      sumOf(packings, ({ shares }) => shares.get(callOff.id) ?? 0);
    const made = new Map(callOffs.map((callOff) => [callOff, held(callOff, waiting)]));
    const lots = facts.stock.lots().filter((lot) => lot.product === product);
    // Each call-off has the lots that were made for it, and then the earliest has any others.
    const room = (callOff: CallOff): number => inPlanOf(callOff) - held(callOff, gone) - (made.get(callOff) ?? 0);
    const give = (callOff: CallOff, units: number): void => addTo(made, callOff, units);
    const ownersOf = (id: string): CallOff[] =>
      callOffs.filter(({ shares }) => shares.some((share) => share.id === id));
    fillInTurn(
      sumOf(lots, (lot) => fillInTurn(lot.units, ownersOf(lot.consignment), room, give)),
      callOffs.toSorted(byDue),
      room,
      give,
    );

    for (const callOff of callOffs) {
      const departures = [
        ...callOff.shares.flatMap(({ closed, units }) => (closed ? [{ ...closed, units }] : [])),
        ...gone.flatMap((packing) => {
          const units = packing.shares.get(callOff.id);
          return units ? [{ at: departureOf(packing), center: packing.center, units }] : [];
        }),
      ].sort((a, b) => a.at - b.at);
      const last = departures.at(-1);
      positions.set(callOff.id, {
        left: closedOf(callOff) + held(callOff, gone),
        reported: reportedOf(callOff),
        shipments: departures.map(({ units }) => units),
        isShareGuessed: callOff.shipped?.isGuessed === true,
        made: made.get(callOff) ?? 0,
        isMadeAssumed: lots.some(({ reportedAt = -Infinity }) => hasBegun(reportedAt, time)),
        isToldByFloor: callOff.news === 'floor' && !hasBegun(callOff.shipped?.at ?? time, time),
        isPastLag: last !== undefined && isPosted(last),
        leftAt: last?.at,
      });
    }
  }
  return positions;
}
