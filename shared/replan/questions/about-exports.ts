import type { AnyChange } from '../../model/change/change.js';
import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import type { Instance, Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import type { StoredQuestion } from '../../model/ledger/ledger.js';
import { type Answer, sameOrderAnswer } from '../../model/ledger/question.js';
import type { Reading } from '../export/evidence.js';
import type { DatedPosition } from '../export/positions.js';
import { type CallOff, isLive, type LedgerOrder, reportedOf } from '../ledger/call-offs.js';
import type { Ledger } from '../ledger/ledger.js';
import { Phrases } from './phrases.js';
import type { Code, Doubt } from './standing.js';

const MOST_CANDIDATES = 3;

/** The questions that an export raises. The first answer of each is what has been assumed. */
export class ExportQuestions {
  private readonly say: Phrases;

  constructor(
    instance: Instance,
    private readonly source: string,
    private readonly at: number,
  ) {
    this.say = new Phrases(instance);
  }

  sameExport(lastAt: number): Doubt {
    return {
      code: 'same-export',
      text: `${this.source} is the same as the last export, of ${this.say.time(lastAt)}. It is taken as up to date. If it is an old file, replan with the new one.`,
      orders: [],
      answers: [{ name: 'unchanged', label: 'Nothing has changed', changes: [] }],
      subject: {},
    };
  }

  /** `known` is the call-off before the export, and `callOff` after it. */
  aboutRow(
    code: NonNullable<Reading['doubt']>,
    order: LedgerOrder,
    known: CallOff,
    callOff: CallOff,
    position: DatedPosition,
  ): Doubt {
    const { say, source } = this;
    const { left, reported, leftAt = this.at } = position;
    const [name, open] = [say.callOff(order, callOff), callOff.units - (callOff.posted ?? 0)];
    const units = (some: number): string => say.units(some, callOff.product);
    const shipped = (some: number): AnyChange => this.shipped(order, callOff, some);
    const ask = (text: string, answers: Answer[]): Doubt =>
      this.about(code, order, callOff, text, answers, `${left} ${leftAt}`);
    const hasLeft = { name: 'shipped', label: 'They have been shipped', changes: [shipped(left)] };
    const hasNotLeft = { name: 'not-shipped', label: 'They have not left', changes: [shipped(reported)] };
    const byPlan = `By the plan, ${units(left - reported)} of ${name} left on ${say.time(leftAt)}`;

    if (code === 'not-shipped') {
      const text = `${byPlan}, but ${source} does not show it. They are taken as made and not shipped, and are packed anew.`;
      const asPlanned = { ...hasLeft, changes: [this.shipped(order, callOff, left, leftAt)] };
      return { ...ask(text, [{ ...hasNotLeft, changes: [] }, asPlanned]), recurs: true };
    }
    if (code === 'still-listed')
      return ask(`${byPlan}, but ${source} still lists them. They are taken as shipped.`, [hasLeft, hasNotLeft]);
    if (code === 'not-posted') {
      const text = `${units(reported)} of ${name} were reported shipped, but ${source} still has ${units(open)} open. The report is taken to be right.`;
      const { line, product, due } = callOff;
      const anew: AnyChange[] = [
        this.update(order, callOff, { units: reported }),
        { type: 'add-call-off', order: order.number, product, line, units: open, due: say.inChange(due) },
      ];
      return ask(text, [
        { ...hasLeft, changes: [] },
        { ...hasNotLeft, changes: [shipped(callOff.posted ?? 0)] },
        { name: 'more-wanted', label: `They have been shipped, and ${units(open)} more are wanted`, changes: anew },
      ]);
    }
    const fall = known.units - reported - open;
    const isShipment = reportedOf(callOff) > reported;
    const asShipment = {
      name: 'shipped',
      label: `${units(isShipment ? reportedOf(callOff) - reported : fall)} have been shipped`,
      changes: isShipment ? [] : [this.update(order, callOff, { units: known.units }), shipped(reported + fall)],
    };
    const asCut = {
      name: 'cut',
      label: `The order has been cut by ${units(fall)}`,
      changes: isShipment ? [shipped(reported)] : [],
    };
    const text = `In ${source}, the open quantity of ${name} has fallen by ${units(fall)} to ${open}, before the plan ships them. That is taken as ${isShipment ? 'a shipment' : 'a smaller order'}.`;
    return this.about(code, order, callOff, text, isShipment ? [asShipment, asCut] : [asCut, asShipment], String(open));
  }

  sameCallOff(order: LedgerOrder, old: CallOff, callOff: CallOff, { left, reported, isPastLag }: DatedPosition): Doubt {
    const [{ say }, isTakenAsSame] = [this, old.id === callOff.id];
    const { line, product, due } = callOff;
    const units = callOff.units - (callOff.posted ?? 0);
    const asNew: AnyChange[] = [
      this.update(order, old, { units: old.units, due: say.inChange(old.due) }),
      this.shipped(order, old, old.units - (old.short ?? 0)),
      { type: 'add-call-off', order: order.number, product, line, units, due: say.inChange(due) },
    ];
    const asSame = [
      this.update(order, callOff, { units: 0 }),
      this.update(order, old, { units: Math.max(old.units, units), due: say.inChange(due) }),
      ...(isPastLag && reported < left ? [this.shipped(order, old, Math.max(reported, old.units - units))] : []),
    ];
    const same = {
      name: 'same',
      label: 'It is the same call-off',
      changes: isTakenAsSame ? [] : asSame,
    };
    const fresh = {
      name: 'new',
      label: 'It is a new call-off, and the old one has left',
      changes: isTakenAsSame ? asNew : [],
    };
    const text =
      `${quote(order.number)}${line === undefined ? '' : ` line ${line}`} had ${say.units(old.units, product)} due ${say.due(old.due)}, which ${reported < left ? 'the plan has' : 'were reported'} shipped. ` +
      `${this.source} has ${say.units(units, product)} due ${say.due(due)} instead. That is taken as ${isTakenAsSame ? 'the same call-off' : 'new work'}.`;
    return this.about(
      'same-call-off',
      order,
      callOff,
      text,
      isTakenAsSame ? [same, fresh] : [fresh, same],
      String(due),
    );
  }

  /** For a row of an order that left a plan with no ledger, which kept only its id. */
  shippedLongAgo(order: LedgerOrder, callOff: CallOff, isTakenAsShipped: boolean): Doubt {
    const { say, source } = this;
    const what = `${say.callOff(order, callOff)}, with ${say.units(callOff.units, callOff.product)}`;
    const text = `${source} lists ${what}, though that order has left the plan as shipped. They are ${isTakenAsShipped ? 'not made again' : 'taken as new work'}.`;
    const shipped = {
      name: 'shipped',
      label: 'They have been shipped',
      changes: [this.shipped(order, callOff, callOff.units)],
    };
    const open = {
      name: 'not-shipped',
      label: 'They are still to be made',
      changes: [this.shipped(order, callOff, 0)],
    };
    return this.about('still-listed', order, callOff, text, isTakenAsShipped ? [shipped, open] : [open, shipped]);
  }

  gone(
    order: LedgerOrder,
    callOff: CallOff,
    { left, reported, made }: DatedPosition,
    isTakenAsShipped: boolean,
  ): Doubt {
    const { say, source } = this;
    const all = callOff.units - (callOff.short ?? 0);
    const unshipped = isTakenAsShipped ? [this.shipped(order, callOff, reported)] : [];
    const shipped = { name: 'shipped', label: 'It has been shipped', changes: [this.shipped(order, callOff, all)] };
    const cancelled = { name: 'cancelled', label: 'It is cancelled', changes: unshipped };
    const keep = {
      name: 'keep',
      label: 'It is still wanted',
      changes: [this.update(order, callOff, {}), ...unshipped],
    };
    const text =
      `${say.callOff(order, callOff)} is gone from ${source}, with ${made} of its ${say.units(all - left, callOff.product)} made and not shipped by the plan. ` +
      (isTakenAsShipped
        ? 'It is taken as shipped.'
        : 'It is taken as cancelled, and its made units count again if it returns.');
    return this.about(
      'gone-from-export',
      order,
      callOff,
      text,
      isTakenAsShipped ? [shipped, cancelled, keep] : [cancelled, shipped, keep],
    );
  }

  /**
   * For each order with call-offs that only a change has added. Its likely twins are among the orders that are new
   * since the ledger `before` the export, and the one that an `earlier` question suggested.
   */
  notInExport(
    orders: readonly LedgerOrder[],
    before: Ledger,
    termsOf: (part: string) => Order | undefined,
    earlier: readonly StoredQuestion[] = [],
  ): Doubt[] {
    const productsOf = (part?: Order): string =>
      JSON.stringify(
        part &&
          linesOf(part)
            .map(({ product }) => product)
            .sort(),
      );
    const isAwaited = (callOff: CallOff): boolean => isLive(callOff) && callOff.origin === 'change';
    const awaiting = orders.filter(({ callOffs }) => callOffs.some(isAwaited));
    const twinOf = new Map(
      earlier.flatMap(({ code, subject }) => (code === 'not-in-export' ? [[subject.order, subject.occasion]] : [])),
    );
    const suggested = new Set(twinOf.values());
    const added =
      awaiting.length === 0 ? [] : orders.filter(({ number }) => !before.find(number) || suggested.has(number));
    const alike = groupBy(added, ({ callOffs }) => productsOf(termsOf(callOffs[0]?.part)));

    return awaiting.map((order): Doubt => {
      const callOffs = order.callOffs.filter(isAwaited);
      const part = termsOf(callOffs[0].part);
      const isLike = (other?: Order): boolean => other?.customer === part?.customer && other?.demand === part?.demand;
      const twin = twinOf.get(order.number);
      const candidates = (alike.get(productsOf(part)) ?? [])
        .filter(
          ({ number, callOffs }) => isLike(termsOf(callOffs[0]?.part)) && (number === twin || !before.find(number)),
        )
        .sort((a, b) => Number(a.number === twin) - Number(b.number === twin));
      const what = callOffs.map(({ units, product }) => this.say.units(units, product)).join(' and ');
      return {
        code: 'not-in-export',
        text: `${quote(order.number)}, with ${what} due ${this.say.due(callOffs[0].due)}, was added by hand, and ${this.source} does not list it. It stays in the plan.`,
        orders: [order.number],
        answers: [
          { name: 'keep', label: 'Keep it', changes: [] },
          {
            name: 'cancel',
            label: 'Cancel it',
            changes: callOffs.map((callOff) => this.update(order, callOff, { units: 0 })),
          },
          ...candidates.slice(0, MOST_CANDIDATES).map(({ number }) => sameOrderAnswer(order.number, number)),
        ],
        // A likely twin is asked about even where the order was to be kept.
        subject: { order: order.number, occasion: candidates.at(0)?.number ?? twin },
      };
    });
  }

  private about(
    code: Code,
    { number }: LedgerOrder,
    { id, product }: CallOff,
    text: string,
    answers: Answer[],
    occasion?: string,
  ): Doubt {
    return { code, text, orders: [number], answers, subject: { order: number, product, callOff: id, occasion } };
  }

  private shipped({ number }: LedgerOrder, { id, product }: CallOff, shipped: number, at = this.at): AnyChange {
    return { type: 'progress', order: number, product, callOff: id, shipped, at: this.say.inChange(at) };
  }

  private update(
    { number }: LedgerOrder,
    { id }: CallOff,
    set: (AnyChange & { type: 'update-call-off' })['set'],
  ): AnyChange {
    return { type: 'update-call-off', order: number, callOff: id, set };
  }
}
