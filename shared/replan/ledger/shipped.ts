import { accountOf, type Share } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { beginOf, hasBegun, type Lot, type Plan } from '../../model/plan/plan.js';
import { MOMENT } from '../facts/stock.js';
import {
  addTo,
  byDue,
  type CallOff,
  closedOf,
  fillInTurn,
  isLive,
  type LedgerOrder,
  reportedOf,
  withCallOff,
} from './call-offs.js';

/**
 * Shares a total of units shipped out over some call-offs of one account: first as earlier reports have them, then to
 * what has left by the plan in the sequence of `rankOf`, and last to what is due first. None gets more than was ordered.
 */
export function shareOutShipped(
  units: number,
  callOffs: readonly CallOff[],
  rankOf: (share: Share) => number,
): { callOff: CallOff; units: number; isGuessed: boolean }[] {
  const given = new Map<CallOff, number>();
  const inTurn = callOffs.toSorted(byDue);
  const [live, missing] = [inTurn.filter(isLive), inTurn.filter((callOff) => !isLive(callOff))];
  const fill = (left: number, takers: CallOff[], mostOf: (callOff: CallOff) => number): number =>
    fillInTurn(
      left,
      takers,
      (callOff) => mostOf(callOff) - (given.get(callOff) ?? 0),
      (callOff, more) => addTo(given, callOff, more),
    );
  const byPlan = ({ shares }: CallOff): number =>
    sumOf(shares, (share) => (rankOf(share) < Infinity ? share.units : 0));
  const firstLeft = ({ shares }: CallOff): number => Math.min(...shares.map(rankOf), Number.MAX_VALUE);

  let rest = fill(units, [...missing, ...live], ({ posted = 0 }) => posted);
  rest = fill(rest, [...missing, ...live], (callOff) => Math.max(reportedOf(callOff), closedOf(callOff)));
  // A row that has gone from the export has most likely gone in full.
  const leavers = [...missing, ...live.toSorted((a, b) => firstLeft(a) - firstLeft(b))].filter(
    (callOff) => byPlan(callOff) > (given.get(callOff) ?? 0),
  );
  const isNew = rest > 0;
  rest = fill(rest, leavers, byPlan);
  const isGuess = isNew && leavers.length > 1 && leavers.some((callOff) => byPlan(callOff) > (given.get(callOff) ?? 0));
  fill(rest, [...live, ...missing], (callOff) => callOff.units);
  return callOffs.map((callOff) => ({
    callOff,
    units: given.get(callOff) ?? 0,
    isGuessed: (isGuess && leavers.includes(callOff)) || callOff.shipped?.isGuessed === true,
  }));
}

/** The order with a new report of a call-off's units shipped. One below what has left the plan brings units back. */
export function withShipped(
  order: LedgerOrder,
  callOff: CallOff & Required<Pick<CallOff, 'shipped' | 'news'>>,
  previous: Plan,
): LedgerOrder {
  let back = closedOf(callOff) - callOff.shipped.units;
  if (back <= 0) return withCallOff(order, callOff);

  const account = { ...accountOf(order, callOff.product), product: callOff.product };
  const closed = (account.closed ?? []).map((figure) => ({ ...figure }));
  const surplus = [...(order.surplus ?? [])];
  const shares = callOff.shares.toReversed().flatMap((share) => {
    if (!share.closed || back <= 0) return [share];
    const [units, { at, center }] = [Math.min(back, share.units), share.closed];
    back -= units;
    fillInTurn(
      units,
      closed,
      (figure) => figure.units,
      (figure, made) => {
        figure.units -= made;
        const lot = {
          plant: figure.plant,
          product: callOff.product,
          units: made,
          ...momentAt(figure.plant, at, previous),
        };
        if (center !== undefined) surplus.push({ center, lots: [lot] });
      },
    );
    return units < share.units ? [{ ...share, units: share.units - units }] : [];
  });
  const others = order.accounts?.filter(({ product }) => product !== callOff.product) ?? [];
  const accounts = [...others, { ...account, closed: closed.filter(({ units }) => units > 0) }];
  return withCallOff({ ...order, accounts, surplus }, { ...callOff, shares: shares.reverse() });
}

/** The times of a lot that has left the plan are not kept. It comes back with no length, and within no other lot. */
function momentAt(plant: string, shippedAt: number, { orders }: Plan): Pick<Lot, 'start' | 'end' | 'arrives'> {
  const time = shippedAt - MOMENT;
  const around = orders
    .flatMap(({ lots }) => lots)
    .find((lot) => lot.plant === plant && beginOf(lot) < time && hasBegun(time, lot.end));
  const start = around ? beginOf(around) : time;
  return { start, end: start, arrives: time };
}

/** All that the call-offs could have shipped. */
export function mostShipped(callOffs: readonly CallOff[]): number {
  return sumOf(callOffs, ({ units, shares }) =>
    Math.max(
      units,
      sumOf(shares, (share) => share.units),
    ),
  );
}
