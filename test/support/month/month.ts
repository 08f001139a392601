import { DateTime } from 'luxon';
import type { AnyChange, FactoryInput, Question, Result } from '../../../shared/index.js';
import { accountOf } from '../../../shared/model/ledger/ledger.js';
import { changesOfAnswers } from '../../../shared/model/ledger/question.js';
import { sumOf } from '../../../shared/model/numbers.js';
import { Random } from '../../../shared/solver/random.js';
import { Erp, type ErpRow, type ExportStyle, postedOf, shippedOf } from './erp.js';
import { type Account, Floor } from './floor.js';
import type { Planner } from './planners.js';

export const START = '2026-03-02T05:00';
const DAYS = 40;
/** After the last order has come, the factory gets this long to finish. */
const MOST_DAYS = 80;
/** What went wrong may be asked about for so many days: a late posting, a weekend, and the lag. */
const AFTERMATH = 6;
const [PLANTS, PRODUCTS, CUSTOMERS] = [
  ['P1', 'P2'],
  ['chair', 'table', 'stool'],
  ['Alder', 'Birch'],
];

const dateOf = (day: number) => DateTime.fromISO(START, { zone: 'utc' }).plus({ days: day }).toISODate()!;
/** Due dates are whole days, which end 19 hours after the morning's replan. */
const dueDay = (time: number) => Math.round((time - 19) / 24);

function networkFor({ hasProducts }: ExportStyle, hasTrucks: boolean): FactoryInput {
  const [hours, transit] = ['Mon-Fri 06:00-18:00', { DC1: 1, DC2: 2 }];
  return {
    name: 'month',
    start: START,
    plants: PLANTS.map((id, index) => ({ id, unitTime: 0.05 * (index + 1), hours, transit })),
    centers: ['DC1', 'DC2'].map((id) => ({
      id,
      unitTime: 0.005,
      hours,
      ...(hasTrucks && { departures: 'Mon-Fri 10:00, 17:00' }),
    })),
    customers: CUSTOMERS.map((id, index) => ({ id, transit: { DC1: 2 + 3 * index, DC2: 4 } })),
    ...(hasProducts && { products: PRODUCTS.map((id) => ({ id })), changeovers: [{ time: 0.5 }] }),
    orders: [],
    // Blanket orders stay open for weeks only if their call-offs are not made at once.
    settings: { makeAhead: '6d' },
  };
}

/** Forty days of a factory whose ERP system and floor keep their own books, and of a planner who answers truthfully. */
export class Month {
  readonly erp: Erp;
  readonly floor = new Floor((id) => this.numberOf(id));
  /** How often each thing has happened, and each kind of question has been asked. */
  readonly seen = new Map<string, number>();
  readonly faults: string[] = [];
  private readonly random: Random;
  private readonly tellsShipped: boolean;
  /** Only a row that has been in an export can go missing from one. */
  private exported = new Set<ErpRow>();
  private lastOddDay = -Infinity;
  private day = 0;

  /** The seed chooses the style of the export too, so that any 12 in a row have every one. */
  constructor(
    seed: number,
    private readonly planner: Planner,
  ) {
    const quantity = (['shipped column', 'open', 'total'] as const)[seed % 3];
    this.erp = new Erp({ quantity, hasLines: seed % 2 === 0, hasProducts: seed % 4 < 2 }, dateOf);
    this.random = new Random(seed);
    this.tellsShipped = quantity === 'total' || this.random.below(3) === 0;
  }

