import type { Order } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import { divideRunning, type Quantities, type RunningLot, Stock, type TracedLot } from '../facts/stock.js';

/** A part with units that are in no packing yet. */
export interface Claim {
  part: Order;
  wanted: Quantities;
  /** The center that the previous plan had for it. */
  center?: string;
  mayUse: (center: string) => boolean;
  owns: (lot: TracedLot) => boolean;
}

/**
 * Shares an order's stock out over its parts, and leaves in it what none of them wants. Made units serve the earliest
 * part that they can reach. With `staysAsPlanned`, each part first keeps its own, since nothing has happened that
 * the previous plan did not reckon with.
 */
export function allot(stock: Stock, claims: readonly Claim[], staysAsPlanned: boolean, now: number): Map<Claim, Stock> {
  const inTurn = claims.toSorted((a, b) => a.part.due - b.part.due);
  const shares = new Map(claims.map((claim) => [claim, new Stock(now)]));
  const round = (fits: (claim: Claim, own: Stock, lot: TracedLot) => boolean, countsOnRunning: boolean): void => {
    for (const claim of inTurn) {
      const own = shares.get(claim) ?? new Stock(now);
      for (const product of claim.wanted.keys())
        if (!stock.isEmpty())
          serve(claim, own, stock, { product, countsOnRunning, now, fits: (lot) => fits(claim, own, lot) });
    }
  };
  if (staysAsPlanned) round((claim, _, lot) => claim.owns(lot), false);
  round(joinsTheOthers, true);
  // Units at another center go out from there by themselves, rather than be made again.
  round((claim, _, lot) => claim.owns(lot) || lot.arrives === undefined || claim.mayUse(lot.center ?? ''), false);
  stock.cut(() => true);
  return shares;
}

function joinsTheOthers({ owns, mayUse, center }: Claim, own: Stock, lot: TracedLot): boolean {
  if (lot.arrives === undefined || owns(lot)) return true;
  const home = own.made.find(({ arrives }) => arrives !== undefined)?.center ?? center ?? lot.center;
  return lot.center === home && mayUse(lot.center ?? '');
}

interface Serving {
  product?: string;
  fits: (lot: TracedLot) => boolean;
  /** A lot in progress counts with all that it is to make, so that a part does not take more lots than it needs. */
  countsOnRunning: boolean;
  now: number;
}

function serve(
  { wanted, owns }: Claim,
  own: Stock,
  stock: Stock,
  { product, fits, countsOnRunning, now }: Serving,
): void {
  const isChosen = (lot: TracedLot): boolean => lot.product === product && fits(lot);
  const bySequence = (a: TracedLot, b: TracedLot): number => Number(owns(b)) - Number(owns(a)) || a.end - b.end;
  const lacking = (): number => (wanted.get(product) ?? 0) - own.total(product);
  const toCome = ({ lot, made }: RunningLot): number =>
    countsOnRunning && lot.product === product ? lot.units - made : 0;

  // One lot at a time, because the first that has left decides which center the others must be at.
  for (
    let [next] = stock.made.filter(isChosen).sort(bySequence);
    next && lacking() > 0;
    [next] = stock.made.filter(isChosen).sort(bySequence)
  ) {
    const first = next;
    own.made.push(...stock.takeFinished(lacking(), (lot) => lot === first, bySequence));
  }
  for (const running of stock.running.filter(({ lot }) => isChosen(lot)).sort((a, b) => bySequence(a.lot, b.lot))) {
    if (lacking() - sumOf(own.running, toCome) <= 0) return;
    const place = stock.running.indexOf(running);
    if (running.made <= lacking()) own.running.push(...stock.running.splice(place, 1));
    else {
      const [head, tail] = divideRunning(running, lacking(), now);
      own.made.push(head);
      stock.running[place] = tail;
    }
  }
}
