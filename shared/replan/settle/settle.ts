import { isDeepStrictEqual } from 'node:util';
import { type Fault, InputError, NoPlanError, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { withUnlistedNames } from '../../model/instance/unlisted.js';
import { withFactorySettings } from '../../model/settings/factory-settings.js';
import type { Facts } from '../facts/facts.js';
import { isShipped, noFacts } from '../facts/order-facts.js';
import { factsFor, type Inputs, termsFinder, withNotes } from '../inputs/inputs.js';
import { lostWorkFaults } from '../inputs/network.js';
import { isLive } from '../ledger/call-offs.js';
import { postParts, withoutPart } from '../ledger/order-changes.js';
import { daysIn, type Situation } from '../situation.js';
import { namesOf, warnAbout } from '../warn-about.js';
import { commitBegun, type Committed, type Known } from './commit.js';
import { OrderDivider } from './divide-order.js';

/** The inputs brought into line with the facts, and the problem that is left. */
export type Settlement = Known & Committed;

/** Throws an InputError where the inputs and the facts cannot both be true, or where they leave no feasible plan. */
export function settle(changed: Inputs, situation: Situation): Settlement {
  const facts = factsFor(changed, situation);
  const reopened = withReopenedParts(changed, facts, situation);
  if (reopened) return settle(reopened, situation);

  const shipped = [...facts.orders.values()].flatMap(({ packings }) =>
    packings.flatMap(({ lots }) => lots.flatMap(({ product }) => product ?? [])),
  );
  const staying = withUnlistedNames(withoutDelivered(changed, facts, situation), shipped);
  const instance = withFactorySettings(staying, situation.factory);
  const inputs = { ...changed, instance };
  const faults = [...lostWorkFaults(inputs, facts), ...lateRises(inputs, facts)];
  if (faults.length > 0) throw new InputError(faults);

  const divider = new OrderDivider(inputs, situation);
  const divisions = [...inputs.ledger.orders()].map((order) =>
    divider.divide(order, facts.orders.get(order.number) ?? noFacts(situation.now)),
  );
  const byPart = groupBy(
    divisions.flatMap((division) => division.portions),
    ({ whole }) => whole,
  );
  const portions = instance.orders.flatMap(({ id }) => byPart.get(id) ?? []);
  const known = { inputs, facts, divisions, portions, termsOf: termsFinder(changed, situation) };
  const committed = commitBegun(known, situation);
  if ('problem' in committed) return { ...committed, ...known };

  const { error, misfits } = committed;
  if (situation.rulesFor(instance).setAside && misfits.length > 0)
    return settle(setAside(changed, misfits, situation), situation);
  const unnamed = misfits.filter(({ id }) => !error.faults.some(({ at }) => at === `order ${quote(id)}`));
  const cause = `a plan exists without ${namesOf(unnamed)}, which --set-aside or the setting "setAside" would leave out`;
  throw new NoPlanError([...error.faults, ...(unnamed.length > 0 ? [{ at: 'orders', cause }] : [])], error.proven);
}

/** Brings back the parts that left the plan as shipped, and turn out not to be. Undefined where there are none. */
function withReopenedParts(inputs: Inputs, facts: Facts, situation: Situation): Inputs | undefined {
  const inPlan = byId(inputs.instance.orders);
  const absent = [...inputs.ledger.orders()].flatMap(({ callOffs }) =>
    callOffs.filter((callOff) => isLive(callOff) && !inPlan.has(callOff.part)),
  );
  const ids = [...new Set(absent.map(({ part }) => part))].filter((id) => !isShipped(id, inputs.ledger, facts));
  if (ids.length === 0) return undefined;

  const termsOf = termsFinder(inputs, situation);
  const forgotten = ids.filter((id) => !termsOf(id));
  const ledger = forgotten.reduce((edited, id) => {
    const order = edited.find(id);
    return order ? edited.with([withoutPart(order, id, situation.now)]) : edited;
  }, inputs.ledger);
  const orders = [...inputs.instance.orders, ...ids.flatMap((id) => termsOf(id) ?? [])];
  const warning = 'These orders had left the plan as shipped, and are made once a book or a change adds them';
  return withNotes(
    { ...inputs, ledger, instance: parseInstance({ ...inputs.instance, orders }, { underway: true }) },
    {
      warnings: warnAbout(
        forgotten.map((id) => ({ id })),
        warning,
      ),
    },
  );
}

/** A part leaves the plan some days after the last of it has been delivered. */
function withoutDelivered({ instance, ledger }: Inputs, facts: Facts, { now, rulesFor }: Situation): Instance {
  const keptFor = daysIn(instance, rulesFor(instance).keepDeliveredDays);
  const isRecent = (id: string): boolean =>
    facts.orders
      .get(ledger.numberOf(id))
      ?.packings.some(({ part, delivered = Infinity }) => part === id && delivered + keptFor > now) ?? false;
  return { ...instance, orders: instance.orders.filter(({ id }) => !isShipped(id, ledger, facts) || isRecent(id)) };
}

/** A packing that has begun by the plan alone takes no more units. A change can still add them as a new order. */
function lateRises({ raised, ledger }: Inputs, facts: Facts): Fault[] {
  return raised.flatMap(({ id, from, to }) => {
    const isSealed = facts.orders
      .get(ledger.numberOf(id))
      ?.packings.some(({ part, isReported }) => part === id && !isReported);
    const cause = `cannot rise from ${from} to ${to}, because packing has begun: add the rest as a new order`;
    return isSealed ? [{ at: `order ${quote(id)}, demand`, cause }] : [];
  });
}

/** An order that a change has made impossible goes back to what it was. Any other leaves the plan. */
function setAside(inputs: Inputs, misfits: { id: string; cause: string }[], situation: Situation): Inputs {
  const [causes, before] = [byId(misfits), byId(situation.placed.orders)];
  const notes = new Map(inputs.notes.setAside?.map((note) => [`${note.at} ${note.order}`, note]));
  const orders = inputs.instance.orders.flatMap((order): Order[] => {
    const [cause, old, at] = [causes.get(order.id)?.cause, before.get(order.id), `order ${quote(order.id)}`];
    if (cause === undefined) return [order];
    const goesBack = old !== undefined && !isDeepStrictEqual(old, order);
    notes.set(`${at} ${order.id}`, {
      at,
      cause: goesBack ? `${cause}, so it stays as it was` : cause,
      order: order.id,
    });
    return goesBack ? [old] : [];
  });
  return {
    ...inputs,
    instance: { ...inputs.instance, orders },
    ledger: postParts(inputs.ledger, inputs.instance.orders, orders, situation, 'kept'),
    notes: { ...inputs.notes, setAside: [...notes.values()] },
  };
}
