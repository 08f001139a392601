import { sumOf } from '../../../model/numbers.js';
import type { Stage } from '../../../timing/stage.js';
import type { Problem } from '../../problem.js';
import type { Groundwork } from '../groundwork.js';
import { type PriceGrid, PriceSearch } from './price-search.js';

/**
 * The finest grid has `perOrder` cells for each order up to `usual`, and then one for every two orders up to `most`.
 * The first has `first` cells, unless that is more than one refinement away.
 */
const CELLS = { first: 64, perOrder: 16, usual: 256, most: 1024 };
/** By how much a grid is finer than the one before it. */
const REFINEMENT = { least: 1.5, most: 4 };
/** About the least that a search costs, in operations: for each line and center, and for each inbound lane. */
const LEAST_COST = { route: 2000, lane: 8000 };
/** Rising prices are tried if this share of the units is released late. */
const MUCH = 1 / 3;
/** They are kept if they raise the bound by this factor. */
const WORTH_RISING = 1.02;

export function canAffordSiteBound({ lineCount, plantCount, centerCount }: Problem, operations: number): boolean {
  return centerCount * (lineCount * LEAST_COST.route + plantCount * LEAST_COST.lane) <= operations;
}

/** Prices each site's time apart. It searches on ever finer grids, as far as the operations go. */
export function siteBound(groundwork: Groundwork, operations: number): number {
  const { problem, ceiling } = groundwork;
  if (!hasTimeToPrice(groundwork)) return 0;
  let lastCost = 0;
  const search = (grid: PriceGrid): number => {
    const prices = new PriceSearch(groundwork, grid);
    const bound = prices.run(operations);
    lastCost = prices.operations;
    operations -= lastCost;
    return bound;
  };

  let cells = Math.max(finestGrid(problem) / REFINEMENT.most, Math.min(CELLS.first, finestGrid(problem)));
  let best = search({ cells, mayRise: false });
  let mayRise = false;
  if (isMuchReleasedLate(problem) && best < ceiling && operations > 2 * lastCost) {
    const rising = search({ cells, mayRise: true });
    mayRise = rising > WORTH_RISING * best;
    best = Math.max(best, rising);
    if (!mayRise) lastCost /= 2;
  }
  while (best < ceiling) {
    const refinement = Math.min(REFINEMENT.most, finestGrid(problem) / cells, operations / lastCost);
    if (refinement < REFINEMENT.least) break;
    cells = Math.floor(cells * refinement);
    best = Math.max(best, search({ cells, mayRise }));
  }
  return best;
}

function hasTimeToPrice({ problem: { plants, centers }, workload: { busyTime, horizon } }: Groundwork): boolean {
  const works = (stage: Stage): boolean => stage.readyAt.some((from, site) => stage.between(site, from, horizon) > 0);
  return busyTime > 0 && (works(plants) || works(centers));
}

function finestGrid({ orderCount }: Problem): number {
  return Math.max(Math.min(CELLS.usual, CELLS.perOrder * orderCount), Math.min(CELLS.most, orderCount / 2));
}

/** Otherwise a plant's later time is hardly ever worth more than its earlier time. */
function isMuchReleasedLate({ release, demand, commitments }: Problem): boolean {
  const late = sumOf(demand.keys(), (order) => (release[order] > commitments.now ? demand[order] : 0));
  return late > MUCH * sumOf(demand, (units) => units);
}
