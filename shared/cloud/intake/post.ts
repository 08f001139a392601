import { findCurrent } from '../state/change-log.js';
import type { Cloud } from '../cloud.js';
import { isUpdate, parseInboxKey } from '../state/layout.js';
import { readUpdate } from '../revising/read-update.js';
import { readPublished } from '../state/published.js';
import type { UploadChecks } from '../steps/run-steps.js';

/** Checks a file before it goes into the inbox, so that its sender hears of every fault at once. Throws an InputError. */
export async function checkPosted(
  cloud: Pick<Cloud, 'bucket' | 'settings'>,
  key: string,
  content: Uint8Array,
  checks: UploadChecks,
): Promise<void> {
  const { kind, name } = parseInboxKey(key);
  const file = { name: key, content };
  if (!isUpdate(kind)) {
    await checks[kind].check(cloud, name, file);
    return;
  }
  // With no plan yet, the file's status will say whether there is a network to wait for.
  const current = await findCurrent(cloud.bucket, name);
  if (current) await readUpdate(kind, file, await readPublished(cloud.bucket, current), cloud.settings);
}
