import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError, messageOf } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import { LIMITS } from '../model/limits.js';
import { sumOf } from '../model/numbers.js';
import { parsePlan, type Plan } from '../model/plan/plan.js';
import { member } from '../model/shape.js';
import { type InputFolder, isCsvName } from './formats/open-sheets.js';
import { checkFileSize, checkUnpackedSize, type InputFile, refusal } from './input-file.js';
import type { LoadedInstance, ReadOptions } from './loaded.js';
import { readInstance } from './read-instance.js';
import { readJson } from './read-json.js';
import { type OrderBookOptions, readOrderBook } from './read-order-book.js';

export interface LoadOptions extends Omit<ReadOptions, 'orders' | 'dueIfAbsent'> {
  /** The path of an order book that takes the place of the instance's orders. */
  orders?: string;
}

/** Reads an instance from a file, or from a folder of CSV files. Throws an InputError with every fault. */
export async function loadInstance(path: string, { orders, ...options }: LoadOptions = {}): Promise<LoadedInstance> {
  const isFolder = (await explained(path, () => stat(path))).isDirectory();
  return readInstance(await (isFolder ? loadFolder(path) : loadFile(path)), {
    ...options,
    orders: orders === undefined ? undefined : await loadFile(orders),
  });
}

/** The network with the orders of the order book at `path` in place of its own. */
export async function loadOrderBook(
  path: string,
  network: Instance,
  options?: OrderBookOptions,
): Promise<LoadedInstance> {
  return readOrderBook(await loadFile(path), network, options);
}

export async function loadPlan(path: string): Promise<Plan> {
  const data = readJson(await loadFile(path, LIMITS.planBytes), {}, LIMITS.planBytes);
  if (member(data, 'plants') ?? member(data, 'attempts'))
    throw refusal(path, 'is not a plan: give the plan.json of a run');
  return parsePlan(data, path);
}

export function loadFile(path: string, mostBytes: number = LIMITS.fileBytes): Promise<InputFile> {
  return explained(path, async () => {
    checkFileSize(path, (await stat(path)).size, mostBytes);
    // A pipe states no size, so the reading itself stops just past the limit.
    const pieces = (await createReadStream(path, { end: mostBytes }).toArray()) as Buffer[];
    const content = Buffer.concat(pieces);
    checkFileSize(path, content.length, mostBytes);
    return { name: path, content };
  });
}

function loadFolder(folder: string): Promise<InputFolder> {
  return explained(folder, async () => {
    const paths = (await readdir(folder))
      .filter(isCsvName)
      .sort()
      .map((name) => join(folder, name));
    checkUnpackedSize(
      folder,
      sumOf(await Promise.all(paths.map((path) => stat(path))), ({ size }) => size),
    );
    return {
      // "." names no instance.
      name: /(^|[/\\])\.\.?[/\\]?$/.test(folder) ? resolve(folder) : folder,
      files: paths.map((name) => ({ name, load: async () => (await loadFile(name)).content })),
    };
  });
}

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function explained<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(path, `cannot be read: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`);
  }
}
