import { type Figure, workKey } from '../../model/history.js';
import { sumOf } from '../../model/numbers.js';
import { beginOf, hasBegun, type Lot } from '../../model/plan.js';
import type { SiteClocks } from './clocks.js';
import { MOMENT } from './packing-replay.js';
import type { TracedLot } from './stock.js';

/** A lot on a plant's work list. */
export interface Job {
  /** What the work list asks for. */
  planned: TracedLot;
  unitTime: number;
  /** It was finished when the previous plan was made, so nobody is working on it. */
  isClosed: boolean;
  /** Once it has begun: its true times, and the units that it has at its end. */
  actual?: Lot;
  /** A report or lost time has moved it off the plan. */
  isUpset?: boolean;
  /** The time of the report that found it in progress, or ahead of its turn. It cannot have left before. */
  seenAt?: number;
  /** The time of the report that gave it more units than the plan. */
  aheadAt?: number;
}

export type BegunJob = Job & { actual: Lot };

/** A plan's times are rounded, so work that ends this little after a unit is due has made that unit. */
const ROUNDING = 2e-6;

/**
 * Follows one plant through its work list up to now. Nothing starts before its planned time. Downtime and slow work
 * delay what comes after them, and a report sets the units of its line, from which the work then goes on.
 */
export class PlantReplay {
  readonly begun: BegunJob[] = [];
  /** Units that finished lots turn out to lack. Nobody has been told to make them yet. */
  readonly shortfalls: Job[] = [];
  /** The next job comes last. */
  private readonly queue: Job[];
  private readonly jobsByLine = new Map<string, Job[]>();
  /** The plant is known not to have begun its next job earlier. */
  private idleUntil = -Infinity;

  /** `jobs` are in the sequence of the work list. */
  constructor(
    jobs: Job[],
    private readonly clocks: SiteClocks,
    private readonly now: number,
    private readonly unplannedJob: (figure: Figure) => Job,
  ) {
    this.queue = jobs.toReversed();
    for (const job of jobs) this.jobsOf(job.planned).push(job);
  }

  /** The jobs that have not begun, in sequence. */
  waiting(): Job[] {
    return this.queue.filter((job) => !job.actual && job.planned.units > 0).reverse();
  }

  /** Takes reports in the order of their times, and never one before the time that it has reached. */
  run(figures: readonly Figure[], onContradiction?: (figure: Figure, expected: number) => void): void {
    for (let first = 0, next = 0; first < figures.length; first = next) {
      const time = figures[first].at;
      while (next < figures.length && figures[next].at === time) next++;
      this.advance(time);
      const contradicting = figures.slice(first, next).filter((figure) => this.contradicts(figure));
      for (const figure of contradicting) onContradiction?.(figure, this.made(figure, time));
      this.correct(contradicting, time);
    }
    this.advance(this.now);
  }

  /** Whole units of the line that the plant has made by `time`, which the replay has reached. */
  made(line: Pick<Figure, 'order' | 'product'>, time: number): number {
    return sumOf(this.begunOf(line), (job) => this.progress(job, job.actual, time).made);
  }

  /** Units of the line that its work list asks for in all. */
  asked(line: Pick<Figure, 'order' | 'product'>): number {
    return sumOf(this.jobsOf(line), (job) => (job.actual ?? job.planned).units);
  }

  /** How far a lot has come at `time`. It is counted back from the end, because its rate may have been another before. */
  progress({ unitTime }: Job, lot: Lot, time: number): { made: number; share: number } {
    if (!hasBegun(time, lot.end)) return { made: lot.units, share: 0 };
    if (time <= lot.start || unitTime === 0) return { made: 0, share: 0 };
    const exact = Math.max(0, lot.units - this.clocks.past.between(time, lot.end) / unitTime);
    const made = Math.min(lot.units - 1, Math.floor(exact + Math.min(0.01, ROUNDING / unitTime)));
    return { made, share: Math.max(0, exact - made) };
  }

  private advance(time: number): void {
    for (let job = this.queue.at(-1); job; job = this.queue.at(-1)) {
      if (!job.actual && job.planned.units > 0) {
        const actual = this.timesOf(job);
        if (actual !== job.planned) Object.assign(job, { isUpset: true, isClosed: false });
        if (!hasBegun(beginOf(actual), time)) return;
        // The job that ends last stays last, also where a lot that takes no time falls within it.
        const place = this.begun.length - (actual.end < this.busyUntil() ? 1 : 0);
        this.begun.splice(place, 0, Object.assign(job, { actual: { ...actual } }));
      }
      this.queue.pop();
    }
  }

  private timesOf({ planned }: Job): Lot {
    const { planned: counted, past } = this.clocks;
    const begin = beginOf(planned);
    // A lot with no product that takes no time does not wait for its plant.
    const isInstant = planned.product === undefined && planned.end <= begin;
    const free = Math.max(this.idleUntil, isInstant ? -Infinity : this.busyUntil());
    if (!hasBegun(begin, free) && !this.clocks.hasLostTime(begin, planned.end)) return planned;
    const from = past.start(Math.max(begin, free));
    const start = past.start(past.finish(from, counted.between(begin, planned.start)));
    const changeoverStart = planned.changeoverStart === undefined ? undefined : from;
    return { ...planned, changeoverStart, start, end: past.finish(start, counted.between(planned.start, planned.end)) };
  }

  private contradicts(figure: Figure): boolean {
    return figure.units === 0 ? this.begunOf(figure).length > 0 : figure.units !== this.made(figure, figure.at);
  }

