import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import {
  byDue,
  type CallOff,
  isBareId,
  isLive,
  type LedgerOrder,
  nextCallOffId,
  reportedOf,
} from '../ledger/call-offs.js';
import type { Row } from './book.js';
import { isShippedInFull, type Position } from './evidence.js';

/*
 * Facts belong to the account, so a wrong match here loses no made unit. A match decides only which part a row is
 * packed with, and whose shipment its figures tell of.
 */

export interface Matching {
  callOffOf: Map<Row, CallOff>;
  /** Rows with a new date, beside a call-off that has been shipped and is gone. Either may be the other. */
  doubts: { row: Row; shipped: CallOff }[];
}

/** Pairs the rows of one account with its call-offs. */
export function matchRows(
  rows: readonly Row[],
  callOffs: readonly CallOff[],
  positionOf: (callOff: CallOff) => Position,
): Matching {
  // One that is gone from the export has ended with its last shipment, even if that was short.
  const hasLeft = (callOff: CallOff): boolean =>
    isLive(callOff) ? isShippedInFull(callOff, positionOf(callOff)) : positionOf(callOff).left > 0;
  // Of two that fit a row equally, the likelier is the one that the export has reason to list.
  const rankOf = (callOff: CallOff): number => {
    if (!hasLeft(callOff)) return isLive(callOff) ? 0 : 2;
    return isLive(callOff) && !positionOf(callOff).isPastLag ? 1 : 3;
  };
  const callOffOf = new Map<Row, CallOff>();
  const free = new Set(callOffs.filter(({ units }) => units > 0).sort((a, b) => rankOf(a) - rankOf(b)));
  const [listed, closed] = [rows.filter(isListed), rows.filter((row) => !isListed(row))];
  const pair = (some: readonly Row[], fits: (row: Row, callOff: CallOff) => boolean): void => {
    if (free.size === 0 || some.every((row) => callOffOf.has(row))) return;
    for (const [row, callOff] of nearestFirst(
      some.filter((each) => !callOffOf.has(each)),
      free,
      fits,
    )) {
      if (callOffOf.has(row) || !free.delete(callOff)) continue;
      callOffOf.set(row, callOff);
    }
  };
  const hasDate = (row: Row, callOff: CallOff): boolean => row.due === callOff.due;
  const isOpen = (row: Row, callOff: CallOff): boolean => !hasLeft(callOff) || (row.shipped ?? 0) > 0;
  // A row that shows fewer shipped than the last export did is another row, unless its date says otherwise.
  const mayHaveMoved = (row: Row, callOff: CallOff): boolean =>
    isOpen(row, callOff) && (row.shipped ?? Infinity) >= (callOff.posted ?? 0) + (callOff.shippedBefore ?? 0);

  // From the surest sign to the weakest.
  for (const isSure of [hasSize, () => true])
    pair(listed, (row, callOff) => row.part === callOff.part && isSure(row, callOff));
  for (const some of [listed, closed]) pair(some, (row, callOff) => hasDate(row, callOff) && hasSize(row, callOff));
  for (const some of [listed, closed])
    pair(some, (row, callOff) => hasDate(row, callOff) && isLive(callOff) && !hasLeft(callOff));
  pair(listed, (row, callOff) => hasSize(row, callOff) && mayHaveMoved(row, callOff));
  pair(rows, (row, callOff) => hasDate(row, callOff) && (isLive(callOff) || isOpen(row, callOff)));
  pair(listed, (row, callOff) => isLive(callOff) && mayHaveMoved(row, callOff));
  pair(listed, mayHaveMoved);
  pair(closed, (row, callOff) => isLive(callOff) && row.line !== undefined && hasSize(row, callOff));

  const doubts: Matching['doubts'] = [];
  for (const row of listed.filter((each) => each.state === 'open' && !callOffOf.has(each))) {
    const isOnly = [...callOffs, ...listed].filter((other) => onOneLine(row, other)).length === 2;
    const isAssumed = (callOff: CallOff): boolean => positionOf(callOff).reported < positionOf(callOff).left;
    const mayBeRest = (callOff: CallOff): boolean =>
      hasDate(row, callOff) && row.units < callOff.units && isAssumed(callOff);
    const mayBeSame = (callOff: CallOff): boolean =>
      isLive(callOff) ? isOnly || hasSize(row, callOff) : mayBeRest(callOff);
    const shipped = [...free].find((callOff) => hasLeft(callOff) && onOneLine(row, callOff) && mayBeSame(callOff));
    if (!shipped) continue;
    const isTakenAsSame =
      isAssumed(shipped) && (isOnly || mayBeRest(shipped)) && (row.line !== undefined || row.units <= shipped.units);
    free.delete(shipped);
    if (isTakenAsSame) callOffOf.set(row, shipped);
    doubts.push({ row, shipped });
  }
  return { callOffOf, doubts };
}

function isListed({ state }: Row): boolean {
  return state === 'open' || state === 'hidden';
}

function onOneLine(a: { line?: string }, b: { line?: string }): boolean {
  return a.line === b.line || a.line === undefined || b.line === undefined;
}

function hasSize(row: Row, callOff: CallOff): boolean {
  if (row.shipped !== undefined && row.units + row.shipped === callOff.units + (callOff.shippedBefore ?? 0))
    return true;
  if (!row.isOpen) return row.units === callOff.units;
  return [callOff.posted ?? 0, reportedOf(callOff)].some((shipped) => row.units === callOff.units - shipped);
}

function nearestFirst(
  rows: Row[],
  callOffs: Iterable<CallOff>,
  fits: (row: Row, callOff: CallOff) => boolean,
): [Row, CallOff][] {
  const all = [...callOffs];
  const byLine = groupBy(all, ({ line }) => line);
  const pairs = rows.flatMap((row) => {
    const onLine = row.line === undefined ? all : [...(byLine.get(row.line) ?? []), ...(byLine.get(undefined) ?? [])];
    return onLine.filter((callOff) => fits(row, callOff)).map((callOff): [Row, CallOff] => [row, callOff]);
  });
  const distance = ([row, { due }]: [Row, CallOff]): number => Math.abs((row.due ?? due) - due);
  return pairs.sort((a, b) => distance(a) - distance(b));
}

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
