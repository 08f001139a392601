import { wantedOf } from '../../model/ledger/ledger.js';
import { type CallOff, reportedOf } from '../ledger/call-offs.js';
import type { Row } from './book.js';

/** Where a call-off stood when the export was taken, by the plan and by the floor's reports. */
export interface Position {
  /** Units that have left, and of those the reported ones. */
  left: number;
  reported: number;
  /** The units of each shipment, oldest first. */
  shipments: number[];
  /** Its report is a share of a total for several call-offs, which did not say whose units were lacking. */
  isShareGuessed: boolean;
  /** Units that are made for it and have not left, and whether only the plan says so. */
  made: number;
  isMadeAssumed: boolean;
  /** The floor has just said what is shipped, so the export has nothing to add. */
  isToldByFloor: boolean;
  /** The ERP system has had time to show all that has left. */
  isPastLag: boolean;
}

/** What a row says of its call-off. */
export interface Reading {
  units: number;
  posted: number;
  shippedBefore?: number;
  /** Given where it counts as a report of the units shipped. */
  shipped?: number;
  doubt?: 'not-shipped' | 'still-listed' | 'not-posted' | 'fewer-open';
}

/**
 * The rules of evidence for a row that is still listed. `isReshuffled` says that the account has as many open units as
 * before, so that a fall in one row is a rise in another.
 */
export function readRow(row: Row, known: CallOff, position: Position, isReshuffled: boolean): Reading {
  // A row that is back was not shipped after all.
  if (known.shipped?.isPresumed && position.reported === reportedOf(known)) {
    const posted = known.posted ?? 0;
    const unshipped = { ...position, left: posted, reported: posted, made: position.left - posted };
    const reading = readRow(row, { ...known, shipped: undefined }, unshipped, isReshuffled);
    return { ...reading, shipped: reading.shipped ?? posted };
  }
  if (row.shipped !== undefined) return withLag(byShippedColumn(row.units, row.shipped, known, position), position);
  if (row.isOpen) return withLag(byOpenQuantity(row.units, known, position, isReshuffled), position);

  // A list of totals may well go on showing what has been shipped.
  const units = Math.max(0, row.units - (known.shippedBefore ?? 0));
  const isInDoubt = position.isPastLag && position.left > position.reported;
  return {
    units,
    posted: known.posted ?? 0,
    shippedBefore: known.shippedBefore,
    doubt: isInDoubt ? 'still-listed' : undefined,
  };
}

function byShippedColumn(open: number, column: number, known: CallOff, { reported }: Position): Reading {
  const shippedBefore = Math.min(column, known.shippedBefore ?? Math.max(0, open + column - known.units));
  const posted = column - shippedBefore;
  const isCorrection = posted < (known.posted ?? 0) && reported === known.posted;
  return {
    units: open + posted,
    posted,
    shippedBefore,
    shipped: posted > reported || isCorrection ? posted : undefined,
  };
}

/** An open quantity falls with a shipment and with a smaller order, and does not say which it was. */
function byOpenQuantity(open: number, known: CallOff, position: Position, isReshuffled: boolean): Reading {
  const { left, reported, made, isMadeAssumed, isToldByFloor, shipments } = position;
  const before = Math.min(known.posted ?? 0, reported);
  const [fall, unposted] = [known.units - before - open, reported - before];
  const asPosted = (posted: number, more?: Partial<Reading>): Reading => ({ units: open + posted, posted, ...more });

  const isOfShipments =
    fall === unposted || shipments.includes(fall) || runningTotals(shipments).includes(before + fall);
  if (fall === 0 || (fall <= unposted && isOfShipments)) return asPosted(before + fall);
  // The order has changed too. The smallest reading makes nothing twice, and the next posting shows if it was wrong.
  if (fall < unposted) return asPosted(Math.max(before, reported - open), fall > 0 ? { doubt: 'not-posted' } : {});
  const more = fall - unposted;
  if (isToldByFloor || isReshuffled) return asPosted(reported);
  if (more <= left - reported) return asPosted(reported + more, { shipped: reported + more });
  if (more <= left - reported + made)
    return asPosted(reported + more, { shipped: reported + more, doubt: 'fewer-open' });
  // More has gone than was made, so the order was cut. What the plan has shipped is likely among it.
  if (left > reported) return asPosted(left, { shipped: left, doubt: 'fewer-open' });
  return asPosted(reported, made > 0 && isMadeAssumed ? { doubt: 'fewer-open' } : {});
}

function runningTotals(shipments: readonly number[]): number[] {
  let total = 0;
  return shipments.map((units) => (total += units));
}

/** Within the lag, the ERP system may be behind. After it, what it does not show has not left, unless that was reported. */
function withLag(reading: Reading, { left, reported, isPastLag }: Position): Reading {
  if (reading.shipped !== undefined || reading.doubt || !isPastLag) return reading;
  if (left > reported) return { ...reading, shipped: reported, doubt: 'not-shipped' };
  return reading.posted < reported ? { ...reading, doubt: 'not-posted' } : reading;
}

export function isShippedInFull(callOff: CallOff, { left }: Position): boolean {
  return left > 0 && left >= wantedOf({ ...callOff, missingSince: undefined });
}
