import { type AnyChange, placeOfChange } from '../../model/change/change.js';
import { applyChanges } from '../../model/change/change-instance.js';
import { quote } from '../../model/faults.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { resolveTime, timelineOf } from '../../model/time/timeline.js';
import { demandOf } from '../facts/stock.js';
import { withPartsClaimed } from '../ledger/merge.js';
import { postParts } from '../ledger/order-changes.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { type Inputs, withMerged, withNotes } from './inputs.js';
import { takeLedgerChanges } from './ledger-changes.js';
import { type PlacedReport, takeReports } from './reports.js';

/** The inputs after a list of changes: first those to the instance, then those to the ledger, and then the reports. */
export function takeChanges(
  given: Inputs,
  changes: AnyChange[],
  { source, at }: { source: string; at: number },
  situation: Situation,
): Inputs {
  const named = changes.flatMap((change) =>
    change.type === 'update-order' || change.type === 'cancel-order' ? [change.id] : [],
  );
  const unknown = new Set(named.filter((id) => !given.ledger.find(id)));
  const known = unknown.size > 0 ? withMerged(given, withPartsClaimed(given.ledger, unknown), situation) : given;
  const partsOf = (id: string): string[] => {
    const order = known.ledger.find(id);
    return order?.number === id ? [...new Set(order.callOffs.map(({ part }) => part))] : [];
  };
  const isFulfilled = (id: string): boolean =>
    known.ledger.find(id)?.callOffs.some(({ shares }) => shares.some((share) => share.id === id && share.closed)) ??
    false;
  const instance = applyChanges(known.instance, changes, { source, isFulfilled, wholeId: situation.wholeId, partsOf });

  const changed: Inputs = {
    ...withSiteChanges(known, instance, changes),
    ledger: postParts(known.ledger, known.instance.orders, instance.orders, situation),
    raised: [...known.raised, ...raisedIn(known.instance.orders, instance.orders)],
  };
  const inputs = takeLedgerChanges(changed, changes, source, situation);

  const warnings = named.flatMap((id) => {
    const others = partsOf(id).includes(id)
      ? instance.orders.filter((part) => part.id !== id && partsOf(id).includes(part.id))
      : [];
    return warnAbout(
      others,
      `${source}: ${quote(id)} is taken as the part with that id, and its other parts stay as they are`,
    );
  });
  return takeReports(withNotes(inputs, { warnings }), reportsIn(changes, source), { source, at }, situation);
}

export function reportsIn(changes: readonly AnyChange[], source: string): PlacedReport[] {
  return changes.flatMap((report, index) =>
    report.type === 'progress'
      ? [{ report, source, placeOf: (field) => placeOfChange(source, changes, index, [field]) }]
      : [],
  );
}

/** The inputs with the changed instance, and with what must outlive a new network or be kept by this replan. */
function withSiteChanges(inputs: Inputs, instance: Instance, changes: readonly AnyChange[]): Inputs {
  const timeline = changes.some(({ type }) => type === 'downtime') ? timelineOf(instance) : undefined;
  let { downtime, setUp, promised } = inputs;
  for (const change of changes) {
    if (change.type === 'add-order' && change.promised) promised = [...promised, change.order.id];
    else if (change.type === 'downtime') {
      const [from, to] = [resolveTime(change.from, timeline), resolveTime(change.to, timeline, 'end')];
      downtime = [...downtime, { site: change.site, from, to }];
    } else if (change.type === 'update-site') {
      const { id: site, set } = change;
      if (set.setUpFor !== undefined) setUp = new Map([...setUp, [site, set.setUpFor ?? undefined]]);
      if (set.downtime === undefined) continue;
      const intervals = [...instance.plants, ...instance.centers].find(({ id }) => id === site)?.downtime ?? [];
      downtime = [...downtime.filter((other) => other.site !== site), ...intervals.map((each) => ({ site, ...each }))];
    }
  }
  return { ...inputs, instance, downtime, setUp, promised };
}

function raisedIn(before: readonly Order[], after: readonly Order[]): Inputs['raised'] {
  if (before === after) return [];
  const old = byId(before);
  return after.flatMap((order) => {
    const was = old.get(order.id);
    if (!was || was === order) return [];
    const [had, wanted] = [was, order].map((each) =>
      demandOf(was.lines && order.lines ? each : { demand: each.demand }),
    );
    const hasRisen = [...wanted].some(([product, units]) => units > (had.get(product) ?? 0));
    return hasRisen ? [{ id: order.id, from: was.demand, to: order.demand }] : [];
  });
}
