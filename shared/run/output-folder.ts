import { access, constants, mkdir } from 'node:fs/promises';
import { InputError } from '../model/faults.js';

/** Makes the folder before a search begins, so that no long search ends with nowhere to put its plan. */
export async function claimOutputFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    const cause = ['EEXIST', 'ENOTDIR'].includes(code) ? 'a file is in the way' : `it cannot be written (${code})`;
    throw new InputError([{ at: folder, cause: `cannot be the folder for the results: ${cause}` }]);
  }
}
