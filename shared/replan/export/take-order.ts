import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import type { BookFacts } from '../../model/instance/listing.js';
import { sumOf } from '../../model/numbers.js';
import { type CallOff, isBareId, isLive, type LedgerOrder, nextCallOffId, withCallOff } from '../ledger/call-offs.js';
import type { Placement } from '../ledger/parts.js';
import { withShipped } from '../ledger/shipped.js';
import type { ExportQuestions } from '../questions/about-exports.js';
import type { Doubt } from '../questions/standing.js';
import type { Situation } from '../situation.js';
import { newCallOff, type Row } from './book.js';
import { isShippedInFull, readRow } from './evidence.js';
import { matchRows } from './match-rows.js';
import type { DatedPosition } from './positions.js';
import { reshared } from './reshare.js';

/** What is the same for all orders of an export. */
export interface ExportContext {
  source: string;
  /** When it was taken, and the one before it. */
  at: number;
  lastAt: number;
  facts: BookFacts;
  situation: Situation;
  ask: ExportQuestions;
  termsOf: (part: string) => Order | undefined;
}

const UNKNOWN: DatedPosition = {
  left: 0,
  reported: 0,
  shipments: [],
  isShareGuessed: false,
  made: 0,
  isMadeAssumed: false,
  isToldByFloor: false,
  isPastLag: false,
};

/** One order of the ledger, as an export's rows leave it. */
export class OrderUpdate {
  /** The call-offs that stay, each with the order in which the export has it. */
  readonly placements: Placement[] = [];
  readonly doubts: Doubt[] = [];
  /** The call-offs that it cancels, or that are gone from it, before they were shipped. */
  readonly dropped: CallOff[] = [];
  /** By call-off: its share of a reported total, where the export has corrected that. */
  private readonly shifted = new Map<number, number>();

  constructor(
    public order: LedgerOrder,
    rows: readonly Row[],
    private readonly positions: Map<number, DatedPosition>,
    private readonly context: ExportContext,
  ) {
    const known = groupBy(
      order.callOffs.filter((callOff) => !isBareId(callOff)),
      ({ product }) => product,
    );
    const listed = groupBy(rows, ({ product }) => product);
    const unlisted = [...new Set([...listed.keys(), ...known.keys()])].flatMap((product) =>
      this.takeAccount(listed.get(product) ?? [], known.get(product) ?? []),
    );
    for (const each of unlisted) this.drop(each, unlisted);
  }

  /** Returns the live call-offs that have no open row. */
  private takeAccount(rows: Row[], callOffs: CallOff[]): Unlisted[] {
    const isGone = (callOff: CallOff): boolean => isShippedInFull(callOff, this.positionOf(callOff));
    const { callOffOf, doubts } = matchRows(rows, callOffs, (callOff) => this.positionOf(callOff), this.context.lastAt);
    const rowOf = new Map([...callOffOf].map(([row, callOff]) => [callOff, row]));
    for (const [callOff, units] of reshared(callOffs.filter(isLive), rowOf, (each) => this.positionOf(each)))
      this.shift(callOff, units);
    const open = rows.filter(({ state }) => state === 'open');
    const before = sumOf(callOffs.filter(isLive), ({ units, posted = 0 }) => units - posted);
    const isReshuffled =
      sumOf(open, ({ units }) => units) === before && !callOffs.some((callOff) => isLive(callOff) && isGone(callOff));

    for (const row of open) {
      const [callOff, { terms }] = [callOffOf.get(row), row];
      if (!terms) continue;
      const taken = callOff ? this.update(callOff, row, terms, isReshuffled) : this.add(row, terms);
      const doubt = doubts.find((each) => each.row === row);
      if (doubt)
        this.doubts.push(
          this.context.ask.sameCallOff(this.order, doubt.shipped, taken, this.positionOf(doubt.shipped)),
        );
    }
    return callOffs.filter(isLive).flatMap((callOff) => {
      const row = rowOf.get(callOff);
      // The plan may ship a promised order before any export has listed it, and it must not be made again then.
      const { left, reported, isPastLag } = this.positionOf(callOff);
      const mayYetCome = reported < left && (!isPastLag || callOff.due > this.context.lastAt);
      const isAwaited = !row && callOff.origin === 'change' && (!isGone(callOff) || mayYetCome);
      if (row?.state === 'hidden' || isAwaited) this.keep(callOff);
      else if (row?.state !== 'open') return [{ callOff, row, isReshuffled, hasHeirs: open.length > 0 }];
      return [];
    });
  }

  /** Moves the line between a call-off's units shipped and those that are only made. */
  private shift(callOff: CallOff, units: number): void {
    const position = this.positionOf(callOff);
    const [left, reported] = [position.left + units, position.reported + units];
    this.positions.set(callOff.id, { ...position, left, reported, made: Math.max(0, position.made - units) });
    this.shifted.set(callOff.id, reported);
  }

