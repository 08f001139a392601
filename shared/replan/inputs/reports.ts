import type { Progress } from '../../model/change/change.js';
import { describeFault, type Fault, InputError, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { Catalogue } from '../../model/instance/products.js';
import { likelyNumberOf } from '../../model/ledger/part-ids.js';
import { rounded } from '../../model/numbers.js';
import { hasBegun } from '../../model/plan/plan.js';
import { suggestion } from '../../model/shape.js';
import { resolveTime, type Timeline, timelineOf } from '../../model/time/timeline.js';
import { workOf } from '../facts/evidence.js';
import { type CallOff, isBareId, isLive, type LedgerOrder } from '../ledger/call-offs.js';
import { unclaimedParts, withPartsClaimed } from '../ledger/merge.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { type Inputs, withMerged, withNotes } from './inputs.js';
import { OrderIds } from './order-ids.js';
import { postMade } from './post-made.js';
import { postShipped } from './post-shipped.js';
import type { Statement } from './statement.js';

export interface PlacedReport {
  report: Progress;
  source: string;
  /** Names one of its fields in a message. */
  placeOf: (field: string) => string;
  /** Its order id is one of the plan's, even if that is the whole order's number too. */
  namesPart?: boolean;
  /** When its sheet was last taken, if it has been. */
  takenAt?: number;
}

export interface ReportOptions {
  source: string;
  /** The time of a report that states none. */
  at: number;
  /** Later reports are left out. */
  until?: number;
  /** A row of a table that cannot be true holds up no other. A list of changes is all or none. */
  isTable?: boolean;
}

/** The inputs with these reports. Throws an InputError with every fault. */
export function takeReports(
  given: Inputs,
  reports: PlacedReport[],
  options: ReportOptions,
  situation: Situation,
): Inputs {
  if (reports.length === 0) return given;
  const inputs = withMerged(given, withPartsClaimed(given.ledger, numbersOfParts(reports, given)), situation);
  const reader = new ReportReader(inputs, reports, options, situation);
  const statements = reports
    .flatMap((report) => reader.read(report))
    .filter(({ at }) => at <= (options.until ?? Infinity));
  if (!options.isTable && reader.faults.length > 0) throw new InputError(reader.faults);

  const about = (ids: Set<string>, warning: string): string[] =>
    warnAbout(
      [...ids].map((id) => ({ id })),
      `${options.source}: ${warning}`,
    );
  const outdated = new Set<string>();
  const inTurn = statements.sort((a, b) => a.at - b.at);
  const posted = postShipped(postMade(inputs, inTurn, outdated, situation), inTurn, outdated, situation);
  const warnings = [
    ...reader.faults.map((fault) => `${describeFault(fault)}. The row is passed over`),
    ...about(reader.unknown, 'reports on orders that are not in the plan are passed over'),
    ...about(reader.gone, 'reports on orders that have been shipped and have left the plan are passed over'),
    ...about(
      reader.revived,
      'these orders had left the plan as shipped, and are made once a book or a change adds them',
    ),
    ...about(outdated, 'reports that are older than the last on the same work are passed over'),
  ];
  const revived = [...reader.revived].flatMap((id) => {
    const order = posted.ledger.find(id);
    return order ? [{ ...order, callOffs: order.callOffs.filter((callOff) => !isBareId(callOff)) }] : [];
  });
  return withNotes({ ...posted, ledger: posted.ledger.with(revived) }, { warnings });
}

/** The ids that can only be the numbers of orders which the ledger still has as parts alone. */
function numbersOfParts(reports: readonly PlacedReport[], { ledger }: Inputs): Set<string> {
  const lacks = ({ order, product }: Progress): boolean =>
    !ledger
      .find(order)
      ?.callOffs.some((callOff) => !isBareId(callOff) && (product ?? callOff.product) === callOff.product);
  const named = reports.flatMap(({ report }) => (lacks(report) ? [report.order] : []));
  if (named.length === 0) return new Set();
  const numbers = new OrderIds(new Set(unclaimedParts(ledger).flatMap(({ number }) => likelyNumberOf(number) ?? [])));
  return new Set(named.flatMap((id) => numbers.find(id) ?? []));
}

/** Finds the call-offs that each report is about. */
class ReportReader {
  readonly faults: Fault[] = [];
  readonly unknown = new Set<string>();
  readonly gone = new Set<string>();
  readonly revived = new Set<string>();
  private ids?: OrderIds;
  private readonly timeline?: Timeline;
  private readonly catalogue: Catalogue;
  /** The orders of which some report names a part that is not called by the order's number. */
  private readonly namedByPart: Set<LedgerOrder | undefined>;

  constructor(
    private readonly inputs: Inputs,
    reports: readonly PlacedReport[],
    private readonly options: ReportOptions,
    private readonly situation: Situation,
  ) {
    this.timeline = timelineOf(inputs.instance);
    this.catalogue = new Catalogue(inputs.instance);
    const { ledger } = inputs;
    this.namedByPart = new Set(
      reports.flatMap(({ report: { order } }) => (ledger.numberOf(order) === order ? [] : [ledger.find(order)])),
    );
  }

  read(placed: PlacedReport): Statement[] {
    const { report, source, takenAt } = placed;
    const complain = (field: string, cause: string): undefined =>
      void this.faults.push({ at: placed.placeOf(field), cause });
    const found = this.orderOf(report, complain);
    if (!found) return [];
    const { order, id } = found;
    const isPart =
      order.callOffs.some(({ part }) => part === id) &&
      (id !== order.number || placed.namesPart || this.namedByPart.has(order));
    const part = isPart ? id : undefined;
    const [callOffs, at] = [this.callOffsOf(report, order, part, complain), this.timeOf(report, complain)];
    if (!callOffs || at === undefined || !this.isPossible(report, order, callOffs[0].product, complain)) return [];
    return [...groupBy(callOffs, ({ product }) => product)].map(([product, same]) => {
      return {
        report,
        source,
        takenAt,
        at,
        product,
        part,
        number: order.number,
        callOffs: same.map((callOff) => callOff.id),
      };
    });
  }

  private orderOf(report: Progress, complain: Complain): { order: LedgerOrder; id: string } | undefined {
    const { ledger } = this.inputs;
    const whole = this.situation.wholeId(report.order);
    if (whole !== report.order) return complain('order', `is the rest of ${quote(whole)}: report that order's totals`);
    const id = ledger.find(report.order) ? report.order : (this.ids ??= new OrderIds(ledger.ids())).find(report.order);
    const order = id === undefined ? undefined : ledger.find(id);
    if (id === undefined || !order) {
      if (!this.options.isTable) return complain('order', `unknown order ${quote(report.order)}`);
      return void this.unknown.add(report.order);
    }
    const own = order.callOffs.filter(({ part }) => part === id || id === order.number);
    if (own.length > 0 && own.every(isBareId)) return void (report.shipped === 0 ? this.revived : this.gone).add(id);
    return { order, id };
  }

  private callOffsOf(
    report: Progress,
    order: LedgerOrder,
    part: string | undefined,
    complain: Complain,
  ): CallOff[] | undefined {
    const { product, line, callOff: id, made, shipped } = report;
    const name = quote(part ?? order.number);
    const isInPart = (callOff: CallOff): boolean =>
      part === undefined ||
      callOff.part === part ||
      callOff.shares.some((share) => this.situation.wholeId(share.id) === part);
    const all = order.callOffs.filter(
      (callOff) => !isBareId(callOff) && isInPart(callOff) && (id ?? callOff.id) === callOff.id,
    );
    if (all.length === 0) return complain('callOff', `order ${name} has no call-off ${id ?? ''}`.trim());

    const products = [...new Set(all.flatMap((callOff) => callOff.product ?? []))];
    if (product !== undefined && products.length > 0 && !products.includes(product))
      return complain('product', `order ${name} has no line of ${quote(product)}${suggestion(product, products)}`);
    const ofProduct = all.filter((callOff) => product === undefined || (callOff.product ?? product) === product);
    // A line that the export does not have may be the floor's own word for something else.
    const onLine = ofProduct.filter((callOff) => line !== undefined && callOff.line === line);
    const chosen = onLine.length > 0 ? onLine : ofProduct;
    const wanted = new Set((chosen.some(isLive) ? chosen.filter(isLive) : chosen).map((callOff) => callOff.product));
    // That nothing has left is true of every line.
    if (made === undefined && shipped === 0) return chosen;
    if (wanted.size > 1) return complain('product', `is missing: order ${name} has ${wanted.size} lines`);
    return chosen.filter((callOff) => wanted.has(callOff.product));
  }

  private isPossible(
    { plant: id, made }: Progress,
    order: LedgerOrder,
    product: string | undefined,
    complain: Complain,
  ): boolean {
    if (made === undefined || id === undefined) return true;
    const { plants } = this.inputs.instance;
    const plant = plants.find((other) => other.id === id);
    if (!plant)
      return (
        complain(
          'plant',
          `unknown plant ${quote(id)}${suggestion(
            id,
            plants.map((other) => other.id),
          )}`,
        ) ?? false
      );
    if (made === 0 || this.catalogue.unitTimeAt(plant, product) !== undefined) return true;
    // It may have made the product until the network changed.
    const lots = workOf(order, this.situation.consignments).flatMap((work) => work.lots);
    const hasMade =
      lots.some((lot) => lot.plant === id && lot.product === product) ||
      order.accounts?.some(
        (account) => account.product === product && account.closed?.some((figure) => figure.plant === id),
      );
    return hasMade || (complain('plant', `${id} does not make ${product}`) ?? false);
  }

  /** A date alone is the end of that day, since the figure has the day's work in it. */
  private timeOf({ at }: Progress, complain: Complain): number | undefined {
    const { now } = this.situation;
    try {
      const [from, to] = (['start', 'end'] as const).map((edge) =>
        rounded(resolveTime(at ?? Math.min(now, this.options.at), this.timeline, edge)),
      );
      if (hasBegun(now, from)) return complain('at', `${quote(at)} is after the time of the replan`);
      return hasBegun(to, now) ? Math.max(0, to) : now;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return complain('at', error.message);
    }
  }
}

type Complain = (field: string, cause: string) => undefined;