  /** Returns the last plan. `onPlan` is told of each morning's. */
  async live(onPlan?: (result: Result, day: number) => void) {
    let result = await this.planner.solve(networkFor(this.erp.style, this.random.below(2) === 0));
    const isOpen = () => this.erp.rows.some((row) => postedOf(row, this.day - 1) < row.ordered);
    for (; this.day < DAYS || (this.day < MOST_DAYS && isOpen()); this.day++) {
      const { day, erp, floor } = this;
      const changes = day < DAYS ? this.takeOrders() : [];
      if (this.isStormy()) this.upsetOrders();
      for (const row of erp.rows) if (row.promisedAs && row.listedFrom === day) floor.rename(row.promisedAs, row);
      const begun = floor.breakdowns.filter(({ from }) => from < 24 * day && from >= 24 * (day - 1));
      result = await this.planner.replan({
        now: 24 * day,
        orders: erp.exportOn(day),
        progress: floor.progressOn(day, PLANTS, erp.style.hasProducts, this.tellsShipped),
        changes: [...changes, ...begun.map((breakdown): AnyChange => ({ type: 'downtime', ...breakdown }))],
      });
      this.exported = new Set(erp.rows);
      result = await this.answer(result);
      onPlan?.(result, day);
      this.work(result);
    }
    for (const account of this.accounts()) {
      const figures = [this.ordered(account), this.floor.made(account), this.floor.bookOf(account).shipped];
      if (new Set(figures).size > 1)
        this.faults.push(`${account.number} ${account.product}: ordered, made and shipped are ${figures}`);
    }
    return result;
  }

  /** Two stormy spells, with quiet days before, between and after. */
  private isStormy() {
    return (this.day >= 3 && this.day < 14) || (this.day >= 25 && this.day < 36);
  }

  private happens(what: string, share: number) {
    if (!this.isStormy() || this.random.fraction() >= share) return false;
    this.note(what);
    this.lastOddDay = this.day;
    return true;
  }

  private note(what: string) {
    this.seen.set(what, (this.seen.get(what) ?? 0) + 1);
  }

  private pick<T>(items: T[]): T {
    return items[this.random.below(items.length)];
  }

  private addRow(number: string, customer: string, due: number, like?: ErpRow): ErpRow {
    const line =
      like?.line ?? 10 + Math.max(0, ...this.erp.rows.flatMap((row) => (row.number === number ? row.line : [])));
    const product = like?.product ?? (this.erp.style.hasProducts ? this.pick(PRODUCTS) : '');
    const ordered = like?.ordered ?? 10 * (3 + this.random.below(10));
    const row = { number, line, customer, product, ordered, due, shipments: [], listedFrom: 0 };
    this.erp.rows.push(row);
    return row;
  }

  /** The day's new orders. One that the planner has promised comes as a change, and reaches the export later. */
  private takeOrders(): AnyChange[] {
    const { day, random } = this;
    const count = day === 0 ? 5 : day % 7 < 5 ? 1 : 0;
    for (let index = 0; index < count; index++) {
      const [number, customer] = [`SO${day}${index}`, this.pick(CUSTOMERS)];
      let row = this.addRow(number, customer, day + 2 + random.below(7));
      for (let more = random.below(3); more > 0; more--)
        row = this.addRow(number, customer, row.due + this.pick([0, 0, 3, 7]), random.below(3) === 0 ? row : undefined);
    }
    if (!this.happens('promised', 0.1)) return [];
    const row = this.addRow(`SO${day}9`, this.pick(CUSTOMERS), day + 7 + random.below(3));
    Object.assign(row, { listedFrom: day + 2, promisedAs: random.below(2) ? `NEW${day}` : undefined });
    const goods = row.product ? { lines: [{ product: row.product, demand: row.ordered }] } : { demand: row.ordered };
    return [
      {
        type: 'add-order',
        order: { id: row.promisedAs ?? row.number, customer: row.customer, due: dateOf(row.due), ...goods },
      },
    ];
  }

