import type { InputFile } from '../../files/input-file.js';
import type { LoadedInstance } from '../../files/loaded.js';
import { readOrderBook } from '../../files/read-order-book.js';
import type { Instance } from '../../model/instance.js';
import type { Plan } from '../../model/plan.js';
import type { Bucket } from '../../storage/bucket.js';
import { readDocument } from '../../storage/storage.js';
import { networkForBook } from '../../replan/order-book.js';
import type { Current } from './documents.js';
import { resultKey } from './layout.js';

/** A network's current plan, and the instance that it is for. */
export interface Published {
  instance: Instance;
  previous: Plan;
}

export async function readPublished(bucket: Bucket, current: Current): Promise<Published> {
  return {
    instance: await readDocument<Instance>(bucket, resultKey(current, 'instance.json')),
    previous: await readDocument<Plan>(bucket, resultKey(current, 'plan.json')),
  };
}

export function readBookFor({ instance, previous }: Published, file: InputFile): Promise<LoadedInstance> {
  return readOrderBook(file, networkForBook(instance, previous), { underway: true });
}
