import { positivePart } from '../../timing/branchless.js';
import type { Jobs } from './jobs.js';

/** The work of bounding one move, in jobs timed. */
const PRICING = 8;

/**
 * Jobs in sequence on one plant that never waits. A move makes two blocks change places, which shifts a few stretches
 * of jobs in time, each as a whole. Tardiness is convex, so a shift costs at least its length times the weight that is
 * late now. That is known at once, and rules out nearly all moves before they are priced.
 *
 * A block runs from its first place up to, but not including, its last. Each scan makes the first move that costs
 * less than `tolerance`, and says whether there was one.
 */
export class Sequence {
  readonly jobAt: Int32Array;
  /** The weighted tardiness. */
  cost = 0.5;
  tolerance = 0.5;
  /** What it costs if the plan ends one unit of time later. It gives a slope where few jobs are late. */
  timePrice = 0.5;
  /** Most good moves make only short changeovers, so a scan passes over those that it sees to make a longer one. */
  longestChangeover = Infinity;
  /** Moves looked at, and jobs timed. */
  moves = 0;
  work = 0;

  /** These go by place. */
  private readonly start: Float64Array;
  private readonly end: Float64Array;
  private readonly lateness: Float64Array;
  private readonly weight: Float64Array;
  /** The weight that is late, and the cost, of the jobs before each place. */
  private readonly lateBefore: Float64Array;
  private readonly costBefore: Float64Array;
  private readonly oldJobAt: Int32Array;

  constructor(readonly jobs: Jobs) {
    const byPlace = (): Float64Array => new Float64Array(jobs.count + 1);
    [this.jobAt, this.oldJobAt] = [new Int32Array(jobs.count), new Int32Array(jobs.count)];
    [this.start, this.end, this.lateness, this.weight] = [byPlace(), byPlace(), byPlace(), byPlace()];
    [this.lateBefore, this.costBefore] = [byPlace(), byPlace()];
  }

  get lateWeight(): number {
    return this.lateBefore[this.jobs.count];
  }

  load(jobAt: ArrayLike<number>): void {
    this.jobAt.set(jobAt);
    this.retime(1);
  }

  /** Tries the block from `a` to `b` in each later place up to `last`. */
  shiftLater(a: number, b: number, last: number): boolean {
    const { jobAt, start, end, lateBefore: late, longestChangeover } = this;
    const { count, changeover } = this.jobs;
    const row = jobAt[b - 1] * count;
    const passed = end[a - 1] + this.changeover(a - 1, b) - start[b];
    this.moves += last - b;
    for (let c = b + 1; c <= last; c++) {
      if (changeover[row + jobAt[c]] > longestChangeover) continue;
      this.work += PRICING;
      const block = end[c - 1] + passed + this.changeover(c - 1, a) - start[a];
      const rest = end[b - 1] + block + this.changeover(b - 1, c) - start[c];
      const least = block * (late[b] - late[a]) + passed * (late[c] - late[b]) + this.leastFrom(c, rest);
      if (least >= this.tolerance) continue;
      let left = this.charge(a, b, block, this.tolerance - least);
      left = this.charge(b, c, passed, left);
      if (this.charge(c, count, rest, left) > 0) return this.exchange(a, b, b, c);
    }
    return false;
  }

  /** Tries the block from `b` to `c` in each earlier place down to `first`. */
  shiftEarlier(b: number, c: number, first: number): boolean {
    const { jobAt, start, end, lateBefore: late, longestChangeover } = this;
    const { count, changeover } = this.jobs;
    const row = jobAt[c - 1] * count;
    const closing = end[b - 1] + this.changeover(b - 1, c) - start[c];
    this.moves += b - first;
    for (let a = b - 1; a >= first; a--) {
      if (changeover[row + jobAt[a]] > longestChangeover) continue;
      this.work += PRICING;
      const block = end[a - 1] + this.changeover(a - 1, b) - start[b];
      const passed = end[c - 1] + block + this.changeover(c - 1, a) - start[a];
      const rest = passed + closing;
      const least = passed * (late[b] - late[a]) + block * (late[c] - late[b]) + this.leastFrom(c, rest);
      if (least >= this.tolerance) continue;
      let left = this.charge(a, b, passed, this.tolerance - least);
      left = this.charge(b, c, block, left);
      if (this.charge(c, count, rest, left) > 0) return this.exchange(a, b, b, c);
    }
    return false;
  }

