import { setTimeout } from 'node:timers/promises';
import { type Bucket, listAll } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { inParallel } from '../state/change-log.js';
import type { Status } from '../state/documents.js';
import { FOLDERS } from '../state/layout.js';
import { findStatus, type Notice } from '../state/status.js';

/** The rest are told the next time. */
const MOST_NOTICES = 5000;
/** A burst that does not end in this time is told in parts. */
const PATIENCE_SECONDS = 60;
/** A notice is written before its status. If that has not followed in a day, it never will. */
const STALE_MILLISECONDS = 86_400_000;

/** Tells people, in one message, of all that has happened since the last. A crash may repeat it, and never loses it. */
export async function notifyPeople(cloud: Cloud, tell: (news: Status[]) => Promise<void>): Promise<void> {
  const { bucket } = cloud;
  const keys = (await listOnceQuiet(bucket, cloud.settings.mergeSeconds)).slice(0, MOST_NOTICES);
  const news: Status[] = [];
  const dealtWith: string[] = [];
  await inParallel(keys, async (key) => {
    const notice = await findDocument<Notice>(bucket, key);
    if (!notice) return;
    const status = await findStatus(bucket, notice);
    const isEarly = !status || (status.state !== notice.state && status.updatedAt < notice.updatedAt);
    if (isEarly && Date.now() - Date.parse(notice.updatedAt) < STALE_MILLISECONDS) return;
    // One whose status has moved on, such as a refusal that a late event has cured, is no news.
    if (status?.state === notice.state) news.push(status);
    dealtWith.push(key);
  });
  if (news.length > 0) await tell(news.sort((a, b) => a.updatedAt.localeCompare(b.updatedAt)));
  await inParallel(dealtWith, (key) => bucket.remove(key));
}

async function listOnceQuiet(bucket: Bucket, quietSeconds: number): Promise<string[]> {
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  for (let before = 0; ;) {
    const keys = await listAll(bucket, FOLDERS.notices);
    if (keys.length === before || Date.now() >= deadline) return keys;
    before = keys.length;
    await setTimeout(Math.min(quietSeconds, PATIENCE_SECONDS) * 1000);
  }
}
