import { createHash } from 'node:crypto';
import { parseChanges, type ProgressSheet } from '../../model/change/change.js';
import type { Fault } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { ANY } from '../../model/instance/unlisted.js';
import { LIMITS } from '../../model/limits.js';
import type { Plan } from '../../model/plan/plan.js';
import { WORK_SHEET } from '../../model/plan/work-sheet.js';
import type { ReadSettings } from '../../model/settings/read-settings.js';
import { openSheets } from '../formats/open-sheets.js';
import { formatOf, type InputFile, refusal } from '../input-file.js';
import { loadFile } from '../load.js';
import { ColumnReader } from '../tables/column-reader.js';
import { Findings } from '../tables/findings.js';
import { csvHints, givenSettings, soundSettings } from '../tables/reading.js';
import type { Table } from '../tables/table.js';
import { PlannedWork } from './planned-work.js';
import { isProgressHeader, readProgressTable } from './progress-table.js';
import type { Reading } from './reading.js';
import { readWorkList } from './work-list.js';

export interface LoadedProgress {
  /** One for each table or work list that has a figure filled in. */
  sheets: ProgressSheet[];
  warnings: string[];
}

/** A line may have a lot, and so a row, at several plants. */
const ROW_LIMIT = { most: 2 * LIMITS.lines, of: 'reports' };

/** Reads a progress table, or the work lists of a plan.xlsx that sites have filled in. `run` is the plan that they follow. */
export async function loadProgress(
  path: string,
  run: { instance: Instance; plan: Plan },
  options?: ReadSettings,
): Promise<LoadedProgress> {
  return readProgress(await loadFile(path), run, options);
}

/** Throws an InputError with every fault. Whether the orders, products and plants exist is for the replan to judge. */
export async function readProgress(
  file: InputFile,
  { instance, plan }: { instance: Instance; plan: Plan },
  options: ReadSettings = {},
): Promise<LoadedProgress> {
  if (formatOf(file) === 'json') throw refusal(file.name, 'is JSON, not a table: give it as a list of changes');
  const [given, stored] = [givenSettings(options), soundSettings(instance.settings)];
  const findings = new Findings();
  const passedOver: Fault[] = [];
  const reading: Reading = {
    passOver: (fault) => passedOver.push(fault),
    work: new PlannedWork(instance, plan),
    findings,
    dateOrder: given.dateOrder,
    readerOf: (table: Table) => new ColumnReader(instance, { given, stored, tables: [table] }, findings),
  };
  const expected = instance.plants.map(({ id }) => id);
  const hints = { ...csvHints(given, stored, findings), expected, isHeader: isProgressHeader };

  const sheets: ProgressSheet[] = [];
  let hasTable = false;
  for (const sheet of (await openSheets(file, hints)).filter(({ hidden }) => !hidden)) {
    await findings.attempt(async () => {
      const grid = await sheet.read(ROW_LIMIT);
      const found = readWorkList(sheet.at, grid, reading) ?? readProgressTable(sheet.at, grid, reading);
      hasTable ||= found !== undefined;
      if (!found?.reports.length) return;
      sheets.push({
        source: sheet.at,
        fingerprint: createHash('sha256').update(JSON.stringify(found.content)).digest('hex').slice(0, 16),
        reports: found.reports.map(({ report }) => report),
        places: found.reports.map(({ row }) => `row ${row}`),
        ...(found.namesParts && { namesParts: true }),
        ...(found.blanks?.length ? { blanks: found.blanks } : {}),
        ...(found.doubts?.length ? { doubts: found.doubts } : {}),
      });
    });
  }
  // With no sound row at all, it is more likely the wrong file or the wrong column.
  for (const { at, cause } of passedOver) {
    if (sheets.length === 0) findings.fault(at, cause);
    else findings.warn(at, `${cause}. The row is passed over`);
  }
  findings.throwFaults();
  if (!hasTable) {
    const columns = `"Order", and "${WORK_SHEET.made}" or "${WORK_SHEET.shipped}"`;
    throw refusal(file.name, `has no work list of a plan.xlsx, and no table with the columns ${columns}`);
  }
  // A report has the limits of any change, such as on the length of an id. Only its plant may be left to the replan.
  for (const { reports, source } of sheets)
    parseChanges(
      reports.map((report) => ({ ...report, plant: report.plant ?? ANY })),
      source,
    );
  if (sheets.length === 0) findings.warn(file.name, 'reports no progress');
  return { sheets, warnings: findings.warnings };
}