  private upsetOrders() {
    const { day, erp, random } = this;
    const listed = erp.rows.filter((row) => row.listedFrom < day - 1 && !row.promisedAs);
    for (const row of listed.filter((each) => postedOf(each, day) < each.ordered)) {
      // A row that goes missing comes back as it was.
      if (row.missingOn === day - 1) continue;
      if (this.exported.has(row) && this.happens('row missing', 0.025)) {
        row.missingOn = day;
        continue;
      }
      if (this.happens('date moved', 0.06)) row.due = Math.max(day, row.due + this.pick([-3, -1, 1, 2, 7]));
      if (this.happens('quantity raised', 0.02)) row.ordered += 10 * (1 + random.below(4));
      // A customer who cuts an order below what is made leaves a surplus, which is no fault of the plan.
      const cut = Math.min(
        10 * (1 + random.below(3)),
        this.ordered(row) - this.floor.made(row),
        row.ordered - shippedOf(row) - 1,
      );
      if (cut > 0 && this.happens('quantity cut', 0.02)) row.ordered -= cut;
    }
    if (listed.length === 0 || !this.happens('call-off added', 0.5)) return;
    const like = this.pick(listed);
    const last = Math.max(day, ...erp.rows.flatMap(({ number, due }) => (number === like.number ? due : [])));
    this.addRow(like.number, like.customer, last + 1 + random.below(7), random.below(2) ? like : undefined);
  }

  private work(planned: Result) {
    const { day, random, floor } = this;
    const from = 24 * day + 2 + random.below(10);
    if (floor.breakdowns.every(({ to }) => to < from) && this.happens('breakdown', 0.12))
      floor.breakdowns.push({ site: this.pick(PLANTS), from, to: from + 2 + random.below(40) });
    const shipments = floor.work(planned, day, {
      scrap: (_, units) =>
        units > 10 && this.happens('scrap', 0.12) ? this.pick([1, 3, Math.floor(units / 2), units]) : 0,
      shipped: (_, wanted, there) =>
        there === wanted && wanted > 10 && this.happens('short shipment', 0.1) ? Math.floor(0.6 * there) : there,
    });
    for (const { number, product, units, due } of shipments) {
      const delay = this.happens('posted late', 0.2) ? 1 + random.below(3) : 0;
      const unwanted = this.erp.ship(number, product, units, dueDay(due), day + 1 + delay);
      if (unwanted > 0)
        this.faults.push(`day ${day}: ${unwanted} more were shipped of ${number} ${product} than were ordered`);
    }
  }

  /** Answers one question on each order at a time, since an answer may settle the others. */
  private async answer(first: Result) {
    let result = first;
    for (let round = 0; round < 6; round++) {
      const { questions = [] } = result.report;
      for (const { code, text, isNew } of questions.filter((question) => question.code !== 'past-start')) {
        if (isNew) this.note(code);
        if (isNew && this.day > this.lastOddDay + AFTERMATH)
          this.faults.push(`day ${this.day} was quiet, but: ${text}`);
      }
      if (this.day > this.lastOddDay + AFTERMATH && round === 0) this.note('quiet day');
      const asked = [...new Map(questions.map((question) => [question.orders[0], question])).values()];
      if (asked.length === 0) return result;
      const changes = asked.flatMap((question) => this.truthAbout(question, result));
      result = await this.planner.replan({ now: 24 * this.day, changes });
    }
    this.faults.push(`day ${this.day}: the questions do not end: ${result.report.questions?.[0]?.text}`);
    return result;
  }

