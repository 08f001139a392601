import { groupBy } from '../../model/group-by.js';
import { type CallOff, isLive, reportedOf } from '../ledger/call-offs.js';
import type { Row } from './book.js';
import { isShippedInFull, type Position } from './evidence.js';

/*
 * Facts belong to the account, so a wrong match here loses no made unit. A match decides only which part a row is
 * packed with, and whose shipment its figures tell of.
 */

export interface Matching {
  callOffOf: Map<Row, CallOff>;
  /** Rows that fit no open call-off, beside one that has just been shipped and is gone. They may be the same. */
  doubts: { row: Row; shipped: CallOff }[];
}

type Fit = (row: Row, callOff: CallOff) => boolean;

/** Pairs the rows of one account with its call-offs. `lastAt` is the time of the export before this one. */
export function matchRows(
  rows: readonly Row[],
  callOffs: readonly CallOff[],
  positionOf: (callOff: CallOff) => Position,
  lastAt: number,
): Matching {
  // One that is gone from the export has ended with its last shipment, even if that was short.
  const hasLeft = (callOff: CallOff): boolean =>
    isLive(callOff) ? isShippedInFull(callOff, positionOf(callOff)) : positionOf(callOff).left > 0;
  const isAssumed = (callOff: CallOff): boolean => positionOf(callOff).reported < positionOf(callOff).left;
  // Of two that fit a row equally, the likelier is the one that the export has reason to list.
  const rankOf = (callOff: CallOff): number => {
    if (!hasLeft(callOff)) return isLive(callOff) ? 0 : 2;
    return isLive(callOff) && !positionOf(callOff).isPastLag ? 1 : 3;
  };
  const [listed, closed] = [rows.filter(isListed), rows.filter((row) => !isListed(row))];
  const matching: Matching = { callOffOf: new Map(), doubts: [] };
  const unmatched = new Set(rows);
  const free = new Set(callOffs.filter(({ units }) => units > 0).sort((a, b) => rankOf(a) - rankOf(b)));

  /** With `isSame`, each pair is a doubt, and that says which way it is taken. */
  const pair = (some: readonly Row[], fits: Fit, isSame?: Fit): void => {
    if (free.size === 0 || unmatched.size === 0) return;
    for (const [row, callOff] of nearestFirst(
      some.filter((each) => unmatched.has(each)),
      free,
      fits,
    )) {
      if (!unmatched.has(row) || !free.delete(callOff)) continue;
      unmatched.delete(row);
      if (isSame?.(row, callOff) ?? true) matching.callOffOf.set(row, callOff);
      if (isSame) matching.doubts.push({ row, shipped: callOff });
    }
  };
  const hasDate: Fit = (row, callOff) => row.due === callOff.due;
  const isOpen: Fit = (row, callOff) => !hasLeft(callOff) || (row.shipped ?? 0) > 0;
  // A row that shows fewer shipped than the last export did is another row, unless its date says otherwise.
  const mayHaveMoved: Fit = (row, callOff) =>
    isOpen(row, callOff) && (row.shipped ?? Infinity) >= (callOff.posted ?? 0) + (callOff.shippedBefore ?? 0);
  const isRest: Fit = (row, callOff) =>
    row.isOpen === true &&
    row.shipped === undefined &&
    row.units < callOff.units &&
    (isAssumed(callOff) || hasSize(row, callOff));
  // Only the plan has shipped it, and its row went before it was due, so the row may just have been missing.
  const mayBeBack: Fit = (row, callOff) => isAssumed(callOff) && callOff.due > lastAt && hasSize(row, callOff);
  const hasJustLeft: Fit = (row, callOff) =>
    row.state === 'open' &&
    hasLeft(callOff) &&
    ((callOff.missingSince ?? Infinity) >= lastAt || mayBeBack(row, callOff));
  const isAlone = (row: Row, among: readonly CallOff[]): boolean =>
    [...among, ...listed].filter((other) => onOneLine(row, other)).length === 2;

  // From the surest sign to the weakest.
  for (const isSure of [hasSize, () => true])
    pair(listed, (row, callOff) => row.part === callOff.part && isSure(row, callOff));
  // An open call-off has likelier been moved to the date of one that is over than been dropped while that one is listed.
  const isOver = (callOff: CallOff): boolean =>
    hasLeft(callOff) && !isAssumed(callOff) && (!isLive(callOff) || positionOf(callOff).isPastLag);
  const isAsBefore: Fit = (row, callOff) => hasDate(row, callOff) && hasSize(row, callOff);
  pair(listed, (row, callOff) => isAsBefore(row, callOff) && !isOver(callOff));
  pair(closed, isAsBefore);
  for (const some of [listed, closed])
    pair(some, (row, callOff) => hasDate(row, callOff) && isLive(callOff) && !hasLeft(callOff));
  pair(listed, (row, callOff) => hasSize(row, callOff) && mayHaveMoved(row, callOff));
  pair(listed, isAsBefore);
  pair(rows, (row, callOff) => hasDate(row, callOff) && (isLive(callOff) || isOpen(row, callOff)));
  pair(listed, (row, callOff) => hasJustLeft(row, callOff) && hasDate(row, callOff), isRest);
  pair(listed, (row, callOff) => isLive(callOff) && mayHaveMoved(row, callOff));
  pair(listed, mayHaveMoved);
  pair(closed, (row, callOff) => isLive(callOff) && row.line !== undefined && hasSize(row, callOff));

  // A line with other call-offs gets new ones. A line with only one has had its date moved, unless it is known to have left.
  const isSame: Fit = (row, callOff) => {
    if (isRest(row, callOff))
      return isAlone(row, [...new Set([callOff, ...callOffs.filter(isLive)])]) || !isAssumed(callOff);
    return (
      (isLive(callOff) || mayBeBack(row, callOff)) &&
      isAssumed(callOff) &&
      isAlone(row, callOffs) &&
      (row.line !== undefined || row.units <= callOff.units)
    );
  };
  pair(listed, (row, callOff) => hasJustLeft(row, callOff) && hasSize(row, callOff), isSame);
  pair(listed, (row, callOff) => hasJustLeft(row, callOff) && (isLive(callOff) || isRest(row, callOff)), isSame);
  return matching;
}

