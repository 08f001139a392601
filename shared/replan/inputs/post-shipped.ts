import { quote } from '../../model/faults.js';
import { Catalogue } from '../../model/instance/products.js';
import type { Share } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { workKey } from '../../model/plan/history.js';
import { hasBegun } from '../../model/plan/plan.js';
import { type CallOff, closedOf, isLive, type LedgerOrder, reportedOf } from '../ledger/call-offs.js';
import { mostShipped, shareOutShipped, withShipped } from '../ledger/shipped.js';
import { ProgressQuestions } from '../questions/about-progress.js';
import type { Doubt } from '../questions/standing.js';
import type { Situation } from '../situation.js';
import { type Inputs, withNotes } from './inputs.js';
import { type Statement, type Total, totalsOf } from './statement.js';

/** A figure of more than so many times the order is likelier a slip of the pen than a generous shipment. */
const SLIP = 2;

/** The inputs with these reports of units shipped. The orders of those that come too late are added to `outdated`. */
export function postShipped(
  inputs: Inputs,
  statements: readonly Statement[],
  outdated: Set<string>,
  situation: Situation,
): Inputs {
  const [edited, doubts, warnings] = [new Map<string, LedgerOrder>(), [] as Doubt[], [] as string[]];
  const [catalogue, ask] = [new Catalogue(inputs.instance), new ProgressQuestions(inputs.instance)];
  const statedShipments = new Map(inputs.statedShipments);
  const { shortTolerance } = situation.rulesFor(inputs.instance);
  const confirmed = new Set(situation.previous.history?.shipped);
  for (const total of totalsOf(statements, 'shipped')) {
    let order = edited.get(total.number) ?? inputs.ledger.find(total.number);
    if (!order) continue;
    const { at, source, report } = total;
    const callOffs = order.callOffs.filter(({ id }) => total.callOffs.includes(id));
    const [units, most] = [inLedgerTerms(total, callOffs, situation), mostShipped(callOffs)];
    if (isOutdated(total, units, callOffs)) {
      if (units !== sumOf(callOffs, reportedOf)) outdated.add(order.number);
      continue;
    }
    if (units > most) {
      const taken = units > SLIP * most ? 'The figure is passed over' : 'It counts as shipped in full';
      warnings.push(
        `${source}: more is shipped of ${quote(order.number)} than was ordered, ${units} of ${most} units. ${taken}.`,
      );
    }
    if (units > SLIP * most) {
      doubts.push(ask.moreShipped(order, total, most));
      continue;
    }

    // The reported shipments come first, then those that the plan has made by then, and last those that are due first.
    const rankOf = ({ id, closed }: Share): number => {
      const packed = situation.consignments.get(id)?.packing?.to ?? Infinity;
      return closed ? -2 : confirmed.has(id) ? -1 : packed <= at ? packed : Infinity;
    };
    for (const { callOff, units: shipped, isGuessed } of shareOutShipped(units, callOffs, rankOf)) {
      // What has long left the plan comes back only for a report that can be about nothing else.
      const sent = isLive(callOff) || !callOffs.some(isLive) ? shipped : Math.max(shipped, closedOf(callOff));
      const lacking = callOff.units - sent;
      const isDone =
        sent > 0 &&
        lacking > 0 &&
        ((report.made === undefined && report.complete) ||
          catalogue.toleratesShortfall(callOff.product, lacking, callOff.units, shortTolerance));
      const short = isDone ? lacking : Math.min(callOff.short ?? 0, Math.max(0, lacking));
      const taken = {
        ...withoutMistakenFall(callOff, sent),
        short,
        shipped: { units: sent, at, source, ...(isGuessed && { isGuessed }) },
        news: 'floor' as const,
      };
      order = withShipped(order, taken, situation.previous);
    }
    edited.set(order.number, order);
    if (report.order === order.number && report.shipped === units)
      statedShipments.set(workKey({ order: order.number, product: total.product }), units);
  }
  return withNotes(
    { ...inputs, statedShipments, ledger: inputs.ledger.with(edited.values()), doubts: [...inputs.doubts, ...doubts] },
    { warnings },
  );
}

/** The total without what was shipped before the ledger knew the order, and with what a part's call-offs shipped with others. */
function inLedgerTerms({ units, part, report }: Total, callOffs: CallOff[], { wholeId }: Situation): number {
  if (report.callOff !== undefined) return units;
  const before = sumOf(callOffs, ({ shippedBefore = 0 }) => shippedBefore);
  if (part === undefined) return units >= before ? units - before : units;
  const isElsewhere = ({ id }: Share, callOff: CallOff): boolean =>
    callOff.part === part && wholeId(id) !== part && !id.startsWith(`${part}+`);
  return (
    units +
    sumOf(callOffs, (callOff) =>
      Math.min(
        reportedOf(callOff),
        sumOf(callOff.shares, (share) => (isElsewhere(share, callOff) ? share.units : 0)),
      ),
    )
  );
}

/** An export can be behind the floor, so it outdates no report of more. */
function isOutdated({ at, takenAt = Infinity, report }: Total, units: number, callOffs: CallOff[]): boolean {
  const reported = sumOf(callOffs, reportedOf);
  const time = report.at === undefined && units !== reported ? Math.min(at, takenAt) : at;
  return callOffs.some(
    ({ shipped, posted = 0 }) =>
      shipped && hasBegun(time, shipped.at) && !(shipped.units === posted && units > reported),
  );
}

/** An open quantity that fell was taken for a shipment. If there was none, the order has been cut. */
function withoutMistakenFall(callOff: CallOff, shipped: number): CallOff {
  const { units, posted = 0, shippedBefore } = callOff;
  if (shipped >= posted || shippedBefore !== undefined || !isLive(callOff)) return callOff;
  return { ...callOff, units: units - (posted - shipped), posted: shipped };
}
