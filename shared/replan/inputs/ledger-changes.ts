import type { LedgerChange } from '../../model/change/change.js';
import { quote } from '../../model/faults.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { resolveTime, timelineOf } from '../../model/time/timeline.js';
import { noFacts } from '../facts/order-facts.js';
import { byDue, type CallOff, isLive, type LedgerOrder, nextCallOffId, withCallOff } from '../ledger/call-offs.js';
import { Ledger } from '../ledger/ledger.js';
import { merged } from '../ledger/merge.js';
import { type Placement, regrouped } from '../ledger/parts.js';
import type { Situation } from '../situation.js';
import { factsFor, type Inputs, termsFinder, withMerged } from './inputs.js';
import { takeReading } from './reading.js';

interface Context {
  source: string;
  complain: (field: string, cause: string) => undefined;
}

/** The inputs after one change to the ledger. Undefined where it is at fault. */
export function takeLedgerChange(
  inputs: Inputs,
  change: LedgerChange,
  context: Context,
  situation: Situation,
): Inputs | undefined {
  const { complain } = context;
  const orderAt = (field: string, id: string): LedgerOrder | undefined =>
    inputs.ledger.find(id) ?? complain(field, `unknown order ${quote(id)}`);
  switch (change.type) {
    case 'set-reading':
      return takeReading(inputs, change.set, context);
    case 'not-begun':
      return { ...inputs, isNotBegun: true };
    case 'close-question': {
      const isOpen = situation.previous.ledger?.questions?.some(
        ({ id, isAnswered }) => id === change.question && !isAnswered,
      );
      if (isOpen && !inputs.answered.includes(change.question))
        return { ...inputs, answered: [...inputs.answered, change.question] };
      return complain('question', `question ${change.question} has been answered, or no longer matters`);
    }
    case 'merge-order': {
      const [order, into] = [orderAt('id', change.id), orderAt('into', change.into)];
      if (order && order === into) return complain('into', 'is that very order');
      return order && into && mergeOrder(inputs, order, into, context, situation);
    }
    default: {
      const order = orderAt('order', change.order);
      const callOff = order && changedCallOff(inputs, order, change, context, situation);
      if (!order || !callOff) return undefined;
      const others = order.callOffs.filter(({ id }) => id !== callOff.id);
      const edited =
        others.length < order.callOffs.length
          ? withCallOff(order, callOff)
          : { ...order, callOffs: [...others, callOff] };
      return withCallOffsPlaced(inputs, edited, context, situation);
    }
  }
}

function changedCallOff(
  { instance }: Inputs,
  { number, callOffs }: LedgerOrder,
  change: LedgerChange & { type: 'add-call-off' | 'update-call-off' },
  { complain }: Context,
  { now }: Situation,
): CallOff | undefined {
  const dueOf = (field: string, due: number | string): number | undefined => {
    try {
      return resolveTime(due, timelineOf(instance), 'end');
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return complain(field, error.message);
    }
  };
  if (change.type === 'add-call-off') {
    const { line, product, units } = change;
    const [due, like] = [
      dueOf('due', change.due),
      callOffs.findLast((other) => other.product === product) ?? callOffs.at(-1),
    ];
    if (like && (product === undefined) !== (like.product === undefined))
      return complain('product', product === undefined ? 'is missing' : `order ${quote(number)} has no products`);
    return like && due !== undefined
      ? { id: nextCallOffId(callOffs), line, product, units, due, part: like.part, shares: [], origin: 'change' }
      : undefined;
  }
  const known = callOffs.find(({ id }) => id === change.callOff);
  if (!known) return complain('callOff', `order ${quote(number)} has no call-off ${change.callOff}`);
  const { units = known.units } = change.set;
  if (units === 0) return { ...known, units, missingSince: known.missingSince ?? now };
  const due = dueOf('set.due', change.set.due ?? known.due);
  // One that is brought back stays until an export lists it again.
  const origin = isLive(known) ? known.origin : 'change';
  return due === undefined ? undefined : { ...known, units, due, origin, missingSince: undefined };
}

/** The export's call-offs take the place of those that only a change had added, and get what was made for them. */
function mergeOrder(
  inputs: Inputs,
  order: LedgerOrder,
  into: LedgerOrder,
  context: Context,
  situation: Situation,
): Inputs | undefined {
  const heirs = into.callOffs.toSorted(byDue).map((callOff) => ({ ...callOff }));
  const replaced = order.callOffs.flatMap((callOff) => {
    const heir = heirs.find((other) => other.product === callOff.product && isLive(other));
    if (!heir) return [{ ...callOff, missingSince: callOff.missingSince ?? situation.now }];
    heir.shares = [...callOff.shares, ...heir.shares];
    if (callOff.shipped)
      heir.shipped = { ...callOff.shipped, units: callOff.shipped.units + (heir.shipped?.units ?? 0) };
    return [];
  });
  const both = merged(into.number, [
    { ...into, callOffs: heirs.sort((a, b) => a.id - b.id) },
    { ...order, callOffs: replaced },
  ]);
  const gone = new Set(order.callOffs.map(({ part }) => part));
  const instance = { ...inputs.instance, orders: inputs.instance.orders.filter(({ id }) => !gone.has(id)) };
  return withCallOffsPlaced(
    { ...withMerged(inputs, inputs.ledger.with([both]), situation), instance },
    both,
    context,
    situation,
  );
}

/** The inputs with an order whose call-offs have been edited, each in the part that its due date now asks for. */
function withCallOffsPlaced(
  inputs: Inputs,
  order: LedgerOrder,
  { source, complain }: Context,
  situation: Situation,
): Inputs | undefined {
  const known = inputs.ledger.find(order.number) ?? order;
  const termsOf = termsFinder(inputs, situation);
  const fallback = order.callOffs.map(({ part }) => termsOf(part)).find(Boolean);
  if (!fallback) return complain('order', `${quote(order.number)} left the plan too long ago: add it as a new order`);
  const placements = order.callOffs.filter(isLive).map((callOff): Placement => {
    const terms = termsOf(callOff.part) ?? fallback;
    const isNew = !known.callOffs.some(({ id }) => id === callOff.id);
    return {
      callOff,
      terms: terms.due === callOff.due ? terms : { ...terms, due: callOff.due },
      was: isNew ? undefined : callOff.part,
    };
  });
  // The facts of this order alone are enough to tell which of its parts are being packed.
  const facts = factsFor(
    { ...inputs, ledger: Ledger.of([known]), news: inputs.news.filter(isOwn), earlier: inputs.earlier.filter(isOwn) },
    situation,
  );
  function isOwn(count: { order: string }): boolean {
    return count.order === order.number;
  }
  const isTaken = (id: string): boolean => inputs.ledger.find(id) !== undefined;
  const placed = regrouped(order, known, placements, facts.orders.get(order.number) ?? noFacts(situation.now), {
    termsOf,
    isTaken,
  });

  const [parts, former] = [byId(placed.parts), new Set(known.callOffs.map(({ part }) => part))];
  const staying = inputs.instance.orders.filter(({ id }) => parts.has(id) || !former.has(id));
  const orders: Order[] = [...byId([...staying, ...placed.parts]).values()];
  // Only the edited parts are checked, so that a thousand answers do not check all orders a thousand times.
  parseInstance({ ...inputs.instance, orders: placed.parts }, { source, underway: true });
  return { ...inputs, ledger: inputs.ledger.with([placed.order]), instance: { ...inputs.instance, orders } };
}
