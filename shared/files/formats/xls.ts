import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { type Fault, InputError } from '../../model/faults.js';
import { type InputFile, refusal } from '../input-file.js';
import { type HeldSheet, sheetOf } from './held-sheets.js';
import type { Sheet } from './sheet.js';

export type XlsReply = { sheets: HeldSheet[] } | { faults: readonly Fault[] };

const MOST_MEGABYTES = 1024;
const MOST_SECONDS = 120;

/**
 * The sheets of a workbook in Excel's old binary format. SheetJS trusts the sizes that a file states, so it runs
 * in a worker, where a damaged file can use up only so much memory and time.
 */
export async function xlsSheets(file: InputFile): Promise<Sheet[]> {
  const worker = new Worker(createRequire(import.meta.url).resolve('#xls-worker'), {
    workerData: { name: file.name, content: file.content },
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MOST_MEGABYTES },
    // SheetJS prints a line for each record that it does not know.
    stdout: true,
    stderr: true,
  });
  const tooMuch = (limit: string): InputError =>
    refusal(file.name, `is damaged, or cannot be read in ${limit}: save it as .xlsx or as CSV`);
  let timer: NodeJS.Timeout | undefined;
  try {
    const reply = await new Promise<XlsReply>((resolve, reject) => {
      timer = setTimeout(() => reject(tooMuch(`${MOST_SECONDS} seconds`)), 1000 * MOST_SECONDS);
      worker.on('message', resolve).on('error', (error: NodeJS.ErrnoException) => {
        reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooMuch(`${MOST_MEGABYTES} MB of memory`) : error);
      });
    });
    if ('faults' in reply) throw new InputError([...reply.faults]);
    return reply.sheets.map((sheet) => sheetOf(file.name, sheet));
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
