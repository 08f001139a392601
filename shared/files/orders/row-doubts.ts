import { quote } from '../../model/faults.js';
import type { BookDoubt } from '../../model/instance/listing.js';
import { sumOf } from '../../model/numbers.js';
import { textOf } from '../cells/text.js';
import { isEnding, isMarked, says, statusOf } from './cell-words.js';
import { type Evidence, ordersOf, type PlannedRow, unitCount } from './doubts.js';
import { ANY_MARK, isOfOtherRecords, isOfTheWorkOrder } from './row-filter.js';
import { shown } from './sample.js';
import { rowCount } from './tally.js';

/** A column with more different values than this holds no statuses. */
const MOST_STATUSES = 30;

/** Asks about the planned rows that may be no open orders: by a status that is in no list, or by an ignored column. */
export function rowDoubts(evidence: Evidence): BookDoubt[] {
  const { sheet, source, ignored } = evidence;
  const { given, stored } = source;
  if ((given.allRows ?? stored.allRows) || (given.columns?.status ?? stored.columns?.status) === '') return [];
  const doubt = (code: BookDoubt['code'], column: number, value: string, rows: PlannedRow[]): BookDoubt[] => {
    if (rows.length === 0) return [];
    const header = sheet.titles.settingFor(column);
    const cell = quote(shown(rows[0].cells[column]));
    const what = value === ANY_MARK ? `is filled, as with ${cell},` : `says ${cell}`;
    const units = unitCount(sumOf(rows, (row) => row.units));
    return [
      {
        code,
        topic: `${header}=${value}`,
        text: `Column ${sheet.titles.nameOf(column)} ${what} in ${rowCount(rows.length)} with ${units}. Such rows are planned as open orders for now.`,
        orders: ordersOf(rows),
        answers: [
          { name: code === 'unknown-status' ? 'open' : 'ignore', label: 'They are open orders' },
          { name: 'leave-out', label: 'Leave such rows out', set: { leaveOut: { [header]: [value] } } },
        ],
      },
    ];
  };
  const aboutEach = (code: BookDoubt['code'], column: number, values: string[]): BookDoubt[] =>
    values.slice(0, MOST_STATUSES).flatMap((value) =>
      doubt(
        code,
        column,
        value,
        evidence.rowsWhere(column, (cell) => textOf(cell) === value),
      ),
    );

  const statuses = [...sheet.filter.unknown].flatMap(([column, values]) => aboutEach('unknown-status', column, values));
  const columns = [...ignored, ...sheet.filter.partlyRead].flatMap((column) => {
    const marked = markedRows(evidence, column);
    if (marked.length > 0) return doubt('ignored-column', column, ANY_MARK, marked);
    return aboutEach('ignored-column', column, endingWords(evidence, column));
  });
  return [...statuses, ...columns];
}

/** The rows that have a mark in a column whose header speaks of an end. */
function markedRows(evidence: Evidence, column: number): PlannedRow[] {
  const { titles, sample, quantity } = evidence.sheet;
  // Where the quantity allows for what has left, a shipment says nothing more.
  const isShipment =
    titles.is(column, 'actualDate', 'shippedFlag') ||
    (titles.is(column, 'looseShippedFlag') && !sample.holdsAmounts(column));
  if (isShipment) return quantity.isOpen ? [] : evidence.rowsWhere(column, isMarked);
  if (!titles.is(column, 'otherFlag', 'closedFlag', 'rejectionReason')) return [];
  if (titles.is(column, 'cancelled') && sample.holdsAmounts(column)) return [];
  const rows = evidence.rowsWhere(column, isMarked);
  // A date that every row has is a term of the order, such as the day after which it may be cancelled.
  return rows.length === evidence.rowsPlanned && !sample.isYesOrNo(column) ? [] : rows;
}

/** The cells of an ignored column that would end a row in a column of statuses. */
function endingWords(evidence: Evidence, column: number): string[] {
  const { titles, filter, quantity } = evidence.sheet;
  const hasOwnStatus = filter.columns.some((each) => titles.is(each, 'status', 'state'));
  const isOfStep = titles.is(column, 'stepStatus') && !isOfTheWorkOrder(titles, column);
  if (hasOwnStatus && (isOfStep || isOfOtherRecords(titles.texts[column]))) return [];
  const values = evidence.valuesIn(column, MOST_STATUSES).map(textOf);
  if (titles.is(column, 'toDeliver', 'remainder'))
    return !quantity.isOpen && evidence.sheet.sample.isYesOrNo(column) ? values.filter((text) => says(text, 'no')) : [];
  // Beside the order's own status, it is some other matter that is done, such as the payment.
  const isOtherMatter =
    hasOwnStatus ||
    quantity.isOpen ||
    titles.is(column, 'documentType') ||
    /pay|paid|financ|invoic|bill/i.test(titles.texts[column]);
  const ends = (status: string): boolean =>
    says(status, 'isCancelled') ||
    /^(fully)?rejected$/.test(status) ||
    (!isOtherMatter && isEnding(status) && !says(status, 'isNoOrder'));
  return values.filter((text) => ends(statusOf(text)));
}
