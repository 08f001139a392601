import { type Bucket, type Pin, updateDocument } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Upload } from './documents.js';
import { arrivalsKey } from './layout.js';

/** One write to the inbox that the stack has heard of. Its event and the sweep agree here on the run that it gets. */
export interface Arrival {
  runId: string;
  upload: Upload;
  /** `taken`: ingest is through with it. `closed`: the sweep need not look at it again. */
  stage: 'noted' | 'taken' | 'closed';
  /** How often the sweep has tried to take it. */
  tries?: number;
}

/** A file under arrivals/: the latest writes to one key of the inbox, in the order in which they were noted. */
export interface Arrivals {
  version: 1;
  key: string;
  arrivals: Arrival[];
}

/** Older ones go once they are closed. Their statuses still keep a repeated event from doing harm. */
const MOST_CLOSED = 20;

export async function findArrivals(bucket: Bucket, key: string): Promise<Arrival[]> {
  return (await findDocument<Arrivals>(bucket, arrivalsKey(key)))?.arrivals ?? [];
}

/** Resolves to the first note that was made of this write. */
export async function noteArrival(bucket: Bucket, arrival: Arrival): Promise<Arrival> {
  const { key } = arrival.upload;
  const isSame = ({ upload }: Arrival): boolean => isSameWrite(upload, arrival.upload);
  const noted = await updateDocument<Arrivals>(bucket, arrivalsKey(key), (standing) => {
    const known = standing?.arrivals ?? [];
    if (known.some(isSame)) return undefined;
    const kept = known.filter(({ stage }, index) => stage !== 'closed' || index >= known.length - MOST_CLOSED);
    return { version: 1, key, arrivals: [...kept, arrival] };
  });
  return noted?.arrivals.find(isSame) ?? arrival;
}

export async function updateArrival(
  bucket: Bucket,
  { runId, upload }: Arrival,
  fields: Partial<Pick<Arrival, 'stage' | 'tries'>>,
): Promise<void> {
  await updateDocument<Arrivals>(
    bucket,
    arrivalsKey(upload.key),
    (standing) =>
      standing && {
        ...standing,
        arrivals: standing.arrivals.map((one) => (one.runId === runId ? { ...one, ...fields } : one)),
      },
  );
}

type Write = Pin & Pick<Upload, 'sequencer'>;

/** The same content may be written twice, so all that both sides know of a write must agree. */
export function isSameWrite(a: Write, b: Write): boolean {
  return (['key', 'etag', 'versionId', 'sequencer'] as const).every(
    (field) => !a[field] || !b[field] || a[field] === b[field],
  );
}
