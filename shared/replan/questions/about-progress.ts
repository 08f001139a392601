import type { Progress, ProgressSheet } from '../../model/change/change.js';
import { quote } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import type { Figure } from '../../model/plan/history.js';
import type { AssumedRest } from '../facts/order-facts.js';
import type { Blank } from '../inputs/inputs.js';
import type { Total } from '../inputs/statement.js';
import type { LedgerOrder } from '../ledger/call-offs.js';
import { Phrases } from './phrases.js';
import type { Doubt } from './standing.js';

/** An account's total at one plant. */
export type PlantTotal = Figure & { plant: string };

/** The questions that reports raise. The first answer of each is what has been assumed. */
export class ProgressQuestions {
  private readonly say: Phrases;

  constructor(instance: Instance) {
    this.say = new Phrases(instance);
  }

  moreShipped({ number }: LedgerOrder, { source, product, units, report, at }: Total, ordered: number): Doubt {
    const inFull = { ...report, made: undefined, plant: undefined, shipped: ordered, at: this.say.inChange(at) };
    return {
      code: 'more-shipped',
      text: `${source} has ${this.say.units(units, product)} of ${quote(number)} shipped, but only ${ordered} were ordered. It is taken as a slip, and passed over.`,
      orders: [number],
      answers: [
        { name: 'slip', label: 'It is a slip', changes: [] },
        { name: 'shipped', label: 'The whole order has been shipped', changes: [inFull] },
      ],
      subject: { order: number, product, occasion: String(units) },
    };
  }

  runningTotals(
    source: string,
    { number }: LedgerOrder,
    { taken, other, isAddedUp }: NonNullable<ProgressSheet['doubts']>[number],
  ): Doubt {
    const [sum, total] = isAddedUp ? [taken, other] : [other, taken];
    const units = ({ made = 0, product }: Progress): string => this.say.units(made, product);
    // With no time, an answer is never older than the report that it corrects.
    const answers = [
      {
        name: 'totals',
        label: `They are totals so far: ${units(total)} are made`,
        changes: isAddedUp ? [{ ...total, at: undefined }] : [],
      },
      { name: 'add-up', label: `They are each day's output: ${units(sum)} are made`, changes: isAddedUp ? [] : [sum] },
    ];
    return {
      code: 'running-totals',
      text: `${source} has rows of several dates for ${quote(number)}. They are ${isAddedUp ? 'added up' : 'taken as totals so far'}, which makes ${units(taken)}. For totals, call the column of dates "As of".`,
      orders: [number],
      answers: isAddedUp ? answers.reverse() : answers,
      subject: { order: number, product: taken.product, plant: taken.plant, occasion: String(taken.made) },
    };
  }

  /** `totals` are the account's at those plants, without the units in doubt. */
  restMade(order: LedgerOrder, { callOff, units, isMadeAgain }: AssumedRest, totals: PlantTotal[]): Doubt {
    const { product, shipped } = callOff;
    const rest = this.say.units(
      sumOf(units, (figure) => figure.units),
      product,
    );
    const made = {
      name: 'made',
      label: 'They are made',
      changes: totals.map((total, index) => this.made(total, total.units + units[index].units)),
    };
    const notMade = {
      name: 'not-made',
      label: 'They are still to be made',
      changes: totals.map((total) => this.made(total)),
    };
    return {
      code: 'rest-made',
      text: `Of ${this.say.callOff(order, callOff)}, ${shipped?.units ?? 0} of ${this.say.units(callOff.units, product)} have been shipped. Only the plan says that ${rest} more are made, so they are ${isMadeAgain ? 'made again' : 'counted on for now'}.`,
      orders: [order.number],
      answers: isMadeAgain ? [notMade, made] : [made, notMade],
      subject: { order: order.number, product, callOff: callOff.id, occasion: String(shipped?.units) },
    };
  }

  shortLot(total: PlantTotal, lacking: number, minLot: number): Doubt {
    const { order, product, plant, units } = total;
    return {
      code: 'short-lot',
      text: `${quote(order)} has ended ${this.say.units(lacking, product)} short, with ${units.toLocaleString('en-US')} made at ${plant}. The rest is planned, though the least lot is ${minLot.toLocaleString('en-US')}.`,
      orders: [order],
      answers: [
        { name: 'make', label: 'Make the rest', changes: [] },
        {
          name: 'complete',
          label: 'The line is done, and ships short',
          changes: [{ ...this.made(total), complete: true }],
        },
      ],
      subject: { order, product, occasion: String(units) },
    };
  }

  sameProgress(total: PlantTotal, expected: number): Doubt {
    const { order, product, plant, units, source } = total;
    return {
      code: 'same-progress',
      text: `${source} is the same as before: ${this.say.units(units, product)} of ${quote(order)} at ${plant}, where the plan has ${expected} by now. The work is taken to have stalled.`,
      orders: [order],
      answers: [
        { name: 'stalled', label: 'The work has stalled', changes: [] },
        {
          name: 'old-file',
          label: 'It is an old file, and the work has gone on as planned',
          changes: [this.made(total, expected)],
        },
      ],
      subject: { order, product, plant, occasion: String(units) },
    };
  }

  /** `total` has the units that are known, and `assumed` come on top by the plan. */
  blankRow({ source }: Blank, total: PlantTotal, assumed: number): Doubt {
    const { order, product, plant, units } = total;
    return {
      code: 'blank-row',
      text: `${source} has no figure for ${quote(order)} at ${plant}, though its lot should be done. ${this.say.units(assumed, product)} are only assumed to be made.`,
      orders: [order],
      answers: [
        { name: 'made', label: 'They are made', changes: [this.made(total, units + assumed)] },
        { name: 'not-made', label: 'They are still to be made', changes: [this.made(total)] },
      ],
      subject: { order, product, plant, occasion: String(units + assumed) },
    };
  }

  /** `planned` are the totals at the plants that were to make it, each with what the plan had there by then. */
  otherPlant(
    { order, product, plant, units, source }: PlantTotal,
    planned: { total: PlantTotal; expected: number }[],
  ): Doubt {
    const others = planned.map(({ total }) => total.plant).join(' and ');
    return {
      code: 'other-plant',
      text: `${source} has ${this.say.units(units, product)} of ${quote(order)} made at ${plant}, but the plan had them at ${others}. The work is taken to have moved. If it has not, report ${others} too.`,
      orders: [order],
      answers: [
        { name: 'moved', label: `Only ${plant} is making them`, changes: planned.map(({ total }) => this.made(total)) },
        {
          name: 'both',
          label: `${others} has gone on as planned too`,
          changes: planned.map(({ total, expected }) => this.made(total, expected)),
        },
      ],
      subject: { order, product, plant: planned[0].total.plant },
    };
  }

  private made({ order, product, plant, units, at }: PlantTotal, made = units): Progress {
    return { type: 'progress', order, product, plant, made, at: this.say.inChange(at) };
  }
}
