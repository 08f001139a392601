import type { Progress, ProgressSheet } from '../../model/change/change.js';
import { type Fault, InputError, quote } from '../../model/faults.js';
import { byId, type Order } from '../../model/instance/instance.js';
import { rounded } from '../../model/numbers.js';
import { type Figure, wholeIdOf, workKey } from '../../model/plan/history.js';
import { hasBegun } from '../../model/plan/plan.js';
import { suggestion } from '../../model/shape.js';
import { resolveTime, type Timeline, timelineOf } from '../../model/time/timeline.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { asMade, type Inputs, withNotes } from './inputs.js';
import { OrderIds } from './order-ids.js';

/** A sheet that comes again does so within days, so the digests of older ones are let go. */
const MOST_SHEETS = 500;

export interface PlacedReport {
  report: Progress;
  /** Names one of its fields in a message. */
  placeOf: (field: string) => string;
}

export interface ReportOptions {
  source: string;
  /** The time of a report that states none. */
  at: number;
  /** A table may well list orders that were never planned here, and these do not hold up the others. */
  skipsUnknownOrders?: boolean;
}

/** The inputs with these reports. Throws an InputError with every fault. */
export function takeReports(
  inputs: Inputs,
  reports: PlacedReport[],
  options: ReportOptions,
  situation: Situation,
): Inputs {
  if (reports.length === 0) return inputs;
  const desk = new ReportDesk(inputs, options, situation);
  for (const report of reports) desk.take(report);
  return desk.finish();
}

/** The same for sheets, less those that were taken before. */
export function takeSheets(
  inputs: Inputs,
  sheets: readonly ProgressSheet[],
  options: ReportOptions,
  situation: Situation,
): Inputs {
  const fresh = sheets.filter(({ fingerprint }) => !inputs.sheets.includes(fingerprint));
  const reports = fresh.flatMap(({ source, reports, places }) =>
    reports.map((report, index) => {
      return { report, placeOf: (field: string) => `${source}, ${places?.[index] ?? `report ${index + 1}`}, ${field}` };
    }),
  );
  const warnings = sheets
    .filter((sheet) => !fresh.includes(sheet))
    .map(({ source }) => `${source} is passed over, because a sheet with the same figures has been taken before.`);
  const taken = [...inputs.sheets, ...fresh.map(({ fingerprint }) => fingerprint)].slice(-MOST_SHEETS);
  const noted = withNotes({ ...inputs, sheets: taken }, { warnings });
  return takeReports(noted, reports, { ...options, skipsUnknownOrders: true }, situation);
}

