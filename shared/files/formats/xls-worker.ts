import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../model/faults.js';
import type { InputFile } from '../input-file.js';
import { readXls } from './xls-cells.js';
import type { XlsReply } from './xls.js';

function replyTo(file: InputFile): XlsReply {
  try {
    return { sheets: readXls(file) };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}

parentPort?.postMessage(replyTo(workerData as InputFile));
