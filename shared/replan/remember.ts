import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../model/group-by.js';
import { byId, type Instance, type Order, type Plant, type Site } from '../model/instance/instance.js';
import { rounded } from '../model/numbers.js';
import { type Consignment, type History, workKey } from '../model/plan/history.js';
import { hasBegun, type Lot, type Plan } from '../model/plan/plan.js';
import { withoutUndefined } from '../model/shape.js';
import { MILLISECONDS } from '../model/time/time-unit.js';
import { isShipped, type OrderFacts } from './facts/facts.js';
import { plainLot } from './facts/stock.js';
import { namesIn } from './inputs/network.js';
import { ratesOf } from './settle/begun-work.js';
import type { Settlement } from './settle/settle.js';
import type { Situation } from './situation.js';

/** What the new plan must hold for the replans that follow it. */
export function remember(settlement: Settlement, situation: Situation): Pick<Plan, 'fulfilled' | 'history'> {
  const { inputs, facts, portions, problem } = settlement;
  const { fulfilled, missing } = leavers(settlement, situation);
  const portionsOf = groupBy(portions, ({ whole }) => whole);
  const known = new Set([...portionsOf.keys(), ...missing.map(({ order }) => order.id)]);
  const reports = new Map([...situation.reports, ...inputs.news.map((figure) => [workKey(figure), figure] as const)]);
  const reported = [...facts.orders].flatMap(([id, { packings }]) =>
    portionsOf.has(id) || !known.has(id)
      ? []
      : packings.filter(({ isReported }) => isReported).map((each) => each.id || id),
  );
  const { sites } = namesIn(inputs.instance);

  const running = portions.flatMap(({ kept, interrupted }) => [
    ...kept.lots.filter(({ end }) => hasBegun(situation.now, end)),
    ...interrupted.map(({ lot }) => lot),
  ]);
  const rates = ratesOf(inputs.instance);

  const lists: Required<Omit<History, 'onlyReports'>> = {
    orders: inputs.instance.orders.filter((order) =>
      portionsOf.get(order.id)?.some((portion) => portion.order !== order),
    ),
    rests: portions.flatMap(({ order: { id }, whole }) => (id === whole ? [] : [{ id, of: whole }])),
    shipped: [...portions.flatMap(({ order, isReported }) => (isReported ? [order.id] : [])), ...reported],
    reports: [...reports.values()].filter(({ order }) => known.has(order)).map(withoutUndefined),
    sheets: [...inputs.sheets],
    missing,
    setUp: (problem.commitments.setUpFor ?? []).flatMap(({ plant, family }) =>
      family === undefined ? [] : [{ plant, family }],
    ),
    inProgress: running.map(({ plant, product }) => ({ plant, unitTime: rates(plant, product) ?? 0 })),
    downtime: inputs.downtime.filter(({ site }) => sites.has(site)),
    formerSites: formerSites(situation.before, inputs.instance),
  };
  const history: History = Object.fromEntries(Object.entries(lists).filter(([, rows]) => rows.length > 0));
  if (situation.rulesFor(inputs.instance).progress === 'reported') history.onlyReports = true;
  return { fulfilled, history };
}

/** An order that is no longer in the plan is done with if it was shipped. Otherwise its units wait for it a while. */
function leavers(
  { inputs, facts }: Settlement,
  situation: Situation,
): { fulfilled: string[]; missing: NonNullable<History['missing']> } {
  const { previous, placed, now, rulesFor } = situation;
  const { instance } = inputs;
  const keptFor =
    (rulesFor(instance).keepDeliveredDays * MILLISECONDS.days) / MILLISECONDS[instance.timeUnit ?? 'hours'];
  const [staying, { sites }] = [byId(instance.orders), namesIn(instance)];
  const absent = [...(previous.history?.missing ?? []), ...placed.orders.map((order) => ({ order, since: now }))];
  const result: ReturnType<typeof leavers> = { fulfilled: [...inputs.fulfilled], missing: [] };

  for (const { order, since } of absent.filter((each) => !staying.has(each.order.id))) {
    const own = facts.orders.get(order.id);
    const parts = (own ? partsOf(order, own, situation) : []).filter(
      ({ center, lots }) => sites.has(center) && lots.every(({ plant }) => sites.has(plant)),
    );
    const isOver = since + keptFor <= now;
    const hasShipped = own?.packings.some(({ delivered }) => delivered !== undefined);
    if (isShipped(own, order.demand) || (isOver && hasShipped)) result.fulfilled.push(order.id);
    else if (!isOver) result.missing.push({ order, since, parts });
  }
  return result;
}

/** What has been made for a missing order. Its lots in progress end now, and only packing that has left counts. */
function partsOf(order: Order, { packings, stock }: OrderFacts, { parts, before }: Situation): Consignment[] {
  stock.cut(() => true);
  const [gone, unsent] = [true, false].map((hasLeft) =>
    packings.filter(({ delivered }) => (delivered !== undefined) === hasLeft),
  );
  const shipped = gone.map(({ id, center, outbound, lots, from, to, delivered = to }): Consignment => {
    const packing = { from: rounded(from), to: rounded(to), delivered: rounded(delivered) };
    return { id: id || order.id, center, outbound, lots: lots.map(stated), packing };
  });
  const former = parts.get(order.id) ?? [];
  const loose = groupBy(
    [...unsent.flatMap(({ lots }) => lots), ...stock.made],
    ({ center }) => center ?? former.at(0)?.center ?? before.centers[0].id,
  );
  const waiting = [...loose].map(([center, lots]): Consignment => {
    const outbound = former.find((part) => part.center === center)?.outbound ?? 0;
    return { id: shipped.length > 0 ? '' : order.id, center, outbound, lots: lots.map(stated) };
  });
  return [...shipped, ...waiting];
}

function stated(lot: Lot): Lot {
  const times = Object.entries(plainLot(lot)).map(([key, value]) => [
    key,
    typeof value === 'number' ? rounded(value) : value,
  ]);
  return Object.fromEntries(times) as Lot;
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
