import { LEAST_GAIN, type SearchContext } from '../search.js';
import { NEIGHBOURHOODS, PaperSearch } from './paper-search.js';

interface Course {
  /** Algorithm 1's k: the neighbourhood that shakes next. */
  shaking: number;
  /** The best cost when the local search began. Null before the first, which starts from the random solution. */
  costToBeat: number | null;
  /** Scans in a row that have gained nothing. It also says which neighbourhood is next. */
  idleScans: number;
  scan: { cursor: unknown; costBefore: number } | null;
}

/** The paper gives no strength for shaking. A single move is too often just taken back by the local search. */
const MOST_SHAKING_MOVES = 10;

/**
 * Section 3.1 and Algorithm 1. A new solution from the k-th neighbourhood is a few random moves in it (shaking),
 * then a local search through the scans of all four. It replaces the best one unless it is worse.
 */
export class PaperVns extends PaperSearch<Course> {
  constructor(context: SearchContext) {
    super(context, { shaking: 0, costToBeat: null, idleScans: 0, scan: null });
  }

  protected move(): void {
    const { plantCount, centerCount } = this.context.problem;
    // Each scan looks at one random order or site, so one idle round proves little. There is one for each site.
    if (this.course.idleScans < NEIGHBOURHOODS.length * (plantCount + centerCount)) this.searchLocally();
    else this.judgeAndShake();
  }

  private searchLocally(): void {
    const { solution, course } = this;
    const { random } = this.context;
    const neighbourhood = NEIGHBOURHOODS[course.idleScans % NEIGHBOURHOODS.length];
    const scan = (course.scan ??= { cursor: neighbourhood.beginScan(solution, random), costBefore: solution.cost });
    if (neighbourhood.scan(solution, scan.cursor, random)) return;
    course.idleScans = solution.cost < scan.costBefore - LEAST_GAIN ? 0 : course.idleScans + 1;
    course.scan = null;
  }

  private judgeAndShake(): void {
    const { solution, course } = this;
    const { random } = this.context;
    const hasImproved = solution.cost < (course.costToBeat ?? Infinity) - LEAST_GAIN;
    if (solution.cost <= this.bestCost) this.keepAsBest();
    else solution.load(this.bestDecisions);
    course.shaking = hasImproved ? 0 : (course.shaking + 1) % NEIGHBOURHOODS.length;
    course.costToBeat = this.bestCost;
    course.idleScans = 0;
    for (let moves = 1 + random.below(MOST_SHAKING_MOVES); moves > 0; moves--) {
      solution.keepUpTo(Infinity, NEIGHBOURHOODS[course.shaking].mutate(solution, random));
    }
  }
}