export function isListed({ state }: Row): boolean {
  return state === 'open' || state === 'hidden';
}

function onOneLine(a: { line?: string }, b: { line?: string }): boolean {
  return a.line === b.line || a.line === undefined || b.line === undefined;
}

function hasSize(row: Row, callOff: CallOff): boolean {
  if (row.shipped !== undefined && changeOfSize(row, callOff) === 0) return true;
  if (!row.isOpen) return row.units === callOff.units;
  return [callOff.posted ?? 0, reportedOf(callOff)].some((shipped) => row.units === callOff.units - shipped);
}

function nearestFirst(rows: Row[], callOffs: Iterable<CallOff>, fits: Fit): [Row, CallOff][] {
  const all = [...callOffs];
  const byLine = groupBy(all, ({ line }) => line);
  const pairs = rows.flatMap((row) => {
    const onLine = row.line === undefined ? all : [...(byLine.get(row.line) ?? []), ...(byLine.get(undefined) ?? [])];
    return onLine.filter((callOff) => fits(row, callOff)).map((callOff): [Row, CallOff] => [row, callOff]);
  });
  const distance = ([row, { due }]: [Row, CallOff]): number => Math.abs((row.due ?? due) - due);
  return pairs.sort((a, b) => distance(a) - distance(b) || changeOfSize(...a) - changeOfSize(...b));
}

/** By how much the order must have been changed if the row is this call-off. Fewer open units may have been shipped. */
function changeOfSize({ units, shipped, isOpen }: Row, callOff: CallOff): number {
  if (shipped !== undefined) return Math.abs(units + shipped - callOff.units - (callOff.shippedBefore ?? 0));
  return isOpen ? Math.max(0, units + (callOff.posted ?? 0) - callOff.units) : Math.abs(units - callOff.units);
}