/** Turns reports into figures about known lines. */
class ReportDesk {
  private readonly orders: Map<string, Order>;
  private readonly ids: OrderIds;
  private readonly wholeId: (id: string) => string;
  private readonly timeline?: Timeline;
  private readonly latest: Map<string, Figure>;
  /** By the work as the report names it, which may be one of several lines that are made as one. */
  private readonly figures = new Map<string, Figure>();
  private readonly faults: Fault[] = [];
  private readonly passedOver = { unknown: new Set<string>(), gone: new Set<string>(), outdated: new Set<string>() };
  private readonly revived = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly options: ReportOptions,
    private readonly situation: Situation,
  ) {
    const { previous, placed } = situation;
    const missing = previous.history?.missing?.map(({ order }) => order) ?? [];
    this.orders = byId([...missing, ...placed.orders, ...inputs.instance.orders]);
    this.ids = new OrderIds(new Set([...this.orders.keys(), ...(previous.fulfilled ?? [])]));
    this.wholeId = wholeIdOf(previous);
    this.timeline = timelineOf(inputs.instance);
    this.latest = new Map(inputs.news.map((figure) => [workKey(figure), figure]));
  }

  take({ report, placeOf }: PlacedReport): void {
    const complain = (field: string, cause: string): undefined => void this.faults.push({ at: placeOf(field), cause });
    const order = this.orderOf(report, complain);
    if (!order) return;
    const { plant, made, shipped } = report;
    const faultsBefore = this.faults.length;
    const [products = [], at] = [this.productsOf(report, order, complain), this.timeOf(report, complain)];
    const plants = this.inputs.instance.plants.map(({ id }) => id);
    if (made !== undefined && plant !== undefined && !plants.includes(plant))
      complain('plant', `unknown plant ${quote(plant)}${suggestion(plant, plants)}`);
    if (at === undefined || this.faults.length > faultsBefore) return;

    const hasLines = asMade(order, this.situation).lines !== undefined;
    for (const product of products) {
      const line = { order: order.id, product: hasLines ? product : undefined };
      if (made !== undefined) this.record({ ...line, plant, units: made, at }, product);
      if (shipped !== undefined) this.record({ ...line, units: shipped, at }, product);
    }
  }

  finish(): Inputs {
    if (this.faults.length > 0) throw new InputError(this.faults);
    const sums = new Map<string, Figure>();
    for (const figure of this.figures.values()) {
      const key = `${figure.at} ${workKey(figure)}`;
      sums.set(key, { ...figure, units: figure.units + (sums.get(key)?.units ?? 0) });
    }
    const { inputs, passedOver, revived } = this;
    const about = (ids: Set<string>, warning: string): string[] =>
      warnAbout(
        [...ids].map((id) => ({ id })),
        `${this.options.source}: ${warning}`,
      );
    const warnings = [
      ...about(passedOver.unknown, 'reports on orders that are not in the plan are passed over'),
      ...about(passedOver.gone, 'reports on orders that have been shipped and have left the plan are passed over'),
      ...about(passedOver.outdated, 'reports that are older than the last on the same work are passed over'),
      ...about(revived, 'these orders had left the plan as shipped, and are made once a book or a change adds them'),
    ];
    const fulfilled =
      revived.size > 0 ? new Set([...inputs.fulfilled].filter((id) => !revived.has(id))) : inputs.fulfilled;
    return withNotes({ ...inputs, fulfilled, news: [...inputs.news, ...sums.values()] }, { warnings });
  }

  private record(figure: Figure, product: string | undefined): void {
    const key = workKey(figure);
    const last = this.latest.get(key) ?? this.situation.reports.get(key);
    if (last && hasBegun(figure.at, last.at)) return void this.passedOver.outdated.add(figure.order);
    this.latest.set(key, figure);
    this.figures.set(`${figure.at} ${workKey({ ...figure, product })}`, figure);
  }

  private orderOf(report: Progress, complain: (field: string, cause: string) => undefined): Order | undefined {
    const whole = this.wholeId(report.order);
    if (whole !== report.order) return complain('order', `is the rest of ${quote(whole)}: report that order's totals`);
    const id = this.ids.find(report.order);
    if (id === undefined && !this.options.skipsUnknownOrders)
      return complain('order', `unknown order ${quote(report.order)}`);
    if (id === undefined) this.passedOver.unknown.add(report.order);
    else if (!this.orders.has(id)) (report.shipped === 0 ? this.revived : this.passedOver.gone).add(id);
    return this.orders.get(id ?? '');
  }

  private productsOf(
    { product, made, shipped }: Progress,
    { id, lines = [] }: Order,
    complain: (field: string, cause: string) => undefined,
  ): (string | undefined)[] | undefined {
    if (lines.length === 0) return [product];
    const planned = this.situation.parts.get(id)?.flatMap(({ lots }) => lots.flatMap((lot) => lot.product ?? [])) ?? [];
    const known = [...new Set([...lines.map((line) => line.product), ...planned])];
    if (product !== undefined && !known.includes(product))
      return complain('product', `order ${quote(id)} has no line of ${quote(product)}${suggestion(product, known)}`);
    if (product !== undefined) return [product];
    // That nothing has left is true of every line.
    if (lines.length === 1 || (made === undefined && shipped === 0)) return lines.map((line) => line.product);
    return complain('product', `is missing: order ${quote(id)} has ${lines.length} lines`);
  }

  private timeOf(report: Progress, complain: (field: string, cause: string) => undefined): number | undefined {
    const { now } = this.situation;
    try {
      const at = rounded(resolveTime(report.at ?? Math.min(now, this.options.at), this.timeline));
      if (hasBegun(now, at)) return complain('at', `${quote(report.at)} is after the time of the replan`);
      return hasBegun(at, now) ? Math.max(0, at) : now;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return complain('at', error.message);
    }
  }
}
