import type { Bucket } from '../../storage/bucket.js';
import { readRecords } from '../state/change-log.js';
import { type Claim, takenBy } from './claim.js';
import { type ChangeRecord, compareMoments, type Outcome, type Upload } from '../state/documents.js';
import { idOfEntry, stampOf } from '../state/layout.js';
import { changesOf, targetOf } from './late-changes.js';

/** One record that a replan has to judge. */
export interface Item {
  record: ChangeRecord;
  /** Records with a later time that the plan already holds. Empty unless this one came late. */
  later: ChangeRecord[];
  /** Set where the record is out of the question, whatever it says. */
  outcome?: Outcome & { isRepeat?: boolean };
}

/** What a replan has to deal with, in order of event time. Within one second, that is the order of arrival. */
export async function agendaOf(bucket: Bucket, claim: Claim): Promise<Item[]> {
  const { name, settled, origin, retiredAt } = claim.base;
  const taken = await readRecords(bucket, name, takenBy(claim));
  if (taken.length === 0) return [];
  const settledSince = (state: Outcome['state']): Promise<ChangeRecord[]> => {
    const entries = settled.filter((one) => one.state === state && one.entry > stampOf(taken[0].time));
    return readRecords(
      bucket,
      name,
      entries.map(({ entry }) => entry),
    );
  };
  const applied = await settledSince('done');
  const retried = (await settledSince('refused')).filter((refused) => taken.some((late) => mayCure(late, refused)));

  const seen = new Set(settled.map(({ entry }) => idOfEntry(entry)));
  for (const { id } of retried) seen.delete(id);
  let retirement = retiredAt;
  return [...taken, ...retried].sort(inOrder).map((record): Item => {
    const later = applied.filter((other) => compareMoments(other, record) > 0).sort(inOrder);
    const item = (outcome?: Item['outcome']): Item => ({ record, later, outcome });

    if (seen.has(record.id)) return item({ state: 'superseded', reason: 'Its id was used before.', isRepeat: true });
    seen.add(record.id);
    if (precedes(record, origin))
      return item({ state: 'superseded', reason: `A whole instance was uploaded after it: ${origin.runId}.` });
    if (retirement !== undefined)
      return item({ state: 'refused', reason: `The network was retired at ${retirement}. An upload revives it.` });
    if (record.kind !== 'retire') return item();
    retirement = record.time;
    return item({ state: 'done' });
  });
}

const CLOCK_SKEW = 3_600_000;

/** One that was dated in the future goes by its arrival, or no upload could ever put a mistyped year right. */
function precedes(record: ChangeRecord, upload: Upload): boolean {
  const [dated, arrived, uploaded] = [record.time, record.recordedAt, upload.time].map(Date.parse);
  return dated < uploaded || (dated > arrived + CLOCK_SKEW && arrived < uploaded && uploaded <= Date.now());
}

function inOrder(a: ChangeRecord, b: ChangeRecord): number {
  return compareMoments(a, b) || Date.parse(a.recordedAt) - Date.parse(b.recordedAt);
}

/** An update may have been refused only because the event that adds its order was still on its way. */
function mayCure(late: ChangeRecord, refused: ChangeRecord): boolean {
  const targets = new Set(changesOf(late).map(targetOf));
  const isRelated = changesOf(refused).some((change) => late.kind === 'orders' || targets.has(targetOf(change)));
  return isRelated && compareMoments(late, refused) < 0;
}
