import { DateTime } from 'luxon';
import type { Instance } from '../../model/instance/instance.js';
import { LIMITS } from '../../model/limits.js';
import { rounded } from '../../model/numbers.js';
import type { Timeline } from '../../model/time/timeline.js';
import type { StackSettings } from '../cloud.js';
import { type ChangeRecord, compareMoments, type Outcome } from '../state/documents.js';
import { refusalFor } from '../state/status.js';

type Dated = Pick<ChangeRecord, 'time' | 'recordedAt'>;

/**
 * The order in which records take effect. Within one second it is the order that their sender stated, or else that of
 * their arrival. `dueline send` states the milliseconds on its clock, so its events also fit in among the others.
 */
export function inOrder(a: ChangeRecord, b: ChangeRecord): number {
  const placeOf = ({ sequence, recordedAt }: ChangeRecord): number => sequence ?? Date.parse(recordedAt);
  return compareMoments(a, b) || placeOf(a) - placeOf(b) || Date.parse(a.recordedAt) - Date.parse(b.recordedAt);
}

/** Whether nothing but their arrival says which of two records came first. */
export function isTied(a: ChangeRecord, b: ChangeRecord): boolean {
  const isStated = a.sequence !== undefined && b.sequence !== undefined && a.sequence !== b.sequence;
  return compareMoments(a, b) === 0 && !isStated;
}

/** The record's time where the instance is tied to the calendar, and otherwise what it says, if anything. */
export function nowOf(record: ChangeRecord, timeline: Timeline | undefined): number | undefined {
  if (!timeline) return record.now;
  return rounded(Math.max(0, Math.min(LIMITS.time, timeline.timeAt(DateTime.fromISO(record.time)))));
}

/** `now` never moves back, so a mistyped year would count every order as delivered for good. */
export function isAhead({ time, recordedAt }: Dated, { maxAheadSeconds }: StackSettings): boolean {
  return Date.parse(time) > Date.parse(recordedAt) + maxAheadSeconds * 1000;
}

/** Any other record with such a date only takes a late place in the order. A rollback there would undo all before it. */
export function mustNotBeAhead({ kind }: ChangeRecord, { start }: Instance): boolean {
  return kind === 'rollback' || (start !== undefined && kind !== 'retire');
}

export function refusalAhead({ time, recordedAt }: Dated, { maxAheadSeconds }: StackSettings): Outcome {
  return refusalFor(
    `its time, ${time}, lies more than ${maxAheadSeconds} s after its arrival at ${recordedAt}: ` +
      'check the date and the sender’s clock',
  );
}
