import type { InputFile } from '../files/input-file.js';
import type { LoadedInstance, ReadOptions } from '../files/loaded.js';
import { readProgress } from '../files/progress/read-progress.js';
import { readInstance } from '../files/read-instance.js';
import { type OrderBookOptions, readOrderBook } from '../files/read-order-book.js';
import type { Instance, Order } from '../model/instance/instance.js';
import type { Plan } from '../model/plan/plan.js';
import type { ReadSettings } from '../model/settings/read-settings.js';
import type { Batch, OrderBook, Standing } from '../replan/inputs/batch.js';

/* Each of these turns a file into a batch for a replan, or throws an InputError. */

/** A book's names and routes depend on the network, so it is read inside a batch's `read`, when its turn has come. */
export async function readBookBatch(
  file: InputFile,
  { instance, offPlan }: Standing,
  options?: OrderBookOptions,
): Promise<OrderBook & { source: string; orders: Order[] }> {
  const { instance: read, ...notes } = await readOrderBook(file, instance, {
    ...options,
    shipped: offPlan,
    underway: true,
  });
  return { source: file.name, orders: read.orders, ...notes };
}

/** `followed` is the plan that the shop floor has been following, and its instance. */
export async function readProgressBatch(
  file: InputFile,
  followed: { instance: Instance; plan: Plan },
  options?: ReadSettings,
): Promise<Batch> {
  return { source: file.name, ...(await readProgress(file, followed, options)) };
}

export async function readNetworkBatch(file: InputFile, options?: ReadOptions): Promise<Batch> {
  return networkBatch(file.name, await readInstance(file, { ...options, withoutOrders: true, underway: true }));
}

export function networkBatch(source: string, { instance, warnings }: LoadedInstance): Batch {
  return { source, network: instance, warnings };
}
