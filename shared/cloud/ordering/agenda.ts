import type { Bucket } from '../../storage/bucket.js';
import { readRecords } from '../state/change-log.js';
import { type Claim, takenBy } from './claim.js';
import type { ChangeRecord, Outcome, Upload } from '../state/documents.js';
import { idOfEntry, stampOf } from '../state/layout.js';
import { inOrder, isTied } from './event-time.js';
import { mayCure } from './targets.js';

/** One record that a replan has to judge. */
export interface Item {
  record: ChangeRecord;
  /** Records with a later time that the plan already holds. Empty unless this one came late. */
  later: ChangeRecord[];
  /** Records of its second that come before it only because they arrived first. */
  tied: ChangeRecord[];
  /** Set where the record is out of the question, whatever it says. */
  outcome?: Outcome & { isRepeat?: boolean };
}

/** What a replan has to deal with, in the order in which it takes effect. */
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
  const retried = curableBy(taken, await settledSince('refused'));

  const seen = new Set(settled.filter(({ state }) => state === 'done').map(({ entry }) => idOfEntry(entry)));
  let retirement = retiredAt;
  return [...taken, ...retried].sort(inOrder).map((record): Item => {
    const later = applied.filter((other) => inOrder(other, record) > 0).sort(inOrder);
    const tied = [...applied, ...taken].filter((other) => isTied(other, record) && inOrder(other, record) < 0);
    const item = (outcome?: Item['outcome']): Item => ({ record, later, tied, outcome });

    if (seen.has(record.id)) return item({ state: 'superseded', reason: 'Its id was used before.', isRepeat: true });
    if (precedes(record, origin))
      return item({ state: 'superseded', reason: `A whole instance was uploaded after it: ${origin.runId}.` });
    if (retirement !== undefined)
      return item({ state: 'refused', reason: `The network was retired at ${retirement}. An upload revives it.` });
    seen.add(record.id);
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

/**
 * The refused records that get another try. An update may have been refused only because the event that adds its
 * order was still on its way, and the update may in turn be what another one lacked.
 */
function curableBy(taken: ChangeRecord[], refused: ChangeRecord[]): ChangeRecord[] {
  const cures = [...taken];
  for (const record of refused.toSorted(inOrder)) {
    const isSentAgain = taken.some(({ id }) => id === record.id);
    const helps = (cure: ChangeRecord): boolean =>
      (inOrder(cure, record) < 0 || isTied(cure, record)) && mayCure(cure, record);
    if (!isSentAgain && cures.some(helps)) cures.push(record);
  }
  return cures.slice(taken.length);
}
