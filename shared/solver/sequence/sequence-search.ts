import { better, type Leader, priced, type Priced, type Review, type Setting } from '../form.js';
import { SEQUENCE } from '../parameters.js';
import { admit, cross, type Found } from './elite.js';
import { jobsOf, scheduleOfSequence, sequenceOf } from './jobs.js';
import { Sequence } from './sequence.js';
import type { SequenceStrategy } from './strategies.js';

const SCANS_PER_STEP = 25;
/** The effort of drawing a scan, of looking at a move, and of timing a job. */
const EFFORT = { scan: 5, move: 0.1, job: 0.1 };

interface Parts extends Setting {
  strategy: SequenceStrategy;
}

interface Episode {
  temperature: number;
  scans: number;
  best?: Found;
}

interface Course {
  record: Found;
  elite: Found[];
  /** Episodes since the elite was founded. */
  episodes: number;
  /** The record's cost at the last review. */
  reviewedCost: number;
  /** Episodes in a row that have not beaten the best of the elite. */
  failures: number;
  moves: number;
  effort: number;
  episode?: Episode;
}

interface Saved {
  course: Course;
  jobAt: number[];
}

/**
 * The search on one plant's sequence. Good sequences lie far apart, so it keeps an elite of them, and each episode starts
 * from a cross of two. An elite that has long brought nothing better gives way to a new one.
 */
export class SequenceSearch implements Leader<Saved> {
  readonly name = 'sequence';
  private readonly sequence: Sequence;
  /** All changeovers, from the shortest. */
  private readonly changeovers: Float64Array;
  private readonly first: Found;
  private course: Course;

  constructor(
    private readonly parts: Parts,
    start: Priced,
  ) {
    this.sequence = new Sequence(jobsOf(parts.problem));
    this.changeovers = this.sequence.jobs.changeover.toSorted();
    this.sequence.load(sequenceOf(start.schedule));
    this.first = this.current();
    const counts = { episodes: 0, failures: 0, moves: 0, effort: 0 };
    this.course = { record: this.first, elite: [], reviewedCost: this.first.cost, ...counts };
  }

  get moves(): number {
    return this.course.moves;
  }

  get effort(): number {
    return this.course.effort;
  }

  get bestCost(): number {
    return this.course.record.cost + this.parts.problem.keptTardiness;
  }

  advance(): boolean {
    const { course, sequence } = this;
    const { problem, scale, random, strategy } = this.parts;
    const episode = (course.episode ??= this.beginEpisode());
    const progress = episode.scans / (SEQUENCE.scansPerJob * problem.orderCount);
    const cooled = progress / (1 - SEQUENCE.quench);
    const temperature = cooled < 1 ? episode.temperature * SEQUENCE.temperature.cooling ** cooled : 0;
    sequence.timePrice = cooled < 1 ? SEQUENCE.timePrice * scale.meanWeight : 0;
    sequence.moves = sequence.work = 0;
    for (let scan = 0; scan < SCANS_PER_STEP; scan++) {
      sequence.tolerance = temperature * strategy.allowance(random) + scale.leastGain;
      const least = (episode.best?.cost ?? Infinity) - scale.leastGain;
      if (this.scan() && sequence.cost < least) episode.best = this.current();
    }
    episode.scans += SCANS_PER_STEP;
    course.moves += SCANS_PER_STEP;
    course.effort += EFFORT.scan * SCANS_PER_STEP + EFFORT.move * sequence.moves + EFFORT.job * sequence.work;
    const found = (episode.best ??= this.current());
    if (found.cost < course.record.cost) course.record = found;
    if (progress >= 1) this.endEpisode(found);
    return progress >= 1;
  }

  best(): Priced {
    const { problem } = this.parts;
    return priced(problem, scheduleOfSequence(problem, this.course.record.jobAt));
  }

