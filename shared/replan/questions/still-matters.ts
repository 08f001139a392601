import { groupBy } from '../../model/group-by.js';
import { type StoredCallOff, type StoredQuestion, wantedOf } from '../../model/ledger/ledger.js';
import { leftOf } from '../facts/order-facts.js';
import { type CallOff, isLive, reportedOf } from '../ledger/call-offs.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';
import type { Code } from './standing.js';

/** What this replan has learnt about the subject of a question. */
interface Since {
  isCounted: boolean;
  isShipmentReported: boolean;
  isExported: boolean;
  /** Its quantity has changed, so an answer that states the old one would undo that. */
  isResized: boolean;
  isAnswered: boolean;
  /** Of the call-offs that it is about, some have not been reported shipped, or have not even left. */
  isUnconfirmed: boolean;
  isOpen: boolean;
  hasShipped: boolean;
  callOff?: CallOff;
}

/** How to read an export is asked once, even if the doubt is gone for a day and comes back. */
const ofReading = ({ isExported, isAnswered }: Since): boolean => isAnswered || !isExported;

/** Each question ends with the evidence that would have answered it, or once its order is done with. */
const STANDS: Record<Code, (since: Since) => boolean> = {
  'blank-row': ({ isCounted, isUnconfirmed }) => !isCounted && isUnconfirmed,
  'fewer-open': ({ isShipmentReported, isResized, isUnconfirmed }) =>
    !isShipmentReported && !isResized && isUnconfirmed,
  'gone-from-export': ({ callOff, isShipmentReported }) =>
    !isShipmentReported && callOff !== undefined && !isLive(callOff),
  'ignored-column': ofReading,
  'large-quantities': ofReading,
  'more-shipped': ({ isShipmentReported, isUnconfirmed }) => !isShipmentReported && isUnconfirmed,
  'not-in-export': ({ isExported, isOpen }) => !isExported && isOpen,
  'not-posted': ({ isExported, isResized }) => !isExported && !isResized,
  'not-shipped': ({ isShipmentReported, isUnconfirmed }) => !isShipmentReported && isUnconfirmed,
  'other-plant': ({ isCounted, isOpen }) => !isCounted && isOpen,
  // Once a replan has taken the first plan as followed, it is too late to say that it was not.
  'past-start': () => false,
  'read-again': ({ isExported }) => !isExported,
  'rest-made': ({ isCounted, isOpen, hasShipped }) => !isCounted && isOpen && hasShipped,
  'running-totals': ({ isCounted, isUnconfirmed }) => !isCounted && isUnconfirmed,
  'same-call-off': ({ isResized, isUnconfirmed }) => !isResized && isUnconfirmed,
  'same-export': ({ isExported }) => !isExported,
  'same-progress': ({ isCounted, isOpen }) => !isCounted && isOpen,
  'short-lot': ({ isCounted, isOpen }) => !isCounted && isOpen,
  'similar-name': ofReading,
  'still-listed': ({ isShipmentReported, isUnconfirmed }) => !isShipmentReported && isUnconfirmed,
  'unknown-status': ofReading,
};

/** Tells whether a question that this replan has not raised again still stands. `isKept` knows the stored call-offs. */
export function stillMatters(
  { inputs, divisions }: Settlement,
  { previous }: Situation,
  isKept: (number: string, callOff?: number) => boolean,
): (question: StoredQuestion) => boolean {
  const byNumber = new Map(divisions.map((division) => [division.order.number, division]));
  const earlier = new Map(previous.ledger?.orders.map((order) => [order.number, order]));
  const counts = groupBy(inputs.news, ({ order }) => order);
  const isExported = inputs.lastExport !== previous.ledger?.lastExport;
  return ({ code, subject, isAnswered = false }) => {
    const division = byNumber.get(subject.order ?? '');
    if (subject.order !== undefined && !(division && isKept(subject.order, subject.callOff))) return false;
    const isAbout = ({ product }: { product?: string }): boolean => (subject.product ?? product) === product;
    const callOffs =
      division?.order.callOffs.filter(
        (callOff) => isAbout(callOff) && (subject.callOff ?? callOff.id) === callOff.id,
      ) ?? [];
    const before = (callOff: CallOff): StoredCallOff | undefined =>
      earlier.get(subject.order ?? '')?.callOffs.find(({ id }) => id === callOff.id);
    const stands = STANDS[code as Code] as ((since: Since) => boolean) | undefined;
    return (
      stands?.({
        isExported,
        hasShipped: callOffs.some((callOff) => reportedOf(callOff) > 0),
        isResized: callOffs.some((callOff) => callOff.units !== before(callOff)?.units),
        isAnswered,
        isCounted:
          counts
            .get(subject.order ?? '')
            ?.some((count) => isAbout(count) && (subject.plant ?? count.plant) === count.plant) ?? false,
        isShipmentReported: callOffs.some(
          (callOff) =>
            callOff.news === 'floor' || (callOff.news && reportedOf(callOff) > (before(callOff)?.shipped?.units ?? 0)),
        ),
        isUnconfirmed: callOffs.some((callOff) => reportedOf(callOff) < wantedOf(callOff)),
        isOpen: callOffs.some(
          (callOff) => division !== undefined && leftOf(callOff, division.facts) < wantedOf(callOff),
        ),
        callOff: callOffs.at(0),
      }) ?? false
    );
  };
}