  /** Tries to swap the blocks that begin at `a` and at `c`, each with any length up to `longest`. */
  swap(a: number, c: number, longest: number): boolean {
    const { start, end, lateBefore: late, longestChangeover } = this;
    const { count } = this.jobs;
    const other = end[a - 1] + this.changeover(a - 1, c) - start[c];
    for (let b = a + 1; b <= a + longest && b < c; b++)
      for (let d = c + 1; d <= c + longest && d < count; d++) {
        this.moves++;
        if (this.changeover(d - 1, b) > longestChangeover) continue;
        this.work += PRICING;
        const between = end[d - 1] + other + this.changeover(d - 1, b) - start[b];
        const block = end[c - 1] + between + this.changeover(c - 1, a) - start[a];
        const rest = end[b - 1] + block + this.changeover(b - 1, d) - start[d];
        const moved = block * (late[b] - late[a]) + between * (late[c] - late[b]) + other * (late[d] - late[c]);
        const least = moved + this.leastFrom(d, rest);
        if (least >= this.tolerance) continue;
        let left = this.charge(a, b, block, this.tolerance - least);
        left = this.charge(c, d, other, left);
        left = this.charge(b, c, between, left);
        if (this.charge(d, count, rest, left) > 0) return this.exchange(a, b, c, d);
      }
    return false;
  }

  /** Makes the blocks from `a` to `b` and from `c` to `d` change places, whatever that costs. */
  exchange(a: number, b: number, c: number, d: number): true {
    const { jobAt, oldJobAt } = this;
    let to = a;
    for (let place = a; place < d; place++) oldJobAt[place] = jobAt[place];
    for (let place = c; place < d; place++) jobAt[to++] = oldJobAt[place];
    for (let place = b; place < c; place++) jobAt[to++] = oldJobAt[place];
    for (let place = a; place < b; place++) jobAt[to++] = oldJobAt[place];
    this.retime(a);
    return true;
  }

  /** Between the jobs that are now in two places. */
  changeover(from: number, to: number): number {
    return this.jobs.changeover[this.jobAt[from] * this.jobs.count + this.jobAt[to]];
  }

  /** The least that it costs to shift all jobs from a place on. */
  private leastFrom(place: number, shift: number): number {
    return shift * (this.lateWeight - this.lateBefore[place] + this.timePrice);
  }

  /** Takes from `left` what shifting a stretch costs beyond the least. It may stop once nothing is left. */
  private charge(from: number, to: number, shift: number, left: number): number {
    if (left <= 0) return left;
    const { lateness, weight, lateBefore, costBefore } = this;
    left += shift * (lateBefore[to] - lateBefore[from]) + costBefore[to] - costBefore[from];
    let place = from;
    for (; place < to && left > 0; place++) left -= weight[place] * positivePart(lateness[place] + shift);
    this.work += place - from;
    return left;
  }

  private retime(from: number): void {
    const { jobAt, jobs, start, end, lateness, weight, lateBefore, costBefore } = this;
    for (let place = from; place < jobs.count; place++) {
      const job = jobAt[place];
      start[place] = end[place - 1] + this.changeover(place - 1, place);
      end[place] = start[place] + jobs.duration[job];
      lateness[place] = end[place] - jobs.due[job];
      weight[place] = jobs.weight[job];
      const late = weight[place] * +(lateness[place] > 0);
      lateBefore[place + 1] = lateBefore[place] + late;
      costBefore[place + 1] = costBefore[place] + late * lateness[place];
    }
    this.cost = costBefore[jobs.count];
    this.work += 3 * (jobs.count - from);
  }
}
