import { isDeepStrictEqual } from 'node:util';
import { byId, type Order } from '../../model/instance/instance.js';
import { beginOf, hasBegun } from '../../model/plan/plan.js';
import { demandOf, type Quantities } from '../facts/stock.js';
import type { Situation } from '../situation.js';
import { byDue, type CallOff, closedOf, fillInTurn, isLive, type LedgerOrder, nextCallOffId } from './call-offs.js';
import type { Ledger } from './ledger.js';
import { withoutProducts } from './merge.js';

/**
 * The ledger once some parts have been added, changed or cancelled by hand, which turns `before` into `after`.
 * What comes in stays until an export lists it, unless the `origin` of each call-off is kept.
 */
export function postParts(
  ledger: Ledger,
  before: readonly Order[],
  after: readonly Order[],
  situation: Situation,
  origin: 'change' | 'kept' = 'change',
): Ledger {
  if (before === after) return ledger;
  const [old, edited] = [byId(before), new Map<string, LedgerOrder>()];
  const edit = (id: string, change: (order: LedgerOrder) => LedgerOrder): void => {
    const number = ledger.numberOf(id);
    edited.set(number, change(edited.get(number) ?? ledger.find(id) ?? { number, callOffs: [] }));
  };
  for (const part of after) {
    const was = old.get(part.id);
    old.delete(part.id);
    if (was !== part && !isDeepStrictEqual(was, part))
      edit(part.id, (order) => withPart(order, part, was, situation, origin === 'change' && { origin }));
  }
  for (const id of old.keys()) edit(id, (order) => withoutPart(order, id, situation.now));
  return ledger.with(edited.values());
}

/** Whether work began while the order had no lines. It is finished without them, since nobody knows what was made. */
export function isBegunPlain({ callOffs, surplus = [] }: LedgerOrder, { consignments, now }: Situation): boolean {
  if (callOffs.some(({ product }) => product !== undefined)) return false;
  const shares = callOffs.flatMap((callOff) => callOff.shares);
  const isBegun = (id: string): boolean =>
    consignments.get(id)?.lots.some((lot) => hasBegun(beginOf(lot), now)) ?? false;
  return surplus.length > 0 || shares.some(({ id }) => isBegun(id));
}

export function withoutPart(order: LedgerOrder, id: string, now: number): LedgerOrder {
  const cancelled = (callOff: CallOff): CallOff =>
    callOff.part === id && isLive(callOff) ? { ...callOff, missingSince: now } : callOff;
  return { ...order, callOffs: order.callOffs.map(cancelled) };
}

function withPart(
  known: LedgerOrder,
  part: Order,
  was: Order | undefined,
  situation: Situation,
  mark: Pick<CallOff, 'origin'> | false,
): LedgerOrder {
  const losesLines = !part.lines && known.callOffs.every((callOff) => callOff.part === part.id);
  const order = losesLines ? withoutProducts(known) : known;
  const isPlain = losesLines || isBegunPlain(order, situation);
  const goodsOf = (each?: Order): Quantities =>
    each ? demandOf(isPlain ? { demand: each.demand } : each) : new Map<string, number>();
  const [had, wanted] = [goodsOf(was), goodsOf(part)];
  const callOffs = order.callOffs.map((callOff) => ({ ...callOff }));

  for (const product of new Set([...had.keys(), ...wanted.keys()])) {
    const own = callOffs.filter((callOff) => callOff.part === part.id && callOff.product === product).sort(byDue);
    const live = own.filter(isLive);
    const rise = (wanted.get(product) ?? 0) - (had.get(product) ?? 0);
    if (rise < 0 || (rise > 0 && live.length > 0)) resize(live, rise, situation.now);
    else if (rise > 0) {
      // What comes back is the call-off that was cancelled, so that its shipments count again.
      const back = own.at(-1);
      const shown = was && back ? closedOf(back) + (had.get(product) ?? 0) : 0;
      const fresh: CallOff = {
        id: nextCallOffId(callOffs),
        product,
        units: 0,
        due: part.due,
        part: part.id,
        shares: [],
      };
      if (!back) callOffs.push(fresh);
      Object.assign(back ?? fresh, { units: shown + rise, missingSince: undefined, short: undefined }, mark);
    }
  }
  for (const callOff of callOffs) if (callOff.part === part.id && isLive(callOff)) callOff.due = part.due;
  return { ...order, callOffs };
}

/** The last call-off takes a rise, and is the first to take a cut. */
function resize(live: CallOff[], rise: number, now: number): void {
  if (rise > 0) live[live.length - 1].units += rise;
  const roomOf = (callOff: CallOff): number => callOff.units - closedOf(callOff);
  fillInTurn(-rise, live.toReversed(), roomOf, (callOff, cut) => {
    if (cut === roomOf(callOff)) return void (callOff.missingSince = now);
    callOff.units -= cut;
    callOff.short = Math.max(0, (callOff.short ?? 0) - cut) || undefined;
  });
}
