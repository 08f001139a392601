import { InputError } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { jsonText } from '../../model/json-text.js';
import { member } from '../../model/shape.js';
import { readDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { isAhead, mustNotBeAhead, refusalAhead } from '../ordering/event-time.js';
import { describeWait, ensureReplan } from '../ordering/turns.js';
import { findCurrent, TOO_LATE } from '../state/change-log.js';
import type { ChangeRecord, Current, Status } from '../state/documents.js';
import { changesPrefix, entryOf, nearestName, resultKey, stampOf } from '../state/layout.js';
import { closeStatus, findStatus, openStatus, refusal, refusalFor } from '../state/status.js';
import { changeIdSchema, parseDetail, type RequestKind } from './requests.js';
import { isHopeless, noNetwork } from './waiting.js';

export interface ChangeEvent {
  kind: RequestKind;
  id: string;
  time: string;
  detail: unknown;
}

/** Takes an event from the bus. One that is malformed gets a receipt that says so, and is not recorded. */
export async function recordEvent(cloud: Cloud, event: ChangeEvent): Promise<void> {
  const { kind, time, detail } = event;
  const given = member(detail, 'name');
  const name = nearestName(typeof given === 'string' ? given : '');
  const subject = { name, id: changeIdSchema.safeParse(member(detail, 'id')).data ?? event.id, kind, time };
  const earlier = await findStatus(cloud.bucket, subject);
  if (earlier && isRepeatOf(earlier, time, cloud)) return;
  try {
    const request = parseDetail(kind, detail);
    await recordChange(cloud, { version: 1, ...subject, recordedAt: new Date().toISOString(), ...request });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Any other status that stands belongs to a sound event with the same id.
    if (!earlier || earlier.state === 'refused') await closeStatus(cloud.bucket, subject, refusal(error));
  }
}

/** Adds to a network's log, and sees to it that a replan follows. Safe to repeat from any point. */
export async function recordChange(cloud: Cloud, record: ChangeRecord): Promise<void> {
  const { bucket, settings } = cloud;
  const { name } = record;
  if (await isRefusedAhead(cloud, record)) return closeStatus(bucket, record, refusalAhead(record, settings));

  const entry = entryOf(record);
  await bucket.writeIf(changesPrefix(name) + entry, jsonText(record), undefined);
  const isSettledIn = ({ settled }: Current): boolean => settled.some((one) => one.entry === entry);
  const before = await findCurrent(bucket, name);
  if (before && isSettledIn(before)) return;
  await openStatus(bucket, record, before ? await describeWait(cloud, name) : 'It waits for the network’s first plan.');

  // A run that publishes from here on finds the entry, and takes it or refuses it.
  if (!before) {
    if (await isHopeless(bucket, name)) await closeStatus(bucket, record, refusalFor(noNetwork(name)));
  } else if (entry < stampOf(before.horizon)) await closeStatus(bucket, record, refusalFor(TOO_LATE));
  else await ensureReplan(cloud, name);
}

/**
 * An event with the time of its receipt is a second delivery, which finishes what the first may have left undone.
 * But one that was refused for its date must not get in because time has since caught up with it.
 */
function isRepeatOf(earlier: Status, time: string, { settings }: Cloud): boolean {
  if (earlier.state !== 'refused') return earlier.time !== time;
  return earlier.time === time && isAhead({ time, recordedAt: earlier.updatedAt }, settings);
}

/** Where there is no plan to tell by, the replan decides. */
async function isRefusedAhead({ bucket, settings }: Cloud, record: ChangeRecord): Promise<boolean> {
  const current = isAhead(record, settings) && (await findCurrent(bucket, record.name));
  return !!current && mustNotBeAhead(record, await readDocument<Instance>(bucket, resultKey(current, 'instance.json')));
}
