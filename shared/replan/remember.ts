import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../model/group-by.js';
import { byId, type Instance, type Plant, type Site } from '../model/instance/instance.js';
import type { StoredLedger } from '../model/ledger/ledger.js';
import { sumOf } from '../model/numbers.js';
import { type Figure, type History, workKey } from '../model/plan/history.js';
import { hasBegun, type Plan } from '../model/plan/plan.js';
import { withoutUndefined } from '../model/shape.js';
import { leftOf } from './facts/order-facts.js';
import { countsOnlyReports } from './inputs/inputs.js';
import { namesIn } from './inputs/network.js';
import { reportedOf } from './ledger/call-offs.js';
import { partAsPlaced } from './ledger/parts.js';
import { DAYS_SHIPPED_ORDERS_ARE_KEPT, type Keeping, storedOrder } from './ledger/store-ledger.js';
import { doubtsInFacts } from './questions/from-facts.js';
import { standingQuestions } from './questions/standing.js';
import { stillMatters } from './questions/still-matters.js';
import { ratesOf } from './settle/begun-work.js';
import type { Settlement } from './settle/settle.js';
import { daysIn, type Situation } from './situation.js';

/** What the new plan must hold for the replans that follow it. */
export function remember(
  settlement: Settlement,
  situation: Situation,
): Required<Pick<Plan, 'fulfilled' | 'history' | 'ledger'>> {
  const reports = latestReports(settlement, situation);
  const ledger = ledgerOf(settlement, reports, situation);
  const known = new Set(ledger.orders.map(({ number }) => number));
  const closed = ledger.orders.flatMap(({ callOffs }) =>
    callOffs.flatMap(({ shares = [] }) => shares.filter((share) => share.closed)),
  );
  const inPlan = new Set(settlement.portions.map(({ order }) => order.id));
  return {
    fulfilled: [...new Set(closed.map(({ id }) => id))].filter((id) => !inPlan.has(id)),
    history: historyOf(
      settlement,
      [...reports.values()].filter(({ order }) => known.has(order)),
      situation,
    ),
    ledger,
  };
}

function ledgerOf(settlement: Settlement, reports: Map<string, Figure>, situation: Situation): StoredLedger {
  const { inputs, divisions, termsOf } = settlement;
  const { instance, lastExport, sheets } = inputs;
  const { keepDeliveredDays } = situation.rulesFor(instance);
  const inPlan = byId(instance.orders);
  const keeping: Keeping = {
    now: situation.now,
    keepsMissing: daysIn(instance, keepDeliveredDays),
    keepsShipped: daysIn(instance, Math.max(keepDeliveredDays, DAYS_SHIPPED_ORDERS_ARE_KEPT)),
    sites: namesIn(instance).sites,
    reports,
    offPlan: (part) => (inPlan.has(part) ? undefined : termsOf(part)),
  };
  const orders = divisions.flatMap((division) => storedOrder(division, keeping) ?? []);

  const stored = new Map(orders.map((order) => [order.number, order]));
  const isKept = (number: string, callOff?: number): boolean =>
    stored.get(number)?.callOffs.some(({ id }) => (callOff ?? id) === id) ?? false;
  const doubts = [...inputs.doubts, ...doubtsInFacts(settlement, situation)];
  const questions = standingQuestions(
    situation.previous.ledger,
    doubts,
    inputs.answered,
    stillMatters(settlement, situation, isKept),
  );
  return withoutUndefined({
    version: 1,
    orders,
    ...questions,
    reading: inputs.reading,
    lastExport,
    sheets: sheets.length > 0 ? [...sheets] : undefined,
  });
}