  private update(known: CallOff, row: Row, terms: Order, isReshuffled: boolean): CallOff {
    const position = this.positionOf(known);
    const { shipped, doubt, ...figures } = readRow(row, known, position, isReshuffled);
    const listed = { line: row.line ?? known.line, due: terms.due, origin: 'export', missingSince: undefined } as const;
    // Units that were given up stay so while the order is as it was.
    const short = Math.max(0, (known.short ?? 0) - Math.max(0, known.units - figures.units));
    const callOff = this.post({ ...known, shippedBefore: undefined, ...figures, ...listed, short }, shipped);
    this.placements.push({ callOff, terms, was: row.part ?? known.part });
    if (doubt) this.doubts.push(this.context.ask.aboutRow(doubt, this.order, known, callOff, position));
    return callOff;
  }

  private add(row: Row, terms: Order): CallOff {
    const callOff = newCallOff(row, nextCallOffId(this.order.callOffs), terms);
    const bare = this.order.callOffs.find((other) => isBareId(other) && mayBe(row, other, this.order));
    // A list of totals goes on showing what has been shipped. A list of open units does not.
    if (bare && !row.isOpen)
      Object.assign(callOff, { part: bare.part, shares: [{ ...bare.shares[0], units: row.units }] });
    this.order = { ...this.order, callOffs: [...this.order.callOffs, callOff] };
    this.placements.push({ callOff, terms, was: row.part ?? (bare && !row.isOpen ? bare.part : undefined) });
    if (bare) this.doubts.push(this.context.ask.shippedLongAgo(this.order, callOff, !row.isOpen));
    return callOff;
  }

  private keep(callOff: CallOff): void {
    const terms = this.context.termsOf(callOff.part);
    if (terms) this.placements.push({ callOff, terms, was: callOff.part });
  }

  private drop({ callOff: known, row, isReshuffled, hasHeirs }: Unlisted, all: readonly Unlisted[]): void {
    const position = this.positionOf(known);
    const callOff = { ...known, missingSince: this.context.situation.now };
    if (row?.shipped !== undefined) {
      const { shipped, doubt, ...figures } = readRow(row, known, { ...position, isPastLag: false }, false);
      const isShown = figures.posted > 0 && figures.posted !== position.left;
      this.post({ ...callOff, ...figures }, doubt ? undefined : (shipped ?? (isShown ? figures.posted : undefined)));
      if (row.units > 0 && figures.posted === 0 && position.left === 0) this.dropped.push(known);
      return;
    }
    this.post(callOff);
    if (isShippedInFull(known, position)) return;
    const { left, made, isToldByFloor } = position;
    const isCertain = made === 0 || isReshuffled || row?.state === 'cancelled';
    // A row that goes by itself, from an order that is still open, is likelier lost or cancelled than shipped.
    const isAllMade = left + made >= known.units - (known.short ?? 0);
    const staying = this.order.callOffs.filter(
      (other) => other.part === known.part && isLive(other) && !all.some((each) => each.callOff.id === other.id),
    );
    const isShipped =
      !isCertain &&
      !isToldByFloor &&
      isAllMade &&
      (row !== undefined || staying.every(({ news }) => news === 'export'));
    if (isShipped) this.post(callOff, left + made, row === undefined);
    else this.dropped.push(known);
    if (!isCertain && !(isShipped && (row || !hasHeirs)))
      this.doubts.push(this.context.ask.gone(this.order, known, position, isShipped));
  }

  /** Puts the call-off into the order, with a report of its units shipped if there is one. */
  private post(callOff: CallOff, shipped = this.shifted.get(callOff.id), isPresumed = false): CallOff {
    const { at, source, situation } = this.context;
    if (shipped === undefined) this.order = withCallOff(this.order, callOff);
    else {
      const report = {
        units: shipped,
        at,
        source,
        ...(isPresumed && { isPresumed }),
        ...(this.shifted.has(callOff.id) && { isGuessed: true as const }),
      };
      this.order = withShipped(this.order, { ...callOff, shipped: report, news: 'export' }, situation.previous);
    }
    return this.order.callOffs.find(({ id }) => id === callOff.id) ?? callOff;
  }

  private positionOf({ id }: CallOff): DatedPosition {
    return this.positions.get(id) ?? UNKNOWN;
  }
}

interface Unlisted {
  callOff: CallOff;
  /** The row that says that it is closed, if there is one. */
  row?: Row;
  isReshuffled: boolean;
  /** Other call-offs of the account are open, and would get its made units. */
  hasHeirs: boolean;
}

/** Whether a row may be of a part that is known only by its id: by its line, or by being due before all that is open. */
function mayBe({ line, due = Infinity }: Row, { part }: CallOff, { number, callOffs }: LedgerOrder): boolean {
  if (line !== undefined && part === `${number}/${line}`) return true;
  const others = callOffs.filter((callOff) => !isBareId(callOff) && callOff.shares.some(({ closed }) => !closed));
  return others.every((callOff) => due < callOff.due);
}
