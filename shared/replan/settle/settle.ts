import { isDeepStrictEqual } from 'node:util';
import { type Fault, InputError, NoPlanError, quote } from '../../model/faults.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { withFactorySettings } from '../../model/settings/factory-settings.js';
import { MILLISECONDS } from '../../model/time/time-unit.js';
import { type Facts, isSealed, isShipped } from '../facts/facts.js';
import { demandOf } from '../facts/stock.js';
import { asMade, factsFor, type Inputs, withNotes } from '../inputs/inputs.js';
import { lostWorkFaults } from '../inputs/network.js';
import { CANNOT_RISE, exceeds } from '../inputs/order-book.js';
import type { Situation } from '../situation.js';
import { namesOf } from '../warn-about.js';
import { commitBegun, type Committed, type Known } from './commit.js';
import { Divider } from './divider.js';
import { passUnitsToSiblings } from './siblings.js';

/** The inputs brought into line with the facts, and the problem that is left. */
export type Settlement = Known & Committed;

/** Throws an InputError where the inputs and the facts cannot both be true, or where they leave no feasible plan. */
export function settle(changed: Inputs, situation: Situation): Settlement {
  const facts = factsFor(changed, situation);
  const instance = withFactorySettings(withoutDelivered(changed.instance, facts, situation), situation.factory);
  const inputs = { ...changed, instance };
  const faults = [...lostWorkFaults(inputs.instance, facts), ...lateRises(inputs, facts, situation)];
  if (faults.length > 0) throw new InputError(faults);

  passUnitsToSiblings(instance, facts, situation);
  const divider = new Divider(inputs, situation);
  const portions = inputs.instance.orders.flatMap((order) =>
    divider.portionsOf(asMade(order, situation), facts.orders.get(order.id)),
  );
  const committed = commitBegun({ inputs, facts, portions }, situation);
  if ('problem' in committed) return { ...committed, inputs, facts, portions };

  const { error, misfits } = committed;
  if (situation.rulesFor(inputs.instance).setAside && misfits.length > 0)
    return settle(setAside(changed, misfits, situation), situation);
  const unnamed = misfits.filter(({ id }) => !error.faults.some(({ at }) => at === `order ${quote(id)}`));
  const cause = `a plan exists without ${namesOf(unnamed)}, which --set-aside or the setting "setAside" would leave out`;
  throw new NoPlanError([...error.faults, ...(unnamed.length > 0 ? [{ at: 'orders', cause }] : [])], error.proven);
}

/** An order leaves the plan some days after the last of it has been delivered. */
function withoutDelivered(instance: Instance, facts: Facts, { now, rulesFor }: Situation): Instance {
  const days = rulesFor(instance).keepDeliveredDays;
  const keptFor = (days * MILLISECONDS.days) / MILLISECONDS[instance.timeUnit ?? 'hours'];
  const stays = ({ id, demand }: Order): boolean => {
    const own = facts.orders.get(id);
    return !isShipped(own, demand) || !!own?.packings.some(({ delivered = Infinity }) => delivered + keptFor > now);
  };
  return { ...instance, orders: instance.orders.filter(stays) };
}

function lateRises({ instance }: Inputs, facts: Facts, situation: Situation): Fault[] {
  const placed = byId(situation.placed.orders);
  return instance.orders.flatMap((order) => {
    const [old, own] = [placed.get(order.id), facts.orders.get(order.id)];
    if (!old || old === order || !isSealed(own)) return [];
    const [before, after] = [old, order].map((each) =>
      demandOf(order.lines ? asMade(each, situation) : { demand: each.demand }),
    );
    const cause = CANNOT_RISE.replace('rise', `rise from ${old.demand} to ${order.demand}`);
    return exceeds(after, before) ? [{ at: `order ${quote(order.id)}, demand`, cause }] : [];
  });
}

/** An order that a change has made impossible goes back to what it was. Any other leaves the plan. */
function setAside(inputs: Inputs, misfits: { id: string; cause: string }[], { placed }: Situation): Inputs {
  const [causes, before] = [byId(misfits), byId(placed.orders)];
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
  const changed = {
    ...inputs,
    instance: { ...inputs.instance, orders },
    notes: { ...inputs.notes, setAside: undefined },
  };
  return withNotes(changed, { setAside: [...notes.values()] });
}
