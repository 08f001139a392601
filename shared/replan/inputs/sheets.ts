import type { ProgressSheet } from '../../model/change/change.js';
import { ProgressQuestions } from '../questions/about-progress.js';
import { daysIn, isRepeatedRequest, type Situation } from '../situation.js';
import { type Inputs, withNotes } from './inputs.js';
import { type PlacedReport, takeReports } from './reports.js';

/** A sheet that comes again does so within days, so the digests of older ones are let go. */
const DAYS_SHEETS_ARE_KEPT = 14;
const MOST_SHEETS = 500;

/**
 * The inputs with the reports of some progress sheets, as far as those hold by `until`. The same sheet an hour or more
 * later says that nothing has moved. Any sooner, it has merely been sent twice.
 */
export function takeSheets(
  inputs: Inputs,
  sheets: readonly ProgressSheet[],
  time: number,
  situation: Situation,
  until?: number,
): Inputs {
  const at = Math.min(time, situation.now);
  const taken = new Map(inputs.sheets.map((sheet) => [sheet.digest, sheet.at]));
  const [warnings, repeated, reports] = [[] as string[], [] as string[], [] as PlacedReport[]];
  const fresh = sheets.filter(({ fingerprint, source, places, namesParts, reports: rows }) => {
    const takenAt = taken.get(fingerprint);
    if (takenAt !== undefined && isRepeatedRequest(inputs.instance, takenAt, at)) {
      warnings.push(`${source} is passed over, because a sheet with the same figures has just been taken.`);
      return false;
    }
    if (takenAt !== undefined) repeated.push(source);
    taken.set(fingerprint, at);
    rows.forEach((report, index) => {
      const placeOf = (field: string): string => `${source}, ${places?.[index] ?? `report ${index + 1}`}, ${field}`;
      reports.push({ report, source, placeOf, namesPart: namesParts, takenAt });
    });
    return true;
  });

  const ask = new ProgressQuestions(inputs.instance);
  const recent = [...taken].filter(([, last]) => last + daysIn(inputs.instance, DAYS_SHEETS_ARE_KEPT) > at);
  const noted = {
    ...withNotes(inputs, { warnings }),
    sheets: recent.slice(-MOST_SHEETS).map(([digest, last]) => ({ digest, at: last })),
    repeatedSheets: [...inputs.repeatedSheets, ...repeated],
    blanks: [
      ...inputs.blanks,
      ...fresh.flatMap(({ source, blanks = [] }) => blanks.map((blank) => ({ ...blank, source, at }))),
    ],
  };
  const reported = takeReports(
    noted,
    reports,
    { source: sheets.at(0)?.source ?? '', at, until, isTable: true },
    situation,
  );
  const doubts = fresh.flatMap(({ source, doubts: some = [] }) =>
    some.flatMap((doubt) => {
      const order = reported.ledger.find(doubt.taken.order);
      return order && doubt.taken.plant !== undefined ? [ask.runningTotals(source, order, doubt)] : [];
    }),
  );
  return { ...reported, doubts: [...reported.doubts, ...doubts] };
}
