import { groupBy } from '../../model/group-by.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import type { Difference } from '../../model/plan/difference.js';
import { hasBegun } from '../../model/plan/plan.js';
import { isShipped } from '../facts/facts.js';
import { asMade } from '../inputs/inputs.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';

/** What a planner should know of how the changes and the facts were brought together. */
export function remarksOn({ inputs, facts, portions }: Settlement, situation: Situation): string[] {
  const { placed, before, previous, now } = situation;
  const { orders } = inputs.instance;
  const [staying, old, planned] = [byId(orders), byId(placed.orders), byId(before.orders)];
  const portionsOf = groupBy(portions, ({ whole }) => whole);
  const unitsOf = ({ id }: Order): number => sumOf(portionsOf.get(id) ?? [], ({ order }) => order.demand);

  const gone = placed.orders
    .filter(({ id }) => !staying.has(id))
    .map((order) => ({ ...order, own: facts.orders.get(order.id) }));
  const abandoned = gone.filter(
    ({ own, demand }) => own && !isShipped(own, demand) && (own.packings.length > 0 || !own.stock.isEmpty()),
  );
  const onTheirWay = gone.filter(
    ({ own, demand }) => isShipped(own, demand) && own?.packings.some(({ delivered = now }) => delivered > now),
  );
  const surplus = orders.filter((order) => unitsOf(order) > order.demand && order.demand !== old.get(order.id)?.demand);
  const plain = orders.filter((order) => !old.get(order.id)?.lines && asMade(order, situation) !== order);
  const detoured = portions.filter(
    ({ order, takesClosedRoute }) => takesClosedRoute && !hasRouteOf(planned.get(order.id), order),
  );

  const confirmed = new Set(
    [...inputs.news, ...(previous.history?.reports ?? [])].flatMap(({ order, plant }) => plant && order),
  );
  const assumedRests = portions.filter(({ order, whole, kept }) => {
    const isNewRest =
      order.id !== whole && !planned.has(order.id) && portionsOf.get(whole)?.some(({ isReported }) => isReported);
    return isNewRest && !kept.packing && kept.lots.length > 0 && !confirmed.has(whole);
  });
  return [
    ...warnAbout(abandoned, 'Work that has begun stops now, because these orders are cancelled'),
    ...warnAbout(onTheirWay, 'These orders leave the plan, but have been shipped and are on their way'),
    ...warnAbout(surplus, 'These orders keep the units that are already made, though fewer are wanted now'),
    ...warnAbout(
      [...facts.overmade].map((id) => ({ id })),
      'More is made of these orders than is wanted, and the surplus is left out',
    ),
    ...warnAbout(plain, 'These orders were begun before they had lines, and are finished without them'),
    ...warnAbout(
      detoured.map(({ order }) => order),
      'Units of these orders have no other way, and keep a center or lane that is now ruled out',
    ),
    ...warnAbout(
      assumedRests.map(({ order }) => order),
      'These rests use units that only the plan says are made',
      'If those do not exist, report the units "made".',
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
