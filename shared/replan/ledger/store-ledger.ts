import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import {
  type Account,
  accountOf,
  type Share,
  type StoredCallOff,
  type StoredOrder,
  wantedOf,
} from '../../model/ledger/ledger.js';
import { rounded, sumOf } from '../../model/numbers.js';
import { type Figure, workKey } from '../../model/plan/history.js';
import type { Lot } from '../../model/plan/plan.js';
import { unlessEmpty, withoutUndefined } from '../../model/shape.js';
import { departureOf, leftOf, type OrderFacts } from '../facts/order-facts.js';
import { plainLot } from '../facts/stock.js';
import type { Division } from '../settle/portion.js';
import { type CallOff, closedOf, isLive, type LedgerOrder, reportedOf } from './call-offs.js';
import { byPlant } from './merge.js';

/** A monthly call-off, with two weeks to spare, still finds the totals of the one before it. */
export const DAYS_SHIPPED_ORDERS_ARE_KEPT = 42;

export interface Keeping {
  now: number;
  /** How long a missing call-off may come back, and how long a shipped one is remembered. */
  keepsMissing: number;
  keepsShipped: number;
  sites: ReadonlySet<string>;
  /** The latest report on each piece of work, by `workKey`. */
  reports: ReadonlyMap<string, Figure>;
  /** The terms of a part that is not in the new plan. */
  offPlan: (part: string) => Order | undefined;
}

/** An order as the new plan stores it. Undefined once there is nothing left to remember. */
export function storedOrder(
  { order, facts, portions, leaving, surplus, pooled }: Division,
  keeping: Keeping,
): StoredOrder | undefined {
  const { number } = order;
  const all = order.callOffs.map((callOff): CallOff => {
    const shares: Share[] = callOff.shares.filter(({ closed }) => closed);
    for (const packing of leaving) {
      const units = packing.shares.get(callOff.id);
      const closed = { at: rounded(departureOf(packing)), center: packing.center, due: packing.due };
      if (units) shares.push({ id: packing.id, units, closed });
    }
    for (const portion of portions) {
      const units = portion.shares.get(callOff.id);
      if (units) shares.push({ id: portion.order.id, units });
    }
    return { ...callOff, shares };
  });
  const callOffs = remembered(all, keeping);
  if (callOffs.length === 0) return undefined;

  const sent = leaving.flatMap(({ lots }) => lots);
  const accounts = [...groupBy(callOffs, ({ product }) => product).keys()].flatMap((product) => {
    const was = accountOf(order, product);
    const closed = byPlant([...(was.closed ?? []), ...sent.filter((lot) => lot.product === product)]);
    const account: Account = {
      ...balancesOf(order, product, facts, keeping),
      closed: unlessEmpty(closed),
      implied: unlessEmpty(byPlant(facts.implied.filter((figure) => figure.product === product))),
      isPooled: was.isPooled ?? (pooled.has(product) || undefined),
    };
    return Object.values(account).some(Boolean) ? [withoutUndefined({ product, ...account })] : [];
  });

  const kept = surplus.filter(({ plant }) => keeping.sites.has(plant));
  const mayComeBack = ({ missingSince, origin }: CallOff): boolean =>
    missingSince === undefined ? origin !== undefined : missingSince + keeping.keepsMissing > keeping.now;
  const parts = [...new Set(callOffs.filter(mayComeBack).map(({ part }) => part))];
  return withoutUndefined({
    number,
    aliases: unlessEmpty(order.aliases ?? []),
    callOffs: callOffs.map((callOff) => storedCallOff(callOff, number)),
    accounts: unlessEmpty(accounts),
    surplus: unlessEmpty(
      [...groupBy(kept, ({ center }) => center)].map(([center = '', lots]) => ({ center, lots: lots.map(stated) })),
    ),
    parts: unlessEmpty(parts.flatMap((id) => keeping.offPlan(id) ?? [])),
  });
}

