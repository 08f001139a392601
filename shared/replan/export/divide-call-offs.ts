import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import { byDue, type CallOff, isBareId, type LedgerOrder, nextCallOffId } from '../ledger/call-offs.js';
import type { Row } from './book.js';
import { isListed } from './match-rows.js';

/** A line of an instance is the sum of the rows that it was read from. The first export to list them divides it again. */
export function dividedByRows(order: LedgerOrder, rows: readonly Row[]): LedgerOrder {
  const callOffs = [...order.callOffs];
  const sums = callOffs.filter((callOff) => callOff.origin !== 'export' && !isBareId(callOff)).sort(byDue);
  if (sums.length === 0 || rows.length < 2) return order;
  for (const group of groupBy(rows, ({ product, due }) => JSON.stringify([product, due])).values()) {
    const sizes = group
      .toSorted((a, b) => Number(isListed(a)) - Number(isListed(b)))
      .map(({ units, shipped = 0, state }) => (state === 'open' ? units : units + shipped));
    const same = sums.filter(({ product }) => product === group[0].product);
    const sameDay = same.filter(({ due }) => due === group[0].due);
    const whole =
      sameDay.length > 1
        ? undefined
        : (sameDay.at(0) ?? same.find(({ units }) => units === sumOf(sizes, (size) => size)));
    if (!whole || sizes.includes(whole.units)) continue;
    sums.splice(sums.indexOf(whole), 1);
    for (const size of sizes.slice(0, -1)) {
      const index = callOffs.findIndex(({ id }) => id === whole.id);
      if (size <= 0 || size >= callOffs[index].units) continue;
      const [head, rest] = divided(callOffs[index], size);
      callOffs.splice(index, 1, { ...head, id: nextCallOffId(callOffs) }, rest);
    }
  }
  return { ...order, callOffs };
}

/** The first units of a call-off, which are the first to have been shipped, and the others. */
function divided(callOff: CallOff, units: number): CallOff[] {
  const { shipped, shares } = callOff;
  const bounds = [
    [0, units],
    [units, Infinity],
  ];
  return bounds.map(([from, to]) => {
    const within = (start: number, end: number): number => Math.max(0, Math.min(to, end) - Math.max(from, start));
    let reached = 0;
    return {
      ...callOff,
      units: within(0, callOff.units),
      short: from === 0 ? undefined : callOff.short,
      shares: shares
        .map((share) => ({ ...share, units: within(reached, (reached += share.units)) }))
        .filter((share) => share.units > 0),
      shipped: shipped && { ...shipped, units: within(0, shipped.units) },
    };
  });
}
