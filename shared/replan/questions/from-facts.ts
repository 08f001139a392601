import { groupBy } from '../../model/group-by.js';
import { Catalogue } from '../../model/instance/products.js';
import { accountOf, unitsAt } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { workKey } from '../../model/plan/history.js';
import { hasBegun } from '../../model/plan/plan.js';
import { workOf } from '../facts/evidence.js';
import { demandOf, quantitiesOf } from '../facts/stock.js';
import { reportedOf } from '../ledger/call-offs.js';
import type { Division } from '../settle/portion.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';
import { type PlantTotal, ProgressQuestions } from './about-progress.js';
import type { Doubt } from './standing.js';

/** The doubts that show only once the reports have been held against the plan. */
export function doubtsInFacts(settlement: Settlement, situation: Situation): Doubt[] {
  const finder = new DoubtFinder(settlement, situation);
  return [
    ...finder.rests(),
    ...finder.shortLots(),
    ...finder.stalled(),
    ...finder.blankRows(),
    ...finder.otherPlants(),
  ];
}

class DoubtFinder {
  private readonly ask: ProgressQuestions;
  private readonly divisions: Map<string, Division>;
  private readonly reports: Map<string, PlantTotal>;

  constructor(
    private readonly settlement: Settlement,
    private readonly situation: Situation,
  ) {
    const { inputs, divisions, facts } = settlement;
    this.ask = new ProgressQuestions(inputs.instance);
    this.divisions = new Map(divisions.map((division) => [division.order.number, division]));
    const totals = [...inputs.earlier, ...facts.reports].flatMap(({ plant, ...figure }) =>
      plant === undefined ? [] : [{ ...figure, plant }],
    );
    this.reports = new Map(totals.map((total) => [workKey(total), total]));
  }

  rests(): Doubt[] {
    return this.settlement.divisions.flatMap((division) =>
      division.facts.rests.map((rest) => {
        const totals = rest.units.map(({ product, plant, units }) => {
          const total = this.totalNow(division, product, plant);
          return rest.isMadeAgain ? total : { ...total, units: total.units - units };
        });
        return this.ask.restMade(division.order, rest, totals);
      }),
    );
  }

  shortLots(): Doubt[] {
    const catalogue = new Catalogue(this.settlement.inputs.instance);
    return this.settlement.facts.lagging.flatMap(({ count }) => {
      const [{ product }, total, minLot] = [count, this.reports.get(workKey(count)), catalogue.minLotOf(count.product)];
      const lacking = this.divisions.get(count.order)?.portions.map(({ order, kept, interrupted }) => {
        const isRunning = interrupted.some(({ lot }) => lot.product === product);
        const made = quantitiesOf(kept.lots).get(product) ?? 0;
        return isRunning || made === 0 ? 0 : (demandOf(order).get(product) ?? 0) - made;
      });
      const units = lacking?.find((some) => some > 0 && some < minLot);
      return total && units ? [this.ask.shortLot(total, units, minLot)] : [];
    });
  }

  stalled(): Doubt[] {
    const repeated = new Set(this.settlement.inputs.repeatedSheets);
    return this.settlement.facts.lagging.flatMap(({ count, expected }) => {
      const total = repeated.has(count.source ?? '') && this.reports.get(workKey(count));
      return total ? [this.ask.sameProgress(total, total.units + expected - count.units)] : [];
    });
  }

  blankRows(): Doubt[] {
    const { inputs } = this.settlement;
    const told = new Set(inputs.news.map(workKey));
    return inputs.blanks.flatMap((blank) => {
      const division = this.divisions.get(inputs.ledger.numberOf(blank.order));
      if (!division) return [];
      const isBlank = ({ product, plant }: { product?: string; plant: string }): boolean =>
        (blank.product ?? product) === product && (blank.plant ?? plant) === plant;
      const unconfirmed = division.portions.filter(({ isReported }) => !isReported);
      const done = unconfirmed
        .flatMap(({ kept }) => kept.lots)
        .filter((lot) => isBlank(lot) && !hasBegun(blank.at, lot.end));
      return [...groupBy(done, (lot) => workKey({ ...lot, order: division.order.number }))].flatMap(([key, lots]) => {
        const [{ product, plant }, report] = [lots[0], this.reports.get(key)];
        const total = this.totalNow(division, product, plant);
        const shipped = sumOf(division.order.callOffs, (callOff) =>
          callOff.product === product ? reportedOf(callOff) : 0,
        );
        const unreported = sumOf(lots, ({ end, units }) => (hasBegun(report?.at ?? -Infinity, end) ? units : 0));
        const assumed = Math.min(unreported, total.units - Math.max(report?.units ?? 0, shipped));
        return assumed > 0 && !told.has(key)
          ? [this.ask.blankRow(blank, { ...total, units: total.units - assumed }, assumed)]
          : [];
      });
    });
  }

  otherPlants(): Doubt[] {
    return this.settlement.facts.moved.flatMap(({ count, from }) => {
      const [division, total] = [this.divisions.get(count.order), this.reports.get(workKey(count))];
      if (!division || !total) return [];
      const lots = workOf(division.order, this.situation.consignments).flatMap((work) => work.lots);
      const planned = from.map((plant) => {
        const { past } = this.settlement.facts.clocksOf(plant);
        const own = lots.filter((lot) => lot.plant === plant && lot.product === count.product);
        const done = sumOf(own, ({ start, end, units }) =>
          end <= this.situation.now
            ? units
            : Math.floor((units * past.between(start, this.situation.now)) / (past.between(start, end) || 1)),
        );
        const known = this.totalNow(division, count.product, plant);
        return { total: known, expected: unitsAt(accountOf(division.order, count.product).closed, plant) + done };
      });
      return [this.ask.otherPlant(total, planned)];
    });
  }

  private totalNow({ order, facts }: Division, product: string | undefined, plant: string): PlantTotal {
    const inPlan = unitsAt(
      facts.made.filter((figure) => figure.product === product),
      plant,
    );
    const units = unitsAt(accountOf(order, product).closed, plant) + inPlan;
    return { order: order.number, product, plant, units, at: this.situation.now };
  }
}
