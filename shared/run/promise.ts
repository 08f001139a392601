import type { FactoryChange } from '../model/change/change.js';
import { InputError } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import type { FactoryInput, FactoryOrderInput } from '../model/instance/instance-schema.js';
import { withoutListing } from '../model/instance/listing.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { otherIdsOf } from '../model/ledger/ledger.js';
import { rounded } from '../model/numbers.js';
import { parsePlan, type Plan, type PlanInput } from '../model/plan/plan.js';
import type { ReplanSettings } from '../model/settings/replan-settings.js';
import { MILLISECONDS } from '../model/time/time-unit.js';
import { type Timeline, timelineOf, timeText } from '../model/time/timeline.js';
import { answer, type OrderPromise } from '../replan/promise/answer.js';
import { openBooking } from '../replan/promise/honour.js';
import { revise } from '../replan/revise.js';
import { situationOf } from '../replan/situation.js';
import { repairPlan } from '../replan/start.js';

/** An order that is not yet accepted. Its `due` is the date that the customer wishes for. */
export type AskedOrder = Omit<FactoryOrderInput, 'id' | 'due'> & Partial<Pick<FactoryOrderInput, 'id' | 'due'>>;

export interface PromiseOptions extends Pick<ReplanSettings, 'freeze'> {
  /** Each is answered as if those before it had been accepted. */
  orders: readonly AskedOrder[];
  /** A time, or a date where the instance has a `start`. The default is the plan's own. */
  now?: number | string;
  /** What messages call the orders, such as their file's name. */
  source?: string;
}

export interface PromiseResult {
  version: 1;
  now: number;
  orders: OrderPromise[];
  /** They accept each order for its `due`. A replan with them alone, at the same `now`, keeps those dates. */
  changes: FactoryChange[];
}

/** Each takes a search of its own, here and in the replan that accepts it. */
const MOST_ORDERS = 100;

/** When new orders can be delivered, beside those of `plan`. Changes nothing. Throws an InputError for a bad order. */
export async function promise(
  input: Instance | FactoryInput,
  plan: PlanInput,
  { orders, now, freeze, source = 'orders' }: PromiseOptions,
): Promise<PromiseResult> {
  if (orders.length < 1 || orders.length > MOST_ORDERS)
    throw new InputError([{ at: source, cause: `must hold 1 to ${MOST_ORDERS} orders, not ${orders.length}` }]);
  const instance = parseInstance(input, { underway: true });
  const previous = parsePlan(plan, 'plan');
  const situation = situationOf({ instance, previous, now, settings: { freeze } });
  const asked = named(orders, previous);

  const changes = asked.map((order): FactoryChange => ({
    type: 'add-order',
    order: { ...order, due: order.due ?? situation.now },
  }));
  const revision = await revise(situation, [{ source, changes }]);
  for (const outcome of revision.outcomes) if (!outcome.accepted) throw new InputError(outcome.faults);
  const { problem, oldSequence } = repairPlan(revision, situation);

  const timeline = timelineOf(instance);
  let booking = openBooking(
    problem,
    oldSequence,
    previous,
    asked.map(({ id }) => id),
  );
  const result: PromiseResult = { version: 1, now: situation.now, orders: [], changes: [] };
  for (const order of asked) {
    const answered = answer(booking, { id: order.id, hasWish: order.due !== undefined }, (time) =>
      roundUp(time, timeline),
    );
    const { due, wished } = answered.promise;
    const stated = order.due !== undefined && due === rounded(wished ?? NaN) ? order.due : timeText(due, timeline);
    result.orders.push(answered.promise);
    result.changes.push({ type: 'add-order', order: { ...order, due: stated }, promised: true });
    booking = answered.booking;
  }
  return result;
}

/** Gives an order with no id one such as `NEW-1`, that the plan has never had. */
function named(orders: readonly AskedOrder[], plan: Plan): (AskedOrder & { id: string })[] {
  const earlier = [...(plan.history?.missing ?? []).map(({ order }) => order.id), ...(plan.fulfilled ?? [])];
  const inLedger = plan.ledger?.orders.flatMap((order) => [order.number, ...otherIdsOf(order)]) ?? [];
  const taken = new Set([...[...plan.orders, ...orders].map(({ id }) => id), ...earlier, ...inLedger]);
  let count = 0;
  const unused = (): string => {
    while (taken.has(`NEW-${++count}`));
    return `NEW-${count}`;
  };
  return orders.map(withoutListing).map(({ id, ...order }) => ({ id: id ?? unused(), ...order }));
}

/** To the minute or, where times are bare numbers, to three decimals. */
function roundUp(time: number, timeline: Timeline | undefined): number {
  const steps = timeline ? MILLISECONDS[timeline.unit] / MILLISECONDS.minutes : 1000;
  return Math.ceil((time - 1e-7) * steps) / steps + 0; // adding 0 turns -0 into 0
}