export function storedCallOff(callOff: CallOff, number: string): StoredCallOff {
  const { id, line, product, units, due, part, shares, short, shipped, posted, shippedBefore, origin, missingSince } =
    callOff;
  const [only] = shares;
  const isPlain =
    shares.length === 1
      ? only.id === part && !only.closed && only.units === wantedOf(callOff)
      : shares.length === 0 && wantedOf(callOff) === 0;
  return withoutUndefined({
    ...{ id, line, product, units, due },
    part: part === number ? undefined : part,
    shares: isPlain ? undefined : shares,
    ...{ short: short || undefined, shipped, posted: posted || undefined, shippedBefore, origin, missingSince },
  });
}

/** The call-offs without those that are over. Old shipments of an order that goes on are kept as one sum a line. */
function remembered(callOffs: CallOff[], { now, keepsMissing, keepsShipped }: Keeping): CallOff[] {
  const isOver = (callOff: CallOff): boolean => {
    const { shares, missingSince, origin } = callOff;
    if (shares.length === 0) return missingSince !== undefined && missingSince + keepsMissing <= now;
    const times = [missingSince ?? -Infinity, ...shares.map(({ closed }) => closed?.at ?? Infinity)];
    // An export that goes on listing a shipped order must not have it made again.
    return Math.max(...times) + keepsShipped <= now && !(isLive(callOff) && origin === 'export');
  };
  const over = callOffs.filter(isOver);
  if (over.length === 0) return callOffs;
  const others = callOffs.filter((callOff) => !isOver(callOff));
  if (others.length === 0) return [];
  const shipped = over.filter((callOff) => closedOf(callOff) > 0);
  const sums = [...groupBy(shipped, ({ product, line }) => JSON.stringify([product, line])).values()].map((same) => {
    const [last, units] = [same[same.length - 1], sumOf(same, closedOf)];
    const share = { ...last.shares[last.shares.length - 1], units };
    const report = last.shipped && { ...last.shipped, units: sumOf(same, reportedOf) };
    const missingSince = last.missingSince ?? share.closed?.at;
    return { ...last, units, shares: [share], shipped: report, short: undefined, posted: undefined, missingSince };
  });
  return [...sums, ...others].sort((a, b) => a.id - b.id);
}

/** A total counts as reported where the latest report says just that. */
function balancesOf(
  order: LedgerOrder,
  product: string | undefined,
  facts: OrderFacts,
  { reports, sites }: Keeping,
): Pick<Account, 'made' | 'shipped'> {
  // A surplus goes with its plant when that leaves the network.
  const inStock = facts.made.filter((one) => one.product === product && sites.has(one.plant));
  const figures = [...(accountOf(order, product).closed ?? []), ...inStock];
  const made = byPlant(figures).map(({ plant, units }) => {
    const report = reports.get(workKey({ order: order.number, product, plant }));
    const { at, source = 'an earlier report' } = report ?? { at: 0 };
    return report && report.units >= units ? { plant, units, reported: { at, source } } : { plant, units };
  });
  const callOffs = order.callOffs.filter((callOff) => callOff.product === product);
  const units = sumOf(callOffs, (callOff) => leftOf(callOff, facts));
  const told = callOffs
    .flatMap(({ shipped }) => (shipped && !shipped.isPresumed ? [shipped] : []))
    .sort((a, b) => b.at - a.at);
  const isReported = told.length > 0 && sumOf(told, (report) => report.units) === units;
  const shipped = isReported ? { units, reported: { at: told[0].at, source: told[0].source } } : { units };
  return { made: unlessEmpty(made), shipped: units > 0 ? shipped : undefined };
}

function stated(lot: Lot): Lot {
  const times = Object.entries(plainLot(lot)).map(([key, value]) => [
    key,
    typeof value === 'number' ? rounded(value) : value,
  ]);
  return Object.fromEntries(times) as Lot;
}
