import type { DateOrder } from '../cells/dates.js';
import type { Readings } from '../cells/style.js';
import type { Cell } from '../formats/sheet.js';
import type { Column } from './table.js';

type Dates = Readings<DateOrder, string>[];

/** A date written as one number, such as 271115, has at least six digits. */
export const LEAST_DATE_CODE = 1e5;

/** A workbook cannot tell a day from its first moment. A column in which every date is at 00:00 holds days. */
export function wholeDays(cells: Cell[]): Cell[] {
  const hasTimes = cells.some((cell) => typeof cell === 'object' && /T(?!00:00$)/.test(cell.date));
  return hasTimes ? cells : cells.map((cell) => (typeof cell === 'object' ? { date: cell.date.slice(0, 10) } : cell));
}

/** What a planner should check about a column of dates that can be read, but may not be what was meant. */
export function doubtAbout({ cells, field }: Column, readings: Dates): string | undefined {
  if (isHalfConverted(cells, readings))
    return 'mixes dates with text: check that the spreadsheet has not swapped day and month';
  const isMidnight = (dates: Dates[number]): boolean =>
    Object.values(dates).some((date) => /T00:00(:00[.0]*)?$/.test(date));
  if (field === 'due' && readings.length > 1 && readings.every(isMidnight))
    return 'every order is due at 00:00, when its day begins: leave the time out to mean the end of the day';
  return undefined;
}

/** A spreadsheet set to the other order makes dates of the days up to the 12th, wrongly, and leaves the rest as text. */
function isHalfConverted(cells: Cell[], readings: Dates): boolean {
  const days = cells.filter((cell) => typeof cell === 'object').map(({ date }) => Number(date.slice(8, 10)));
  const hasText = readings.some((each) => Object.values(each).filter(Boolean).length === 1);
  return hasText && days.length > 0 && days.every((day) => day <= 12);
}
