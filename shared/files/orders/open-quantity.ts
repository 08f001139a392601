import { quote } from '../../model/faults.js';
import { isBlank } from '../cells/text.js';
import { isKnownHeader } from '../tables/layouts.js';
import type { Sample } from './sample.js';
import type { Titles } from './titles.js';

export interface OpenQuantity {
  column: number;
  why: string;
  /** The column of the units that it no longer counts. */
  gone?: number;
  /** No sum bears it out, so it may as well be money, days or stock. */
  isUnproven?: boolean;
}

/** Among the `free` columns, the one whose figures show that it is what is left of the `ordered` quantity. */
export function findOpenQuantity(
  titles: Titles,
  sample: Sample,
  ordered: number,
  free: readonly number[],
): OpenQuantity | undefined {
  const figures = free.filter((column) => column !== ordered && sample.holdsAmounts(column));
  const hasAny = (column: number, least = 0): boolean =>
    sample.count(column, (text) => sample.amount(text) > least) > 0;
  const shipped = figures.filter((column) => titles.is(column, 'shippedQuantity', 'shipped'));
  // Beside what is shipped, what is not yet invoiced is no open quantity.
  const ways = shipped.length > 0 ? shipped : figures.filter((column) => titles.is(column, 'invoicedQuantity'));
  const cancelled = figures.find((column) => titles.is(column, 'cancelledQuantity', 'cancelled'));

  for (const gone of ways) {
    // Under a header that says nothing, figures that merely repeat the ordered ones prove nothing.
    const mayBeOpen = (column: number): boolean =>
      titles.is(column, 'backordered', 'remainder') ||
      ((titles.is(column, 'otherQuantity') || !isKnownHeader(titles.texts[column])) &&
        !/invoic|bill/i.test(titles.texts[column]) &&
        hasAny(gone) &&
        hasAny(column));
    const isRest = (column: number): boolean =>
      sample.agree(ordered, (of) => [Math.max(0, of(column)), Math.max(0, of(ordered) - of(gone) - of(cancelled))]);
    const column = figures.find((each) => each !== gone && mayBeOpen(each) && isRest(each));
    if (column === undefined) continue;
    const [total, less] = [ordered, gone].map((each) => quote(titles.texts[each]));
    // An empty cell would be a fault, where it stands for 0.
    if (sample.all.some(({ cells }) => isBlank(cells[column]) && !isBlank(cells[ordered])))
      return { column: ordered, gone, why: `less ${less}, it is ${quote(titles.texts[column])}` };
    return { column, gone, why: `it is ${total} less ${less} in every row` };
  }

  const fits = (column: number): boolean =>
    sample.all.every(
      ({ cells }) => isBlank(cells[column]) || sample.amount(cells[column]) <= sample.amount(cells[ordered]),
    );
  const column = figures.find((each) => titles.is(each, 'remainder') && fits(each) && hasAny(each, 1));
  return column === undefined
    ? undefined
    : { column, isUnproven: true, why: `it is never more than ${quote(titles.texts[ordered])}` };
}
