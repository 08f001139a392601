import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../../model/faults.js';
import { type Bucket, listAll } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { isInboxFile, subjectOfArrival, takeArrival } from '../intake/ingest.js';
import {
  type Arrival,
  type Arrivals,
  findArrivals,
  isSameWrite,
  noteArrival,
  updateArrival,
} from '../state/arrivals.js';
import { findCurrent, inParallel } from '../state/change-log.js';
import { FOLDERS, guessInboxFile, uploadId } from '../state/layout.js';
import { findUpload, listUploadsAround } from '../state/lookup.js';
import { closeStatus, findStatus } from '../state/status.js';
import { concludeUnheard } from '../steps/conclude.js';
import type { UploadChecks } from '../steps/run-steps.js';
import type { Troubles } from './troubles.js';

/** A file that ends the function each time must not do so for ever. */
const MOST_TRIES = 3;
/** Long enough for the second in which a file was written to be over. */
const SETTLING_MILLISECONDS = 1500;

/** Takes the files whose event was lost or whose ingest gave up, and follows each upload until its status is final. */
export async function sweepInbox(cloud: Cloud, checks: UploadChecks, troubles: Troubles): Promise<void> {
  const { bucket } = cloud;
  const files = (await listAll(bucket, FOLDERS.inbox)).filter(isInboxFile);
  await inParallel(files, (key) => troubles.tolerate(key, () => noteIfNew(bucket, key)));

  const open: Arrival[] = [];
  await inParallel(await listAll(bucket, FOLDERS.arrivals), (key) =>
    troubles.tolerate(key, async () => {
      const arrivals = (await findDocument<Arrivals>(bucket, key))?.arrivals ?? [];
      open.push(...arrivals.filter(({ stage }) => stage !== 'closed'));
    }),
  );
  // One at a time, since a file may need all of the memory.
  for (const arrival of open.sort((a, b) => Date.parse(a.upload.time) - Date.parse(b.upload.time)))
    await troubles.tolerate(arrival.upload.key, () =>
      arrival.stage === 'noted' ? takeAgain(cloud, arrival, checks) : follow(cloud, arrival),
    );
}

async function noteIfNew(bucket: Bucket, key: string): Promise<void> {
  const file = await bucket.describe(key);
  const known = (await findArrivals(bucket, key)).map(({ upload }) => upload);
  if (!file || known.some((upload) => isSameWrite(upload, file))) return;
  if (Date.now() - Date.parse(file.time) < SETTLING_MILLISECONDS) {
    await setTimeout(SETTLING_MILLISECONDS);
    const again = await bucket.describe(key);
    if (!again || !isSameWrite(again, file)) return;
  }

  // A file that was taken before arrivals were noted has only its status, or its plan, to show for it.
  const { name } = guessInboxFile(key);
  const status = await findUpload(bucket, name, file, await listUploadsAround(bucket, name, Date.parse(file.time)));
  const origin = (await findCurrent(bucket, name))?.origin;
  if (status?.upload) {
    const stage = status.state === 'running' ? 'noted' : 'closed';
    await noteArrival(bucket, { runId: status.id, upload: status.upload, stage });
  } else if (origin && isSameWrite(origin, file)) {
    await noteArrival(bucket, { runId: origin.runId, upload: file, stage: 'closed' });
  } else {
    // This is the key's latest write, but an upload in parts is dated by its first part.
    const time = known.map((upload) => upload.time).reduce((a, b) => (a > b ? a : b), file.time);
    const upload = { ...file, time };
    await noteArrival(bucket, { runId: uploadId(upload), upload, stage: 'noted' });
  }
}

/** An ingest may be at work on it too, which does no harm. It stays noted, so that its event can be replayed. */
async function takeAgain(cloud: Cloud, arrival: Arrival, checks: UploadChecks): Promise<void> {
  const { tries = 0 } = arrival;
  const fail = (cause: string): Promise<void> => {
    const reason = `The file could not be taken from the inbox: ${cause}`;
    return closeStatus(cloud.bucket, subjectOfArrival(arrival), { state: 'failed', reason });
  };
  if (tries >= MOST_TRIES) return fail('each try ran out of time or memory.');
  await updateArrival(cloud.bucket, arrival, { tries: tries + 1 });
  await takeArrival(cloud, arrival, checks).catch((error: unknown) => fail(messageOf(error)));
}

/** What has gone into a network's log is followed there. */
async function follow(cloud: Cloud, arrival: Arrival): Promise<void> {
  const subject = subjectOfArrival(arrival);
  const { kind, name } = subject;
  if ((kind === 'plan' || kind === 'study') && (await findStatus(cloud.bucket, subject))?.state === 'running') {
    const job = { kind, name, runId: arrival.runId };
    if (await cloud.start(job)) return;
    await concludeUnheard(cloud, job);
  }
  await updateArrival(cloud.bucket, arrival, { stage: 'closed' });
}
