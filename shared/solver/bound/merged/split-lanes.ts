import type { Problem } from '../../problem.js';

/** A part for each plant and for each center. No inbound lane is quicker than the parts at its two ends together. */
export interface LaneParts {
  atPlant: Float64Array;
  atCenter: Float64Array;
}

const MOST_SWEEPS = 3;
const MOST_OPERATIONS = 1e6;

/**
 * Lets a bound count the inbound lanes without knowing which plant supplies which center. Any parts are valid; these
 * are large on average, if plants carry loads in proportion to their speed and centers equal ones.
 */
export function splitLanes({ inbound, plants, plantCount, centerCount }: Problem): LaneParts {
  const atPlant = new Float64Array(plantCount);
  const leftAtCenter = (center: number, skipped = -1): number => {
    let least = Infinity;
    for (let plant = 0; plant < plantCount; plant++) {
      if (plant !== skipped) least = Math.min(least, inbound[center * plantCount + plant] - atPlant[plant]);
    }
    return least;
  };

  const rates = plants.unitTime.map((unitTime) => (unitTime > 0 ? 1 / unitTime : 0));
  const totalRate = rates.reduce((sum, rate) => sum + rate, 0);
  const sweeps = Math.min(MOST_SWEEPS, Math.floor(MOST_OPERATIONS / (plantCount ** 2 * centerCount)));
  for (let sweep = 0; sweep < sweeps && totalRate > 0; sweep++) {
    for (let plant = 0; plant < plantCount; plant++) {
      // A plant's part grows until it is the nearest plant to no more than its share of the centers.
      const leads = Array.from(
        { length: centerCount },
        (_, center) => inbound[center * plantCount + plant] - leftAtCenter(center, plant),
      );
      const known = leads.filter((lead) => !Number.isNaN(lead)).sort((a, b) => a - b);
      const part = known[Math.floor((rates[plant] / totalRate) * known.length)];
      if (Number.isFinite(part)) atPlant[plant] = part;
    }
  }
  const least = Math.min(...atPlant);
  atPlant.forEach((part, plant) => (atPlant[plant] = part - least));
  return { atPlant, atCenter: Float64Array.from({ length: centerCount }, (_, center) => leftAtCenter(center)) };
}