  /** Makes the reports of one moment true. */
  private correct(figures: Figure[], time: number): void {
    const corrected = new Set<Job>();
    const gains = figures.map((figure) => ({ figure, gain: figure.units - this.made(figure, time) }));
    for (const { figure, gain } of gains) {
      let loss = Math.max(0, -gain);
      for (const job of this.begunOf(figure).reverse()) {
        const isRunning = hasBegun(time, job.actual.end);
        if (!isRunning && loss === 0) continue;
        const { made } = this.progress(job, job.actual, time);
        const lost = Math.min(loss, made);
        job.actual = { ...job.actual, units: made - lost };
        if (isRunning) Object.assign(job.actual, { start: Math.min(job.actual.start, time), end: time });
        if (isRunning) job.seenAt = time;
        loss -= lost;
        corrected.add(job);
      }
    }
    this.takeBackUnbegun(
      new Set(gains.filter(({ gain }) => gain > 0).flatMap(({ figure }) => this.begunOf(figure))),
      time,
    );

    const nextStart = (figure: Figure): number =>
      this.jobsOf(figure).find((job) => !job.isClosed)?.planned.start ?? this.now;
    const ahead = gains.filter(({ gain }) => gain > 0).sort((a, b) => nextStart(a.figure) - nextStart(b.figure));
    for (const { figure, gain } of ahead) for (const job of this.gain(figure, gain)) corrected.add(job);

    for (const job of corrected) this.goOn(job, time);
  }

  /** The last jobs, if they have made nothing, go back on the work list. */
  private takeBackUnbegun(spared: Set<Job>, time: number): void {
    for (
      let job: Job | undefined = this.begun.at(-1);
      job?.actual?.units === 0 && !spared.has(job);
      job = this.begun.at(-1)
    ) {
      this.begun.pop();
      Object.assign(job, { actual: undefined, isUpset: true });
      if (job.isClosed) job.planned = { ...job.planned, units: 0 };
      this.queue.push(job);
      this.idleUntil = time;
    }
  }

  /** Gives units that were made ahead of the plan to the line's open jobs in turn, and returns those. */
  private gain(figure: Figure, units: number): Job[] {
    const open = this.jobsOf(figure).filter((job) => !job.isClosed);
    if (open.length === 0) {
      open.push(this.unplannedJob({ ...figure, units }));
      this.jobsOf(figure).push(open[0]);
    }
    return open.filter((job, index) => {
      const lacking = Math.max(0, job.planned.units - (job.actual?.units ?? 0));
      const share = index === open.length - 1 ? units : Math.min(units, lacking);
      units -= share;
      if (share > 0 && job.actual) addUnits(job.actual, share, job.unitTime);
      else if (share > 0) this.beginAhead(job, share, figure.at);
      if (share > 0) job.aheadAt = figure.at;
      return share > 0;
    });
  }

  /** Finds a time, up to `time`, for a job that has made units before its turn. */
  private beginAhead(job: Job, units: number, time: number): void {
    const last = this.begun.at(-1);
    const duration = units * job.unitTime;
    const isBusy = last !== undefined && hasBegun(time, last.actual.end);
    const end = isBusy ? beginOf(last.actual) : time;
    let start = Math.min(end, Math.max(0, end - duration, this.busyUntil()));
    if (last && !isBusy && last.aheadAt === time && last.actual.end === time && duration > 0) {
      // Both are ahead, so they share the time in proportion to their work.
      const earlier = last.actual.units * last.unitTime;
      start = last.actual.end = last.actual.start + ((time - last.actual.start) * earlier) / (earlier + duration);
    }
    const actual = { ...job.planned, units, changeoverStart: undefined, start, end };
    this.begun.splice(this.begun.length - (isBusy ? 1 : 0), 0, Object.assign(job, { actual, seenAt: time }));
  }

  /** Decides what becomes of the units that a corrected job lacks. Only the plant's last job is still being worked on. */
  private goOn(job: Job, time: number): void {
    const { planned, actual, unitTime } = job;
    job.isUpset = true;
    const lacking = planned.units - (actual?.units ?? planned.units);
    if (!actual || lacking <= 0 || job.isClosed) return;
    const isLast = job === this.begun.at(-1);
    const isRunning =
      isLast && unitTime > 0 && hasBegun(beginOf(actual), time) && (actual.end === time || time < this.now);
    if (isRunning) {
      Object.assign(actual, { units: planned.units, end: this.clocks.past.finish(time, lacking * unitTime) });
      return;
    }
    job.planned = { ...planned, units: actual.units };
    const end = this.clocks.planned.finish(planned.start, lacking * unitTime);
    const rest = { ...job, actual: undefined, seenAt: undefined, planned: { ...planned, units: lacking, end } };
    this.jobsOf(planned).push(rest);
    const place = job.seenAt === time ? this.queue.lastIndexOf(job) : -1;
    if (isLast) this.idleUntil = time;
    if (place >= 0) this.queue[place] = rest;
    else (isLast ? this.queue : this.shortfalls).push(rest);
  }

  private busyUntil(): number {
    return this.begun.at(-1)?.actual.end ?? -Infinity;
  }

  private jobsOf({ order, product }: Pick<Figure, 'order' | 'product'>): Job[] {
    const key = workKey({ order, product });
    const jobs = this.jobsByLine.get(key) ?? [];
    this.jobsByLine.set(key, jobs);
    return jobs;
  }

  private begunOf(line: Pick<Figure, 'order' | 'product'>): BegunJob[] {
    return this.jobsOf(line).filter((job): job is BegunJob => job.actual !== undefined);
  }
}

/** A lot that was still in its changeover by the plan must have started sooner. */
function addUnits(lot: Lot, units: number, unitTime: number): void {
  lot.units += units;
  if (lot.start >= lot.end) lot.start = Math.max(beginOf(lot), lot.end - Math.max(MOMENT, lot.units * unitTime));
}
