import type { Problem } from '../../problem.js';
import { type Alone, ARRIVAL_COST } from '../alone.js';
import { ascend, PRICE_COST } from './ascend.js';
import { ChainRelaxation } from './chain-relaxation.js';
import type { FlowBound } from './flow-bound.js';
import { PackingMarket } from './packing-market.js';
import type { MergedSite } from './merged-site.js';
import { stepsOf } from './steps.js';

/** What the simpler bounds have found out. */
export interface Flows {
  alone: Alone;
  atCenter: Float64Array;
  plants: MergedSite;
  making: FlowBound;
  packing: FlowBound;
}

/** With fewer evaluations the prices do not settle, and with more they gain nothing. */
const EVALUATIONS = { fewest: 25, most: 1000 };
/** How finely the plants' output is counted. Where packing is the bottleneck, it hardly matters. */
const STEPS_PER_ORDER = { packingBound: 2, fewest: 20, most: 100 };
const CELLS = { fewest: 16, most: 96 };
/** What one route costs in one cell of the market, in operations. */
const QUOTE_COST = 5;
/** Beyond this, the flow bound is as good. */
const MOST_ORDERS = 400;

export function canAffordChain({ orderCount, plantCount, centerCount }: Problem, operations: number): boolean {
  const evaluation = orderCount ** 2 * STEPS_PER_ORDER.fewest + CELLS.fewest * cellCost(orderCount, centerCount);
  const arrivals = orderCount * centerCount * plantCount * ARRIVAL_COST;
  return orderCount <= MOST_ORDERS && arrivals + EVALUATIONS.fewest * evaluation <= operations;
}

/** The bound on plants and centers together. It starts from the prices of whichever flow bound is higher. */
export function chainBound(problem: Problem, flows: Flows, ceiling: number, operations: number): number {
  const { orderCount, centerCount } = problem;
  const { alone, atCenter, plants, making, packing } = flows;
  const isPackingBound = packing.value > making.value;
  const affordable = operations / EVALUATIONS.fewest;
  const steps = stepsOf(
    plants,
    isPackingBound
      ? STEPS_PER_ORDER.packingBound * orderCount
      : Math.min(STEPS_PER_ORDER.most * orderCount, affordable / orderCount),
  );
  const perCell = cellCost(orderCount, centerCount);
  const cells = Math.max(CELLS.fewest, Math.min(CELLS.most, Math.floor(affordable / 3 / perCell)));
  const market = new PackingMarket(problem, alone, atCenter, Math.max(making.end, packing.end), cells);

  const relaxation = new ChainRelaxation(problem, steps, market);
  const paid = (isPackingBound ? packing : making).paid();
  relaxation.prices.set(steps.tasks.map(({ order }) => paid.get(order) ?? 0));
  if (isPackingBound) relaxation.prices.set(market.pricesLike(packing.priceAt), relaxation.freePrices);

  const evaluation = steps.tasks.length * steps.doneAt.length + cells * perCell;
  return ascend(relaxation, Math.min(EVALUATIONS.most, operations / evaluation), ceiling);
}

function cellCost(orderCount: number, centerCount: number): number {
  return centerCount * (orderCount * QUOTE_COST + PRICE_COST);
}
