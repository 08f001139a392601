import { addTo, type CallOff, fillInTurn } from '../ledger/call-offs.js';
import type { Row } from './book.js';
import type { Position } from './evidence.js';

/**
 * A total shipped that falls short of the plan does not say which call-off was short, so the ledger has guessed. An
 * export may know better. Returns the units by which each call-off's report then changes, which add up to 0.
 */
export function reshared(
  callOffs: readonly CallOff[],
  rowOf: ReadonlyMap<CallOff, Row>,
  positionOf: (callOff: CallOff) => Position,
): Map<CallOff, number> {
  // Nor does a total say whose units were in a packing that several call-offs shared.
  const wentWith = (callOff: CallOff, other: CallOff): boolean =>
    other !== callOff && other.part === callOff.part && other.shipped?.at === callOff.shipped?.at;
  const guessed = callOffs.filter(
    (callOff) =>
      positionOf(callOff).isShareGuessed ||
      (positionOf(callOff).reported > (callOff.posted ?? 0) && callOffs.some((other) => wentWith(callOff, other))),
  );
  const moves = new Map<CallOff, number>();
  const excessOf = (callOff: CallOff): number =>
    positionOf(callOff).reported + (moves.get(callOff) ?? 0) - shownAsShipped(callOff, rowOf.get(callOff));
  for (const callOff of guessed) {
    fillInTurn(-excessOf(callOff), guessed, excessOf, (giver, units) => {
      addTo(moves, giver, -units);
      addTo(moves, callOff, units);
    });
  }
  return moves;
}

function shownAsShipped({ units, short = 0, posted = 0, shippedBefore = 0 }: CallOff, row: Row | undefined): number {
  if (row?.shipped !== undefined) return row.shipped - shippedBefore;
  if (!row || row.state === 'finished') return units - short;
  return row.state === 'open' && row.isOpen ? Math.max(posted, units - row.units) : posted;
}
