import { type Fault, quote } from '../../model/faults.js';
import type { Transit } from '../../model/instance/instance.js';
import { ANY } from '../../model/instance/unlisted.js';
import { leadTime } from '../../model/time/lead-time.js';
import { type DayEdge, isTimeZone, resolveTime, type Timeline, timelineOf } from '../../model/time/timeline.js';
import { unitOfQuantity } from '../cells/numbers.js';
import { type IdIndex, isBlank, isErrorValue, itemsOf, textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { type Clock, type ColumnReader, remembering } from '../tables/column-reader.js';
import type { Column, Table } from '../tables/table.js';
import { says } from './cell-words.js';
import { doubtsAbout } from './due-dates.js';
import { findProduct, type Network } from './network.js';
import type { OrderSheet } from './order-sheet.js';
import type { OrderSource } from './order-source.js';

/** A row of a table of orders, with its cells read. Where it has faults, some of its values only stand in. */
export interface BookRow {
  /** Its place among the table's rows. */
  index: number;
  orderNumber?: string;
  line?: string;
  customer?: string;
  product?: string;
  units: number;
  /** Only where the table has a column for it, and `units` are the open ones. */
  shipped?: number;
  /** Some of its units are cancelled, and none is shipped. */
  isWithdrawn?: boolean;
  unitOfMeasure?: string;
  /** A date stays text where it cannot be turned into a time, for the check of the instance to say why. */
  due: number | string;
  weight?: number;
  release?: number | string;
  plants?: string[];
  centers?: string[];
  transit?: Transit;
  faults?: Fault[];
  isHidden?: boolean;
  /** It has been shipped, or otherwise finished, as opposed to cancelled. */
  isFinished?: boolean;
}

/** Reads every row. A fault in a cell stays with its row, since that row may not be needed. */
export function readBookRows(
  table: Table,
  sheet: OrderSheet,
  { given, stored, isOwn, dueIfAbsent }: OrderSource,
  network: Network,
  columnReader: ColumnReader,
): BookRow[] {
  const faults = new Map<number, Fault[]>();
  const blame = (index: number, fault: Fault): void => void faults.set(index, [...(faults.get(index) ?? []), fault]);
  const reader = columnReader.blaming(blame);
  const { clock } = reader;
  const isStrict = isOwn && sheet.isNative;
  const timeOf = timeReader(clock);
  const afterLead = leadTime(given.dueAfter ?? stored.dueAfter ?? 0, clock);

  const [numbers, lines, customers, products, unitNames] = ['id', 'line', 'customer', 'product', 'unit'].map((field) =>
    reader.texts(table.column(field)),
  );
  const ordered = reader.quantities(table.column('demand'));
  const { takesOffShipped, isOpen } = sheet.quantity;
  const [cancelled, factors, shipped] = (['cancelled', 'factor', 'shipped'] as const).map((field) => {
    const column = table.column(field);
    const isStrictColumn = refusesWords(sheet, field);
    const forgiving = reader.blaming((index, fault) => {
      if (isStrictColumn && !says(textOf(column?.cells[index]), 'notApplicable')) blame(index, fault);
    });
    return forgiving.quantities(column);
  });
  const showsShipped = isOpen && table.column('shipped') !== undefined;
  const weights = reader.numbers(table.column('weight'));
  const [dues, releases] = ['due', 'release'].map((field) => {
    const column = table.column(field);
    const times = reader.times(column);
    return !column || isStrict ? times : plausible(times, column, { start: clock.start, allowsMixing: isOwn }, blame);
  });
  const [plants, centers] = (['plants', 'centers'] as const).map((field) =>
    (table.column(field)?.cells ?? []).map(remembering((cell) => sitesIn(cell, network[field]))),
  );
  const lanes = [...table.lanes].map(([center, column]) => [center, reader.spans(column)] as const);
  const customerOf = remembering((name) => network.customers.find(String(name)) ?? String(name));
  const productOf = remembering((name) => findProduct(network.products, String(name)) ?? String(name));
  const quantities = table.column('demand')?.cells ?? [];

  return table.rows.map((row, index): BookRow => {
    const complain = (field: string, cause: string): void => blame(index, { at: table.locator(index)([field]), cause });
    const [orderNumber, customer, product, quantity] = [
      numbers[index],
      customers[index],
      products[index],
      ordered[index],
    ];
    if (orderNumber === undefined) complain('id', 'is missing');
    if (quantity === undefined) complain('demand', 'is missing');
    else if (isStrict && quantity < 1 && Number.isInteger(quantity))
      complain('demand', `must be at least 1, not ${quantity}`);
    else if (isStrict && asShown(quantity) % 1) complain('demand', `must be a whole number, not ${quote(quantity)}`);
    if ((dues[index] ?? dueIfAbsent) === undefined) complain('due', 'is missing');

    const due = timeOf(dues[index], 'end') ?? dueIfAbsent ?? 0;
    const times = lanes.filter(([, column]) => column[index] !== undefined);
    // Some lists print what is cancelled as a negative figure, and 0 for no factor.
    const [withdrawn, factor] = [Math.abs(cancelled[index] || 0), factors[index] || 1];
    if (factor < 0) complain('factor', `must be above 0, not ${factor}`);
    const left = (quantity ?? NaN) - withdrawn - (takesOffShipped ? shipped[index] || 0 : 0);
    const units = asShown(left * Math.abs(factor));
    const isNameless = product === undefined && table.column('product') && !sheet.isNative && network.products.has(ANY);
    return {
      index,
      orderNumber: isErrorValue(table.column('id')?.cells[index]) ? undefined : orderNumber,
      line: lines[index]?.replace(/^0+(?=\d)|\.0$/g, ''),
      customer: customer === undefined ? undefined : customerOf(customer),
      product: isNameless ? ANY : product === undefined ? undefined : productOf(product),
      units: Number.isNaN(units) || (isStrict && faults.has(index)) ? 1 : units,
      shipped: showsShipped && !Number.isNaN(shipped[index]) ? asShown((shipped[index] ?? 0) * factor) : undefined,
      isWithdrawn: withdrawn > 0 && !shipped[index],
      unitOfMeasure: factors.length > 0 ? undefined : (unitNames[index] ?? unitOfQuantity(quantities[index])),
      due: typeof due === 'number' && sheet.undated.has(row) ? afterLead(due) : due,
      weight: Number.isNaN(weights[index]) ? undefined : weights[index],
      release: timeOf(releases[index], 'start'),
      plants: plants[index],
      centers: centers[index],
      transit:
        times.length > 0
          ? Object.fromEntries(times.map(([center, column]) => [center, column[index] || 0]))
          : undefined,
      faults: faults.get(index),
    };
  });
}

/** A column that is only guessed at must not refuse a book: a word in it counts as nothing, and is asked about. */
function refusesWords(sheet: OrderSheet, field: 'cancelled' | 'factor' | 'shipped'): boolean {
  const { mapped, titles, sample, quantity } = sheet;
  const column = sheet.column(field);
  if (column === undefined) return false;
  if (mapped[field] !== undefined) return true;
  // Beside an open quantity, what is shipped only adds evidence, so a bad cell there holds nothing up.
  return field === 'shipped' && quantity.takesOffShipped && !titles.isLoose(column) && sample.holdsAmounts(column);
}

/** The times, with NaN for each that cannot be meant. */
function plausible(
  times: (number | string | undefined)[],
  column: Column,
  rules: Parameters<typeof doubtsAbout>[2],
  blame: (index: number, fault: Fault) => void,
): (number | string | undefined)[] {
  const doubtAbout = doubtsAbout(times, column, rules);
  return times.map((time, index) => {
    const cause = doubtAbout(index);
    if (!cause) return time;
    // A release long ago holds nothing up.
    if (column.field === 'release' && typeof time === 'string' && time < (rules.start ?? '')) return undefined;
    blame(index, { at: column.at(index), cause });
    return NaN;
  });
}

/** Gives undefined for a cell that is empty or has been refused. */
function timeReader(clock: Clock): (value: number | string | undefined, edge: DayEdge) => number | string | undefined {
  const attempt = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
  const timeline: Timeline | undefined = isTimeZone(clock.timeZone ?? 'UTC')
    ? attempt(() => timelineOf(clock))
    : undefined;
  return (value, edge) => {
    if (value === undefined || Number.isNaN(value)) return undefined;
    return (timeline && attempt(() => resolveTime(value, timeline, edge))) ?? value;
  };
}

function sitesIn(cell: Cell, sites: IdIndex): string[] | undefined {
  if (cell === undefined || (isBlank(cell) && !sites.has(textOf(cell)))) return undefined;
  const isOneSite = isErrorValue(cell) || sites.has(textOf(cell));
  return (isOneSite ? [textOf(cell)] : itemsOf(cell)).map((id) => sites.find(id) ?? id);
}

/** A formula or a sum may leave 30.000000000000004 where a spreadsheet shows 30, and 5.55E-17 for 0. */
export function asShown(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) < 1e-6 ? whole : Number(value.toPrecision(13));
}
