import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { Catalogue } from '../../model/instance/products.js';
import { accountOf, unitsAt } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { workKey } from '../../model/plan/history.js';
import { hasBegun, type Lot } from '../../model/plan/plan.js';
import { type Count, UNPLANNED, workOf } from '../facts/evidence.js';
import { type CallOff, closedOf, isBareId, type LedgerOrder } from '../ledger/call-offs.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { type Inputs, withNotes } from './inputs.js';
import { type Statement, type Total, totalsOf } from './statement.js';

/** The inputs with these reports of units made. The orders of those that come too late are added to `outdated`. */
export function postMade(
  inputs: Inputs,
  statements: readonly Statement[],
  outdated: Set<string>,
  situation: Situation,
): Inputs {
  const latest = new Map([...inputs.earlier, ...inputs.news].map((count) => [workKey(count), count]));
  const [news, warnings, reopened] = [[...inputs.news], [] as string[], [] as LedgerOrder[]];
  const shared = new Set<string>();
  for (const given of totalsOf(statements, 'made')) {
    const order = inputs.ledger.find(given.number);
    if (!order) continue;
    const total = withoutEarlierShipments(given, order, warnings);
    const plants =
      total.report.plant === undefined
        ? sharedOverPlants(total, order, inputs, situation)
        : [[total.report.plant, total.units] as const];
    if (plants.filter(([, units]) => units > 0).length > 1) shared.add(order.number);
    if (total.report.complete === false) {
      const isReopened = ({ id }: CallOff): boolean => total.callOffs.includes(id);
      reopened.push({
        ...order,
        callOffs: order.callOffs.map((callOff) => (isReopened(callOff) ? { ...callOff, short: 0 } : callOff)),
      });
    }
    for (const [plant, units] of plants) {
      const count = countOf({ ...total, units }, plant, order, situation);
      const last = latest.get(workKey(count));
      // An old sheet that comes again says nothing against the reports that came after it.
      const time = total.report.at === undefined ? Math.min(total.at, total.takenAt ?? Infinity) : total.at;
      if (last && hasBegun(time, last.at) && (hasBegun(total.at, last.at) || last.units !== units))
        outdated.add(order.number);
      else news.push(count);
    }
  }
  const advice = 'Add a column "Plant" to say which made how many.';
  warnings.push(
    ...warnAbout(
      [...shared].map((id) => ({ id })),
      'The units made are shared out over several plants as the plan has them',
      advice,
    ),
  );
  return withNotes({ ...inputs, news, ledger: inputs.ledger.with(reopened) }, { warnings });
}

/** The ledger counts from the first export, but a row that has the ERP system's total shipped counts from the start. */
function withoutEarlierShipments(total: Total, { number, callOffs }: LedgerOrder, warnings: string[]): Total {
  const before = sumOf(callOffs, ({ id, shippedBefore = 0 }) => (total.callOffs.includes(id) ? shippedBefore : 0));
  if (before === 0 || total.units < before || total.report.callOff !== undefined || total.part !== undefined)
    return total;
  if (total.report.shipped === undefined)
    warnings.push(
      `${total.source}: the ${total.units} units made of ${quote(number)} are taken to come on top of the ${before} that were shipped before it was first planned. If they include those, give the total shipped in the same row.`,
    );
  return (total.report.shipped ?? 0) >= before ? { ...total, units: total.units - before } : total;
}

function countOf(total: Total, plant: string, order: LedgerOrder, situation: Situation): Count {
  const { number, product, part, source, units, report } = total;
  const account = accountOf(order, product);
  // A line that is complete makes no more, so its figure still holds now.
  const count = {
    order: number,
    product,
    plant,
    units,
    source,
    at: report.complete ? situation.now : total.at,
    isComplete: report.complete,
  };
  const all = order.callOffs.filter((callOff) => callOff.product === product && !isBareId(callOff));
  const own = all.filter(({ id }) => total.callOffs.includes(id));
  const isInScope = (id: string): boolean => part === undefined || situation.wholeId(id) === part;
  const isInferred =
    units === report.made && plant === report.plant && number === report.order ? undefined : (true as const);
  if (own.length === all.length && all.every(({ shares }) => shares.every(({ id }) => isInScope(id))))
    return { ...count, closed: unitsAt(account.closed, plant), isInferred };

  const inPlan = (callOffs: CallOff[]): CallOff['shares'] =>
    callOffs.flatMap(({ shares }) => shares.filter(({ id, closed }) => !closed && isInScope(id)));
  const consignments = new Set(inPlan(own).map(({ id }) => id));
  const closed = Math.min(unitsAt(account.closed, plant), sumOf(own, closedOf));
  // Once units have passed between call-offs, the floor's count for a line may be of units that the plan has with another.
  if (account.isPooled && part === undefined) {
    const hasLeft = (id: string): boolean =>
      hasBegun(situation.consignments.get(id)?.packing?.to ?? Infinity, situation.previous.now);
    for (const { id } of inPlan(all)) if (!hasLeft(id)) consignments.add(id);
    return { ...count, closed, consignments: consignments.add(UNPLANNED) };
  }
  const [held, whole] = [own, all].map((callOffs) =>
    sumOf(inPlan(callOffs), ({ id, units: some }) => (consignments.has(id) ? some : 0)),
  );
  // A call-off that the previous plan did not have has no lots, and neither has the surplus a call-off.
  if (consignments.size === 0 || own.some(({ shares }) => shares.length === 0)) consignments.add(UNPLANNED);
  return { ...count, closed, consignments, otherShare: whole > 0 ? 1 - held / whole : 0 };
}

/** A total that names no plant is shared out as the plan has the line made by then. */
function sharedOverPlants(
  total: Total,
  order: LedgerOrder,
  { instance }: Inputs,
  { consignments }: Situation,
): (readonly [string, number])[] {
  const lots = workOf(order, consignments).flatMap((work) =>
    work.lots.filter(({ product }) => product === total.product),
  );
  const doneBy = ({ start, end, units }: Lot): number =>
    units * Math.min(1, Math.max(0, (total.at - start) / (end - start) || 0));
  const weigh = (weightOf: (lot: Lot) => number): [string, number][] => {
    const closed = (accountOf(order, total.product).closed ?? []).map(({ plant, units }) => ({ plant, weight: units }));
    const weights = [...closed, ...lots.map((lot) => ({ plant: lot.plant, weight: weightOf(lot) }))];
    return [...groupBy(weights, ({ plant }) => plant)].map(([plant, own]) => [
      plant,
      sumOf(own, ({ weight }) => weight),
    ]);
  };
  const catalogue = new Catalogue(instance);
  const maker =
    instance.plants.find((plant) => catalogue.unitTimeAt(plant, total.product) !== undefined) ?? instance.plants[0];
  const weights = [weigh(doneBy), weigh(({ units }) => units)].find((some) =>
    some.some(([, weight]) => weight > 0),
  ) ?? [[maker.id, 1] as const];
  const all = sumOf(weights, ([, weight]) => weight);
  let [reached, given] = [0, 0];
  return weights.map(([plant, weight]) => {
    const units = Math.round((total.units * (reached += weight)) / all) - given;
    given += units;
    return [plant, units];
  });
}
