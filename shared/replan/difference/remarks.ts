import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import type { Difference } from '../../model/plan/difference.js';
import { hasBegun } from '../../model/plan/plan.js';
import { UNPLANNED } from '../facts/evidence.js';
import { quantitiesOf, type TracedLot } from '../facts/stock.js';
import { Phrases } from '../questions/phrases.js';
import type { Division } from '../settle/portion.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { isTakenOver } from './difference.js';

/** What a planner should know of how the changes and the facts were brought together. */
export function remarksOn({ inputs, facts, divisions, portions }: Settlement, situation: Situation): string[] {
  const { before, now } = situation;
  const [parts, planned, placed] = [inputs.instance, before, situation.placed].map(({ orders }) => byId(orders));
  const isNews = ({ consignment }: TracedLot): boolean => consignment !== UNPLANNED;
  const withSurplus = divisions.filter(({ surplus }) => surplus.some(isNews));
  const isCancelled = ({ portions: own }: Division): boolean => own.length === 0;
  const say = new Phrases(inputs.instance);
  const surplus = withSurplus
    .filter((division) => !isCancelled(division))
    .map(({ order, surplus: lots }) => {
      const units = [...quantitiesOf(lots)].map(([product, some]) => say.units(some, product));
      return { id: order.number, detail: units.join(' and ') };
    });
  const onTheirWay = divisions.flatMap(({ leaving }) =>
    leaving.filter(({ id, delivered = now }) => delivered > now && planned.has(id)),
  );
  const plain = portions.filter(
    ({ order, whole }) => !order.lines && parts.get(whole)?.lines && !placed.get(whole)?.lines,
  );
  const detoured = portions.filter(
    ({ order, takesClosedRoute }) => takesClosedRoute && !hasRouteOf(planned.get(order.id), order),
  );
  const short = divisions.flatMap(({ order, facts: own }) =>
    own.short.size > 0 ? [{ id: order.number, detail: say.units(sumOf(own.short.values(), (units) => units)) }] : [],
  );
  const plants = byId(inputs.instance.plants);
  const lost = divisions.flatMap(({ order: { number, surplus: held = [] } }) => {
    const lots = held.flatMap((each) => each.lots).filter(({ plant }) => !plants.has(plant));
    const units = [...groupBy(lots, ({ plant }) => plant)].flatMap(([plant, own]) =>
      [...quantitiesOf(own)].map(([product, some]) => `${say.units(some, product)} at ${plant}`),
    );
    return units.length > 0 ? [{ id: number, detail: units.join(' and ') }] : [];
  });
  const merged = [...placed.keys()].flatMap((id) => {
    const order = inputs.ledger.find(id);
    const isMerged = order && !parts.has(id) && isTakenOver(id, situation.ledger.numberOf(id), order);
    return isMerged ? [{ id, detail: `as ${quote(order.number)}` }] : [];
  });

  return [
    ...warnAbout(
      withSurplus.filter(isCancelled).map(({ order }) => ({ id: order.number })),
      'Work that has begun stops now, because these orders are cancelled',
    ),
    ...warnAbout(onTheirWay, 'These orders leave the plan, but have been shipped and are on their way'),
    ...warnAbout(surplus, 'These orders have a surplus, which is not shipped unless more is ordered'),
    ...warnAbout(
      lost,
      'These units were made at a plant that has left the network, so they are left out, and are made again if they are wanted',
    ),
    ...warnAbout(merged, 'These orders go on under another number'),
    ...warnAbout(short, 'These orders are done, and ship short'),
    ...warnAbout(
      [...facts.overmade].map((id) => ({ id })),
      'More is made of these orders than is wanted, and the surplus is left out',
    ),
    ...warnAbout(
      plain.map(({ order }) => order),
      'These orders were begun before they had lines, and are finished without them',
    ),
    ...warnAbout(
      detoured.map(({ order }) => order),
      'Units of these orders have no other way, and keep a center or lane that is now ruled out',
    ),
  ];
}

/** The orders whose release has been put off beyond the time at which their work was to go on. */
export function ordersOnHold({ portions }: Settlement, { before, previous, now }: Situation): Difference['onHold'] {
  const [old, entries] = [byId(before.orders), byId(previous.orders)];
  return portions.flatMap(({ order: { id, release: until = 0 }, kept }) => {
    const isPutOff = !kept.packing && hasBegun(Math.max(now, old.get(id)?.release ?? 0), until);
    const holdsUpWork = entries.get(id)?.lots.some(({ start, end }) => end > now && hasBegun(start, until));
    return isPutOff && holdsUpWork ? [{ id, until }] : [];
  });
}

function hasRouteOf(before: Order | undefined, after: Order): boolean {
  const routeOf = ({ centers, transit }: Order): string => JSON.stringify([centers, transit]);
  return before !== undefined && routeOf(before) === routeOf(after);
}
