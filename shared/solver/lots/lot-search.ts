import { better, type Form, priced, type Priced, type Setting } from '../form.js';
import { LOTS } from '../parameters.js';
import { LEAST_GAIN } from '../search.js';
import { Episodes, type Terms } from './episode.js';
import { LotPlan } from './lot-plan.js';
import type { LotStrategy } from './strategies.js';
import { windowSize } from './window.js';

interface Parts extends Setting {
  strategy: LotStrategy;
}

/** A pass over the whole plan: its effort for each order, and the rank among the orders that it has got to. */
interface Sweep {
  effort: number;
  rank: number;
}

interface Course {
  /** What the next episode starts from, and the best of all. */
  incumbent: Priced;
  record: Priced;
  sweep?: Sweep;
  heat: number;
  failures: number;
  moves: number;
  effort: number;
  /** The episode under way. It is resumed by running it again for as many steps. */
  episode?: { terms: Terms; steps: number };
}

export type SavedLotSearch = Course;

/** The search on explicit lots. It sweeps its window over each plan that it is given, and then works where that is late. */
export class LotSearch implements Form<SavedLotSearch> {
  private course: Course;
  private workshop?: Episodes;

  constructor(
    private readonly parts: Parts,
    start: Priced,
  ) {
    this.course = { incumbent: start, record: start, heat: LOTS.heat.first, failures: 0, moves: 0, effort: 0 };
  }

  advance(): boolean {
    const { course, episodes } = this;
    const { moves, effort } = episodes.plan;
    const episode = (course.episode ??= this.beginEpisode());
    const isOver = episodes.advance();
    episode.steps++;
    course.moves += Math.max(1, episodes.plan.moves - moves);
    course.effort += episodes.plan.effort - effort;
    if (isOver) this.endEpisode();
    else if (this.hasPassedRecord(episode.terms)) course.record = better(course.record, this.current());
    return isOver;
  }

  get moves(): number {
    return this.course.moves;
  }

  get effort(): number {
    return this.course.effort;
  }

  get bestCost(): number {
    return this.course.record.cost;
  }

  best(): Priced {
    const { record, episode } = this.course;
    return episode ? better(record, this.current()) : record;
  }

  /** Drops what is under way, and goes over another plan with about this much effort before it picks windows again. */
  startFrom(start: Priced, effort: number): void {
    const sweep = { effort: Math.min(LOTS.effort.least, effort / this.parts.problem.orderCount / 2), rank: 0 };
    const record = better(this.course.record, start);
    this.course = { ...this.course, incumbent: start, record, sweep, episode: undefined };
  }

  save(): SavedLotSearch {
    return { ...this.course, episode: this.course.episode && { ...this.course.episode } };
  }

  restore(saved: SavedLotSearch): void {
    this.course = { ...saved, episode: saved.episode && { ...saved.episode } };
    if (!saved.episode) return;
    this.episodes.begin(saved.incumbent.schedule, saved.episode.terms);
    for (let step = 0; step < saved.episode.steps; step++) this.episodes.advance();
  }

  /** Its arrays are large, so they are made only when they are needed. */
  private get episodes(): Episodes {
    const { problem, scale, strategy } = this.parts;
    return (this.workshop ??= new Episodes(new LotPlan(problem, scale), strategy));
  }

  /** An episode may pass through a better plan than it ends with. A sweep does so all the time, and only an end counts. */
  private hasPassedRecord({ sweepRank }: Terms): boolean {
    const { problem, scale } = this.parts;
    const cost = this.episodes.knownCost + scale.leastGain;
    const isOnTime = cost <= problem.keptTardiness + 2 * scale.leastGain;
    return cost < this.course.record.cost - LEAST_GAIN && (sweepRank === undefined || isOnTime);
  }

  private current(): Priced {
    return priced(this.parts.problem, this.episodes.plan.schedule());
  }

  private beginEpisode(): { terms: Terms; steps: number } {
    const { incumbent, sweep, heat, failures, effort } = this.course;
    const { problem, random } = this.parts;
    const least = LOTS.effort.least * heat * Math.min(1, problem.lineCount / 20);
    const effortPerOrder = sweep?.effort ?? Math.max(least, (LOTS.effort.share * effort) / problem.orderCount);
    const seed = random.below(2 ** 30);
    const terms = { seed, effortPerOrder, heat, failures, sweepRank: sweep?.rank };
    this.episodes.begin(incumbent.schedule, terms);
    return { terms, steps: 0 };
  }

  private endEpisode(): void {
    const { course, parts } = this;
    const found = this.current();
    const loss = found.cost - course.incumbent.cost;
    course.episode = undefined;
    course.record = better(course.record, found);
    if (course.sweep) return this.sweepOn(found, course.sweep);

    const isTaken = loss <= LOTS.skew * course.heat * parts.scale.cost;
    const { up, down, least, most } = LOTS.heat;
    if (isTaken) course.incumbent = found;
    course.failures = loss < -parts.scale.leastGain ? 0 : course.failures + 1;
    course.heat = Math.min(most, Math.max(least, course.heat * (isTaken ? up : down)));
  }

  private sweepOn(found: Priced, { effort, rank }: Sweep): void {
    const { course, parts } = this;
    const size = windowSize(this.episodes.plan);
    course.incumbent = better(course.incumbent, found);
    course.sweep = rank + size < parts.problem.orderCount ? { effort, rank: rank + Math.ceil(size / 2) } : undefined;
  }
}
