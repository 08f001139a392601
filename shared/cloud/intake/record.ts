import { z } from 'zod';
import { parseChanges } from '../../model/change.js';
import { InputError, quote } from '../../model/faults.js';
import { jsonText } from '../../model/json-text.js';
import { LIMITS } from '../../model/limits.js';
import { member, parseShape } from '../../model/shape.js';
import { listAll } from '../../storage/bucket.js';
import { findCurrent, OPEN_DAYS } from '../state/change-log.js';
import type { Cloud } from '../cloud.js';
import type { ChangeRecord } from '../state/documents.js';
import {
  changesPrefix,
  entryOf,
  guessInboxFile,
  instancesPrefix,
  nearestName,
  parseName,
  stampOf,
} from '../state/layout.js';
import { closeStatus, findStatus, openStatus, refusal } from '../state/status.js';
import { ensureReplan } from '../ordering/turns.js';

export const changeIdSchema = z.string().regex(/^\w[\w.-]{0,99}$/, 'must be 1 to 100 letters, digits, "_", "." or "-"');

const retireSchema = z.strictObject({
  version: z.literal(1).optional(),
  name: z.string(),
  /** The sender's own id. An event that repeats one is ignored, so sending again is safe. */
  id: changeIdSchema.optional(),
});
const changesSchema = retireSchema.extend({ changes: z.unknown(), now: z.number().min(0).max(LIMITS.time).optional() });

export interface ChangeEvent {
  kind: 'changes' | 'retire';
  id: string;
  time: string;
  detail: unknown;
}

/** Takes a change event. One that is malformed gets a receipt that says so, and is not recorded. */
export async function recordEvent(cloud: Cloud, event: ChangeEvent): Promise<void> {
  const { kind, time, detail } = event;
  const given = member(detail, 'name');
  const name = nearestName(typeof given === 'string' ? given : '');
  const subject = { name, id: changeIdSchema.safeParse(member(detail, 'id')).data ?? event.id, kind, time };
  try {
    const request = parseDetail(kind, detail);
    const earlier = await findStatus(cloud.bucket, subject);
    if (earlier && earlier.time !== time) return;
    await recordChange(cloud, { version: 1, ...subject, recordedAt: new Date().toISOString(), ...request });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A status that stands belongs to a sound event with the same id.
    if (!(await findStatus(cloud.bucket, subject))) await closeStatus(cloud.bucket, subject, refusal(error));
  }
}

type Request<Record = ChangeRecord> = Record extends { kind: ChangeEvent['kind'] }
  ? Omit<Record, 'version' | 'name' | 'id' | 'time' | 'recordedAt'>
  : never;

/** Throws an InputError with every fault. */
export function parseDetail(kind: ChangeEvent['kind'], detail: unknown): Request {
  if (kind === 'retire') {
    parseName(parseShape(retireSchema, detail, 'detail').name);
    return { kind };
  }
  const { name, changes, now } = parseShape(changesSchema, detail, 'detail');
  parseName(name);
  return { kind, changes: parseChanges(changes, 'detail.changes'), now };
}

/** Adds to a network's log, and sees to it that a replan follows. Safe to repeat from any point. */
export async function recordChange(cloud: Cloud, record: ChangeRecord): Promise<void> {
  const { bucket } = cloud;
  const { name } = record;
  const entry = entryOf(record);
  await bucket.writeIf(changesPrefix(name) + entry, jsonText(record), undefined);

  const current = await findCurrent(bucket, name);
  const refuse = (cause: string): Promise<void> =>
    closeStatus(bucket, record, refusal(new InputError([{ at: '', cause }])));
  if (!current) {
    // The first plan starts a replan for whatever it finds in the log.
    const uploads = (await listAll(bucket, instancesPrefix(name))).map(guessInboxFile);
    const isExpected = uploads.some((file) => file.kind === 'plan' && file.name === name);
    if (isExpected) await openStatus(bucket, record, 'It waits for the network’s first plan.');
    else await refuse(`there is no network ${quote(name)}: upload a whole instance first`);
  } else if (entry < stampOf(current.horizon)) {
    await refuse(`its time lies more than ${OPEN_DAYS} days before the latest change to the plan`);
  } else if (!current.settled.some((settled) => settled.entry === entry)) {
    await openStatus(bucket, record);
    await ensureReplan(cloud, name);
  }
}
