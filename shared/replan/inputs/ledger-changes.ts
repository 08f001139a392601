import { type AnyChange, isLedgerChange, type LedgerChange, placeOfChange } from '../../model/change/change.js';
import { type Fault, InputError, quote } from '../../model/faults.js';
import { resolveTime, timelineOf } from '../../model/time/timeline.js';
import { byDue, type CallOff, isLive, type LedgerOrder, nextCallOffId, withCallOff } from '../ledger/call-offs.js';
import { merged } from '../ledger/merge.js';
import type { Situation } from '../situation.js';
import { type Inputs, withMerged } from './inputs.js';
import { OrderEdits } from './order-edits.js';
import { takeReading } from './reading.js';

interface Context {
  source: string;
  complain: (field: string, cause: string) => undefined;
}

type CallOffChange = LedgerChange & { type: 'add-call-off' | 'update-call-off' };

/** The inputs after those of the changes that are to the ledger. Throws an InputError with every fault. */
export function takeLedgerChanges(
  given: Inputs,
  changes: readonly AnyChange[],
  source: string,
  situation: Situation,
): Inputs {
  const questions = situation.previous.ledger?.questions ?? [];
  const open = new Set(questions.filter(({ isAnswered }) => !isAnswered).map(({ id }) => id));
  const [answered, faults] = [new Set(given.answered), [] as Fault[]];
  let inputs = given;
  let edits: OrderEdits | undefined;
  for (const [index, change] of changes.entries()) {
    if (!isLedgerChange(change)) continue;
    const complain = (field: string, cause: string): undefined =>
      void faults.push({ at: placeOfChange(source, changes, index, field.split('.')), cause });
    if (change.type === 'close-question') {
      if (open.has(change.question) && !answered.has(change.question)) answered.add(change.question);
      else complain('question', `question ${change.question} has been answered, or no longer matters`);
    } else if (change.type === 'add-call-off' || change.type === 'update-call-off') {
      edits ??= new OrderEdits(inputs, situation);
      editCallOff(edits, inputs, change, { source, complain }, situation);
    } else {
      // The other changes alter what the edits rest on.
      inputs = edits?.finish(source) ?? inputs;
      edits = undefined;
      inputs = takeOtherChange(inputs, change, { source, complain }, situation) ?? inputs;
    }
  }
  inputs = edits?.finish(source) ?? inputs;
  if (faults.length > 0) throw new InputError(faults);
  return { ...inputs, answered: [...answered] };
}

/** Undefined where the change is at fault. */
function takeOtherChange(
  inputs: Inputs,
  change: LedgerChange & { type: 'set-reading' | 'not-begun' | 'merge-order' },
  context: Context,
  situation: Situation,
): Inputs | undefined {
  if (change.type === 'set-reading') return takeReading(inputs, change.set, context);
  if (change.type === 'not-begun') return { ...inputs, isNotBegun: true };
  const orderAt = (field: string, id: string): LedgerOrder | undefined =>
    inputs.ledger.find(id) ?? context.complain(field, `unknown order ${quote(id)}`);
  const [order, into] = [orderAt('id', change.id), orderAt('into', change.into)];
  if (order && order === into) return context.complain('into', 'is that very order');
  return order && into && mergeOrder(inputs, order, into, context, situation);
}

function editCallOff(
  edits: OrderEdits,
  inputs: Inputs,
  change: CallOffChange,
  context: Context,
  situation: Situation,
): void {
  const order = edits.find(change.order) ?? context.complain('order', `unknown order ${quote(change.order)}`);
  const callOff = order && changedCallOff(inputs, order, change, context, situation);
  if (!order || !callOff) return;
  const isKnown = order.callOffs.some(({ id }) => id === callOff.id);
  const edited = isKnown ? withCallOff(order, callOff) : { ...order, callOffs: [...order.callOffs, callOff] };
  if (!edits.place(edited)) complainOfAge(order, context);
}

function changedCallOff(
  { instance }: Inputs,
  { number, callOffs }: LedgerOrder,
  change: CallOffChange,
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
  const edits = new OrderEdits({ ...withMerged(inputs, inputs.ledger.with([both]), situation), instance }, situation);
  return edits.place(both) ? edits.finish(context.source) : complainOfAge(both, context);
}

function complainOfAge({ number }: LedgerOrder, { complain }: Context): undefined {
  return complain('order', `${quote(number)} left the plan too long ago: add it as a new order`);
}
