import type { ChangeRecord } from '../state/documents.js';
import type { Item } from './agenda.js';
import { isTied } from './event-time.js';
import { changesOf, fieldsSetBy, haveOneTarget, mayCure } from './targets.js';

/*
 * A replan judges its records in turn, at the latest `now` that any of them gives. What it refuses can show that the
 * order or the `now` was wrong, and they are then heard again.
 */

export interface Candidate {
  record: ChangeRecord;
  now: number;
  /** It has been moved behind another record of its second. */
  isMoved?: boolean;
  /** How often it has been refused at a `now` that another refused record had set. */
  retries?: number;
}

/** Each hearing takes seconds on a large network, and a flood of bad events must not get one each. */
const MOST_RETRIES = 4;

export function nowFor(candidates: Candidate[], earliest: number): number {
  return Math.max(earliest, ...candidates.map(({ now }) => now));
}

/** The candidates for another hearing, or undefined if the verdicts of this one stand. */
export function nextHearing<C extends Candidate>(heard: C[], isAccepted: boolean[], earliest: number): C[] | undefined {
  const accepted = heard.filter((_, index) => isAccepted[index]);

  // Two events of one second may have been swapped: "cancel" is refused, and then the order is added.
  const order = [...heard];
  for (const [index, candidate] of heard.entries()) {
    if (isAccepted[index] || candidate.isMoved) continue;
    const { record } = candidate;
    const cure = heard.findLast(
      (other, at) => at > index && isAccepted[at] && isTied(other.record, record) && mayCure(other.record, record),
    );
    if (!cure) continue;
    order.splice(order.indexOf(candidate), 1);
    order.splice(order.indexOf(cure) + 1, 0, { ...candidate, isMoved: true });
  }
  if (order.some((candidate, index) => candidate !== heard[index])) return order;

  // A refused event must not set `now`. Others may have been refused only because it did.
  const [now, sound] = [nowFor(heard, earliest), nowFor(accepted, earliest)];
  if (now === sound) return undefined;
  return heard.flatMap((candidate) => {
    const { retries = 0 } = candidate;
    if (candidate.now <= sound) return [candidate];
    return candidate.now < now && retries < MOST_RETRIES ? [{ ...candidate, retries: retries + 1 }] : [];
  });
}

/** A warning for each pair of events whose order decides the plan, and rests on their arrival alone. */
export function describeTies(items: Item[]): string[] {
  return items.flatMap(({ record, tied }) =>
    tied
      .filter((other) => overwrites(record, other))
      .map(
        ({ id }) =>
          `The events ${id} and ${record.id} set the same field within one second, and were taken in the order of ` +
          'their arrival. Give events a "sequence" to state their order.',
      ),
  );
}

function overwrites(record: ChangeRecord, earlier: ChangeRecord): boolean {
  return changesOf(record).some((change) =>
    changesOf(earlier).some(
      (other) => haveOneTarget(change, other) && fieldsSetBy(other).some((one) => fieldsSetBy(change).includes(one)),
    ),
  );
}
