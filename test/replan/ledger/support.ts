import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  type FactoryInput,
  type Instance,
  loadOrderBook,
  loadProgress,
  type Plan,
  replan,
  type Result,
  solve,
  type SolveOptions,
  validatePlan,
} from '../../../shared/index.js';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { accountOf } from '../../../shared/model/ledger/ledger.js';
import { sumOf } from '../../../shared/model/numbers.js';
import { scratchFolder } from '../../support/cli.js';

const SEARCH = { algorithms: ['vns' as const], runs: 1, iterations: 30, workers: 1 };
const [OPENS, CLOSES, UNITS_AN_HOUR] = [8, 16, 10];
export const HOURS = 'Mon-Fri 08:00-16:00';

/** Time 0 is the start of Monday, 1 June 2099, so that the plan never lies in the past. Each plant makes 80 a day. */
export const WORKS: FactoryInput = {
  name: 'joinery',
  start: '2099-06-01T00:00',
  plants: [
    { id: 'North', unitTime: 1 / UNITS_AN_HOUR, hours: HOURS, transit: { Depot: 1 } },
    { id: 'South', unitTime: 1 / UNITS_AN_HOUR, hours: HOURS, transit: { Depot: 1 } },
  ],
  centers: [{ id: 'Depot', unitTime: 0.01 }],
  customers: [{ id: '*', transit: { Depot: 2 } }],
  products: [
    { id: 'desk', unitTime: { North: 1 / UNITS_AN_HOUR } },
    { id: 'shelf', unitTime: { North: 1 / UNITS_AN_HOUR } },
    { id: 'lamp', unitTime: { South: 1 / UNITS_AN_HOUR } },
  ],
  orders: [],
};

/** A time on a day of June, by default before the shift. */
export const june = (day: number, hour = 7) => (day - 1) * 24 + hour;
export const endOf = (day: number) => june(day, 24);

export const table =
  (header: string) =>
  (...rows: string[]) =>
    [header, ...rows, ''].join('\n');

/** The last cell of each row is a day of June. */
export const book =
  (header: string) =>
  (...rows: string[]) =>
    table(header)(...rows.map((row) => row.replace(/\d+$/, (day) => `2099-06-${day.padStart(2, '0')}`)));

export const open = book('Order,Line,Product,Open Qty,Due');
export const unnumbered = book('Order,Product,Open Qty,Due');
export const withShipped = book('Order,Line,Product,Qty Ordered,Qty Shipped,Due');
export const counted = table('Order,Product,Plant,Made');

export const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value));

export function written(name: string, text: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

type Options = Partial<Parameters<typeof replan>[2]>;
/** `book` and `floor` are the text of an export and of a progress table. */
export type News = Options & { book?: string; floor?: string };

/** Replans as a program would from stored files, and expects a valid plan. */
export async function replanned(before: { instance: Instance; plan: Plan }, now: number, news: News = {}) {
  const { book, floor, ...options } = news;
  const { instance, plan } = copyOf({ instance: before.instance, plan: before.plan });
  const loaded = book ? await loadOrderBook(written('orders.csv', book), instance, { underway: true }) : undefined;
  const progress = floor ? await loadProgress(written('floor.csv', floor), { instance, plan }) : undefined;
  const result = await replan(instance, plan, {
    ...{ ...SEARCH, now, orders: loaded?.instance.orders, sheets: progress?.sheets, warnings: progress?.warnings },
    ...options,
  });
  expect([result.report.failures, validatePlan(result.instance, result.plan, plan)]).toEqual([[], []]);
  return new Day(result);
}

export async function firstPlan(text: string, network: Partial<FactoryInput> = {}, options: SolveOptions = {}) {
  const { instance } = await loadOrderBook(
    written('orders.csv', text),
    parseInstance({ ...WORKS, ...network }, { underway: true }),
  );
  const result = await solve(instance, { ...SEARCH, ...options });
  expect(validatePlan(result.instance, result.plan)).toEqual([]);
  return new Day(result);
}

function shiftHours(from: number, to: number) {
  let hours = 0;
  for (let day = 1; june(day, 0) < to; day++)
    if ((day - 1) % 7 < 5) hours += Math.max(0, Math.min(to, june(day, CLOSES)) - Math.max(from, june(day, OPENS)));
  return hours;
}

/** The plan of one day, as a planner reads it. */
export class Day {
  readonly instance;
  readonly plan;
  readonly report;

  constructor({ instance, plan, report }: Result) {
    this.instance = instance;
    this.plan = plan;
    this.report = report;
  }

  next(now: number, news?: News): Promise<Day> {
    return replanned(this, now, news);
  }

  /** Gives one answer to all questions of a kind, with no time passing. */
  answer(question: string, answer: string, news?: News): Promise<Day> {
    return this.next(this.plan.now, { answers: [{ question, answer }], ...news });
  }

  get questions() {
    return this.report.questions ?? [];
  }

  get asked() {
    return this.questions.map(({ code }) => code);
  }

  get warnings() {
    return this.report.warnings.join('\n');
  }

  get demands() {
    return Object.fromEntries(this.instance.orders.map(({ id, demand }) => [id, demand]));
  }

  /** The day of June on which each part is due. */
  get dues() {
    return Object.fromEntries(this.instance.orders.map(({ id, due }) => [id, due / 24]));
  }

  /** The units of each product that the work lists of `WORKS` still ask for. It does not rely on the ledger. */
  get toMake() {
    const units: Record<string, number> = {};
    for (const { product = '', start, end } of this.plan.orders.flatMap(({ lots }) => lots)) {
      const left = Math.round(shiftHours(Math.max(start, this.plan.now), end) * UNITS_AN_HOUR);
      if (left > 0) units[product] = (units[product] ?? 0) + left;
    }
    return units;
  }

  entry(id: string) {
    const entry = this.plan.orders.find((order) => order.id === id);
    if (!entry) throw new Error(`the plan has no ${id}, only ${Object.keys(this.demands).join(', ')}`);
    return entry;
  }

  private order(number: string) {
    const order = this.plan.ledger?.orders.find((each) => each.number === number);
    if (!order) throw new Error(`the ledger has no ${number}`);
    return order;
  }

  /** The parts of an order that have been shipped and have left the plan, each with the day on which it was due. */
  closedDues(number: string) {
    const shares = this.order(number).callOffs.flatMap(({ shares = [] }) => shares);
    return Object.fromEntries(shares.flatMap(({ id, closed }) => (closed?.due ? [[id, closed.due / 24]] : [])));
  }

  account(number: string, product: string) {
    return accountOf(this.order(number), product);
  }

  /** The units of an account that are made and shipped, reported or assumed. */
  totals(number: string, product: string) {
    const { made = [], shipped } = this.account(number, product);
    return { made: sumOf(made, ({ units }) => units), shipped: shipped?.units ?? 0 };
  }
}