  /** The true answer. Where none is, the planner gives the floor's figures for the account instead. */
  private truthAbout(question: Question, { plan }: Result): AnyChange[] {
    const { subject } = plan.ledger!.questions!.find(({ id }) => id === question.id)!;
    const give = (answer: string) => changesOfAnswers([question], [{ question: question.id, answer }]);
    const [assumed, other] = question.answers.map(({ name }) => name);
    const order = plan.ledger!.orders.find(({ number }) => number === subject.order);
    if (!order) return give(assumed);
    const account = { number: this.numberOf(order.number), product: subject.product ?? '' };
    const [book, rows] = [this.floor.bookOf(account), this.erp.rowsOf(account.number, account.product)];
    const callOff = order.callOffs.find(({ id }) => id === subject.callOff)!;
    const believed = accountOf(order, subject.product);
    const report = { type: 'progress', order: order.number, product: subject.product } as const;
    const isTrue = (change: AnyChange) =>
      change.type !== 'progress' || change.made === (book.made.get(change.plant!) ?? 0);

    switch (question.code) {
      case 'not-in-export': {
        const twin = this.erp.rows.find((row) => row.promisedAs === order.number && row.listedFrom <= this.day);
        return give(twin ? `same-as:${twin.number}` : 'keep');
      }
      case 'gone-from-export': {
        const row =
          rows.find(({ due, missingOn }) => missingOn === this.day && due === dueDay(callOff.due)) ??
          rows.find(({ missingOn }) => missingOn === this.day);
        return give(row && shippedOf(row) < row.ordered ? 'keep' : 'shipped');
      }
      case 'same-call-off':
      case 'not-posted': {
        const own = order.callOffs.filter(({ product }) => product === subject.product);
        const wanted = sumOf(own, ({ units, missingSince, shares = [] }) =>
          missingSince === undefined ? units : sumOf(shares, (share) => share.units),
        );
        const ordered = sumOf(rows, (row) => (row.missingOn === this.day ? shippedOf(row) : row.ordered));
        if (question.code === 'not-posted') {
          if (wanted < ordered) return give('more-wanted');
          if (book.shipped >= (believed.shipped?.units ?? 0)) return give(assumed);
          return [...give('not-shipped'), { ...report, shipped: book.shipped }];
        }
        const added = sumOf(question.answers[1].changes, (change) => {
          if (change.type !== 'update-call-off') return change.type === 'add-call-off' ? change.units : 0;
          return change.set.units! - own.find(({ id }) => id === change.callOff)!.units;
        });
        if (wanted === ordered || wanted + added === ordered) return give(wanted === ordered ? assumed : other);
        this.note('answered with a figure');
        const update = ({ id }: { id: number }, set: { units: number; due?: string }) =>
          ({ type: 'update-call-off', order: order.number, callOff: id, set }) as const;
        // The row may be another old call-off than the one that was asked about.
        const old = own.findLast(({ id, units }) => id !== callOff.id && units === wanted - ordered);
        const mended = old
          ? [update(callOff, { units: 0 }), update(old, { units: callOff.units, due: dateOf(dueDay(callOff.due)) })]
          : [update(callOff, { units: Math.max(0, callOff.units + ordered - wanted) })];
        return [...give(assumed), ...mended, { ...report, shipped: book.shipped }];
      }
      case 'fewer-open':
      case 'not-shipped':
      case 'still-listed': {
        const gap = book.shipped - (believed.shipped?.units ?? 0);
        const figure = question.answers[1].changes.find((change) => change.type === 'progress')?.shipped ?? 0;
        if (gap === 0) return give(assumed);
        if (gap === figure - (callOff.shipped?.units ?? 0)) return give(other);
        this.note('answered with a figure');
        return [...give(assumed), { ...report, shipped: book.shipped }];
      }
      case 'same-progress':
        return give('stalled');
      default: {
        const answer = question.answers.find(({ changes }) => changes.every(isTrue));
        if (answer) return give(answer.name);
        this.note('answered with a figure');
        return [...give(assumed), ...PLANTS.map((plant) => ({ ...report, plant, made: book.made.get(plant) ?? 0 }))];
      }
    }
  }

  private numberOf(id: string) {
    const [number] = id.split(/[/+]/);
    return this.erp.rows.find((row) => row.promisedAs === number && row.listedFrom <= this.day)?.number ?? number;
  }

  private accounts(): Account[] {
    return [
      ...new Map(
        [...this.erp.rows, ...this.floor.books.values()].map(({ number, product }) => [
          `${number} ${product}`,
          { number, product },
        ]),
      ).values(),
    ];
  }

  private ordered({ number, product }: Account) {
    return sumOf(this.erp.rowsOf(number, product), ({ ordered }) => ordered);
  }
}