  review(champion: Priced): Review {
    const { course } = this;
    const [found, gain] = [this.best(), course.reviewedCost - course.record.cost];
    if (better(found, champion) === champion) {
      course.record = { jobAt: sequenceOf(champion.schedule), cost: champion.cost - this.parts.problem.keptTardiness };
      course.elite = admit(course.elite, course.record);
    }
    course.reviewedCost = course.record.cost;
    return { found, gain };
  }

  save(): Saved {
    return { course: structuredClone(this.course), jobAt: [...this.sequence.jobAt] };
  }

  restore({ course, jobAt }: Saved): void {
    this.course = structuredClone(course);
    this.sequence.load(jobAt);
  }

  private current(): Found {
    return { jobAt: [...this.sequence.jobAt], cost: this.sequence.cost };
  }

  private beginEpisode(): Episode {
    const { course, sequence } = this;
    const { problem, scale, random, strategy } = this.parts;
    const { least, most, floor, lateShare } = SEQUENCE.temperature;
    const isFounding = course.episodes++ < SEQUENCE.elite.size;
    sequence.load(isFounding ? this.first.jobAt : cross(course.elite, random));
    // A delay costs more the more weight is late, so the temperature follows that.
    const natural = floor * scale.cost + lateShare * sequence.lateWeight * scale.step;
    // The very first episode only descends, so that a long sequence improves at once.
    const founding = course.effort > 0 ? SEQUENCE.elite.kicksPerJob * problem.orderCount : 0;
    for (let kicks = isFounding ? founding : strategy.kicks(course.failures); kicks > 0; kicks--) this.kick();
    return { temperature: natural * random.logUniform(least, most), scans: 0 };
  }

  private endEpisode(found: Found): void {
    const { course } = this;
    const hasGained = found.cost < (course.elite.at(0)?.cost ?? Infinity) - this.parts.scale.leastGain;
    course.failures = hasGained ? 0 : course.failures + 1;
    course.elite = admit(course.elite, found);
    course.episode = undefined;
    if (course.failures >= SEQUENCE.elite.patience) [course.elite, course.episodes, course.failures] = [[], 0, 0];
  }

  /** Makes two blocks change places, whatever that costs. */
  private kick(): void {
    const { problem, random } = this.parts;
    const end = problem.orderCount + 1;
    const a = 1 + random.below(end - 2);
    const b = Math.min(end - 1, a + 1 + random.below(SEQUENCE.block.kicked));
    const c = b + random.below(Math.min(SEQUENCE.reach, end - b));
    this.sequence.exchange(a, b, c, Math.min(end, c + 1 + random.below(SEQUENCE.block.kicked)));
  }

  /** Draws a place, and tries the moves that begin there and make short changeovers. Says whether one was made. */
  private scan(): boolean {
    const { sequence, changeovers } = this;
    const { problem, random } = this.parts;
    const { block, reach, swapChance, shortShare } = SEQUENCE;
    const end = problem.orderCount + 1;
    const from = 1 + random.below(end - 1);
    // A scan's work grows with the square of the share of changeovers that it allows, so large shares are rare.
    const share = Math.min(1, shortShare / Math.sqrt(random.fraction()));
    sequence.longestChangeover = changeovers[Math.floor(share * (changeovers.length - 1))];
    const isSwap = random.fraction() < swapChance;
    const span = isSwap ? Math.min(reach, end - 1 - from) : Math.min(block.shifted, end - from);
    const first = random.below(span);
    for (let tried = 0; tried < span; tried++) {
      const to = from + 1 + (first + tried < span ? first + tried : first + tried - span);
      if (sequence.changeover(from - 1, to) > sequence.longestChangeover) continue;
      const isMoved = isSwap
        ? sequence.swap(from, to, block.swapped)
        : sequence.shiftLater(from, to, Math.min(end, to + reach)) ||
          sequence.shiftEarlier(from, to, Math.max(1, from - reach));
      if (isMoved) return true;
    }
    return false;
  }
}
