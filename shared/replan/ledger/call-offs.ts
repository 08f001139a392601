import { type Share, type StoredCallOff, type StoredOrder, wantedOf } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';

/** A call-off in the course of a replan. Its `shares` are those of the previous plan. */
export interface CallOff extends StoredCallOff {
  part: string;
  shares: Share[];
  /** Where its `shipped` comes from, if the previous plan did not have that report. */
  news?: 'floor' | 'export';
}

export interface LedgerOrder extends StoredOrder {
  callOffs: CallOff[];
}

/** Whether it is still asked for, even if all of it has been shipped. */
export function isLive({ missingSince }: CallOff): boolean {
  return missingSince === undefined;
}

/** Its units that have been shipped and have left the plan. */
export function closedOf({ shares }: CallOff): number {
  return sumOf(shares, ({ units, closed }) => (closed ? units : 0));
}

/** The units that it wants and that the plan has to account for. */
export function inPlanOf(callOff: CallOff): number {
  return Math.max(0, wantedOf(callOff) - closedOf(callOff));
}

export function reportedOf({ shipped }: CallOff): number {
  return shipped?.units ?? 0;
}

export function byDue(a: CallOff, b: CallOff): number {
  return a.due - b.due || a.id - b.id;
}

export function nextCallOffId(callOffs: readonly CallOff[]): number {
  return callOffs.reduce((most, { id }) => Math.max(most, id), 0) + 1;
}

export function withCallOff(order: LedgerOrder, callOff: CallOff): LedgerOrder {
  return { ...order, callOffs: order.callOffs.map((other) => (other.id === callOff.id ? callOff : other)) };
}

/**
 * The ledger keeps the id of an order that left a plan with no ledger as a call-off of no units, since nothing else is
 * known of it.
 */
export function isBareId(callOff: CallOff): boolean {
  return callOff.shares.length === 1 && callOff.shares[0].closed !== undefined && callOff.shares[0].units === 0;
}

/** Hands units out to some takers in turn, each up to its room, and returns what is left. */
export function fillInTurn<Taker>(
  units: number,
  takers: Iterable<Taker>,
  roomOf: (taker: Taker) => number,
  give: (taker: Taker, units: number) => void,
): number {
  for (const taker of takers) {
    if (units <= 0) break;
    const share = Math.min(units, roomOf(taker));
    if (share <= 0) continue;
    give(taker, share);
    units -= share;
  }
  return units;
}

export function addTo<Key>(totals: Map<Key, number>, key: Key, units: number): void {
  totals.set(key, (totals.get(key) ?? 0) + units);
}
