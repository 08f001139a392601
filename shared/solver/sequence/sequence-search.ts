import { type Leader, priced, type Priced, type Review, type Setting } from '../form.js';
import { SEQUENCE } from '../parameters.js';
import { LEAST_GAIN } from '../search.js';
import { jobsOf, scheduleOfSequence, sequenceOf } from './jobs.js';
import { Sequence } from './sequence.js';
import type { SequenceStrategy } from './strategies.js';

const SCANS_PER_STEP = 100;
/** The effort of looking at a move, and of timing a job. */
const EFFORT = { move: 0.3, job: 0.1 };

interface Parts extends Setting {
  strategy: SequenceStrategy;
}

interface Found {
  jobAt: number[];
  cost: number;
}

interface Episode {
  temperature: number;
  scans: number;
  best: Found;
}

interface Course {
  /** What the episodes start from, and the best of all. */
  incumbent: Found;
  record: Found;
  /** The record's cost at the last review. */
  reviewedCost: number;
  /** Episodes in a row that have not improved the incumbent. */
  failures: number;
  moves: number;
  effort: number;
  episode?: Episode;
}

interface Saved {
  course: Course;
  jobAt: number[];
}

/** The search on one plant's sequence. Its episodes improve one plan for as long as they can, and then begin a new one. */
export class SequenceSearch implements Leader<Saved> {
  readonly name = 'sequence';
  private readonly sequence: Sequence;
  private course: Course;

  constructor(
    private readonly parts: Parts,
    start: Priced,
  ) {
    this.sequence = new Sequence(jobsOf(parts.problem));
    this.sequence.timePrice = SEQUENCE.timePrice * parts.scale.meanWeight;
    this.sequence.load(sequenceOf(start.schedule));
    const first = this.current();
    this.course = { incumbent: first, record: first, reviewedCost: first.cost, failures: 0, moves: 0, effort: 0 };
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
    const temperature = episode.temperature * SEQUENCE.temperature.cooling ** progress;
    sequence.moves = sequence.work = 0;
    for (let scan = 0; scan < SCANS_PER_STEP; scan++) {
      sequence.tolerance = temperature * strategy.allowance(random);
      if (this.scan() && sequence.cost < episode.best.cost - scale.leastGain) episode.best = this.current();
    }
    episode.scans += SCANS_PER_STEP;
    course.moves += SCANS_PER_STEP;
    course.effort += SCANS_PER_STEP + EFFORT.move * sequence.moves + EFFORT.job * sequence.work;
    if (episode.best.cost < course.record.cost) course.record = episode.best;
    if (progress < 1) return false;

    const loss = episode.best.cost - course.incumbent.cost;
    course.failures = loss < -scale.leastGain ? 0 : course.failures + 1;
    if (loss <= SEQUENCE.skew * episode.temperature) course.incumbent = episode.best;
    course.episode = undefined;
    return true;
  }

  best(): Priced {
    const { problem } = this.parts;
    return priced(problem, scheduleOfSequence(problem, this.course.record.jobAt));
  }

  review(champion: Priced): Review {
    const { course } = this;
    const [found, gain] = [this.best(), course.reviewedCost - course.record.cost];
    course.reviewedCost = course.record.cost;
    if (champion.cost < found.cost - LEAST_GAIN) {
      this.sequence.load(sequenceOf(champion.schedule));
      course.incumbent = this.current();
    }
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
    sequence.load(course.incumbent.jobAt);
    // A delay costs more the more weight is late, so the temperature follows that.
    const natural = floor * scale.cost + lateShare * sequence.lateWeight * scale.step;
    const isStuck = course.failures >= SEQUENCE.patience;
    const kicks = isStuck ? SEQUENCE.restart * problem.orderCount : strategy.kicks(course.failures);
    for (let kick = 0; kick < kicks; kick++) this.kick();
    const best = this.current();
    if (isStuck) course.incumbent = best;
    return { temperature: natural * random.logUniform(least, most), scans: 0, best };
  }

  /** Makes two blocks change places, whatever that costs. */
  private kick(): void {
    const { problem, random } = this.parts;
    const end = problem.orderCount + 1;
    const a = 1 + random.below(end - 2);
    const b = Math.min(end - 1, a + 1 + random.below(SEQUENCE.block.shifted));
    const c = b + random.below(Math.min(SEQUENCE.reach, end - b));
    this.sequence.exchange(a, b, c, Math.min(end, c + 1 + random.below(SEQUENCE.block.shifted)));
  }

  /** Draws a block and tries it in other places. Says whether it was moved. */
  private scan(): boolean {
    const { sequence } = this;
    const { problem, random } = this.parts;
    const { block, reach, swapChance } = SEQUENCE;
    const end = problem.orderCount + 1;
    const chance = random.fraction();
    const from = 1 + random.below(end - 1);
    const isSwap = chance < swapChance;
    const to = isSwap ? Math.min(end, from + random.shortDistance(block.swapped)) : this.endOfBlock(from, end);
    const last = Math.min(end, to + reach);
    if (isSwap) return sequence.swapLater(from, to, random.shortDistance(block.swapped), last);
    return random.sign() > 0
      ? sequence.shiftLater(from, to, last)
      : sequence.shiftEarlier(from, to, Math.max(1, from - reach));
  }

  /** Wherever a block goes, the jobs on its two sides meet. So of a few blocks, the one wins whose sides go best together. */
  private endOfBlock(from: number, end: number): number {
    const { sequence } = this;
    const { random } = this.parts;
    let to = Math.min(end, from + random.shortDistance(SEQUENCE.block.shifted));
    const longest = Math.min(end - from, SEQUENCE.block.longest);
    for (let rivals = random.below(SEQUENCE.block.rivals); rivals > 0; rivals--) {
      const other = from + 1 + random.below(longest);
      if (sequence.changeover(from - 1, other) < sequence.changeover(from - 1, to)) to = other;
    }
    return to;
  }
}