/** The latest report on each account's units made at a plant, and on its units shipped, by `workKey`. */
function latestReports({ inputs, facts, divisions }: Settlement, { previous }: Situation): Map<string, Figure> {
  const reports = new Map<string, Figure>();
  const note = ({ order, product, plant, units, at, source, isInferred }: Figure): unknown =>
    reports.set(
      workKey({ order, product, plant }),
      withoutUndefined({ order, product, plant, units, at, source, isInferred }),
    );
  // The reports on orders that have been merged into one add up.
  for (const [first, ...others] of groupBy(inputs.earlier, workKey).values())
    note(
      first.consignments
        ? { ...first, units: first.units + sumOf(others, ({ units }) => units), isInferred: true }
        : first,
    );
  for (const figure of previous.history?.reports ?? []) if (figure.plant === undefined) note(figure);
  for (const figure of facts.reports) note(figure);

  for (const { order, facts: own } of divisions) {
    for (const [product, told] of groupBy(
      order.callOffs.filter(({ news }) => news),
      (callOff) => callOff.product,
    )) {
      const callOffs = order.callOffs.filter((callOff) => callOff.product === product);
      const confirmed = { ...own, packings: own.packings.filter(({ isReported }) => isReported) };
      const { at = 0, source } = told.flatMap(({ shipped }) => shipped ?? []).sort((a, b) => b.at - a.at)[0];
      const isStated =
        inputs.statedShipments.get(workKey({ order: order.number, product })) === sumOf(callOffs, reportedOf) &&
        told.length === callOffs.length;
      const units = sumOf(callOffs, (callOff) => (callOff.news ? reportedOf(callOff) : leftOf(callOff, confirmed)));
      note({ order: order.number, product, units, at, source, isInferred: isStated ? undefined : true });
    }
  }
  return reports;
}

function historyOf(
  { inputs, divisions, portions, problem }: Settlement,
  reports: Figure[],
  situation: Situation,
): History {
  const parts = byId(inputs.instance.orders);
  const { sites } = namesIn(inputs.instance);
  const running = portions.flatMap(({ kept, interrupted }) => [
    ...kept.lots.filter(({ end }) => hasBegun(situation.now, end)),
    ...interrupted.map(({ lot }) => lot),
  ]);
  const rates = ratesOf(inputs.instance);
  const lists: History = {
    orders: divisions.flatMap(({ order, facts, portions: own }) => {
      const divided = new Set(
        own.flatMap((portion) => (portion.order === parts.get(portion.whole) ? [] : (parts.get(portion.whole) ?? []))),
      );
      return [...divided].map((part) => partAsPlaced(part, order, facts));
    }),
    rests: portions.flatMap(({ order: { id }, whole }) => (id === whole ? [] : [{ id, of: whole }])),
    shipped: portions.flatMap(({ order, isReported }) => (isReported ? [order.id] : [])),
    reports,
    setUp: (problem.commitments.setUpFor ?? []).flatMap(({ plant, family }) =>
      family === undefined ? [] : [{ plant, family }],
    ),
    inProgress: running.map(({ plant, product }) => ({ plant, unitTime: rates(plant, product) ?? 0 })),
    downtime: inputs.downtime.filter(({ site }) => sites.has(site)),
    formerSites: formerSites(situation.before, inputs.instance),
  };
  const history: History = Object.fromEntries(
    Object.entries(lists).filter(([, rows]) => rows !== true && rows.length > 0),
  );
  return countsOnlyReports(inputs, situation) ? { ...history, onlyReports: true } : history;
}

function formerSites(before: Instance, after: Instance): NonNullable<History['formerSites']> {
  const timesOf = (site: Site & Partial<Plant>): Omit<Site, 'unitTime'> => {
    const { id, availableFrom, downtime, hours, departures, transit } = site;
    return withoutUndefined({ id, availableFrom, downtime, hours, departures, transit });
  };
  const current = byId([...after.plants, ...after.centers].map(timesOf));
  const former = [...before.plants, ...before.centers].map(timesOf);
  return former.filter((site) => current.has(site.id) && !isDeepStrictEqual(site, current.get(site.id)));
}
