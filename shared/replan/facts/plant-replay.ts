import { sumOf } from '../../model/numbers.js';
import { workKey } from '../../model/plan/history.js';
import { beginOf, hasBegun, type Lot } from '../../model/plan/plan.js';
import type { SiteClocks } from './clocks.js';
import type { Count } from './evidence.js';
import { MOMENT, type TracedLot } from './stock.js';

/** A lot on a plant's work list. */
export interface Task {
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

/** The lots of one account, or of some of its consignments. */
type Line = Pick<Count, 'order' | 'product' | 'consignments'>;

/** What a plant's replay asks of those who know the other plants too. */
export interface ReplayRules {
  /** A task for units that the work list had no lot for. */
  unplannedTask: (count: Count) => Task;
  /** Whether a finished lot that lacks so many units is done all the same. */
  endsShort: (task: Task, lacking: number) => boolean;
}

export type BegunTask = Task & { actual: Lot };

/** A plan's times are rounded, so work that ends this little after a unit is due has made that unit. */
const ROUNDING = 2e-6;

/**
 * Follows one plant through its work list up to now. Nothing starts before its planned time. Downtime and slow work
 * delay what comes after them, and a report sets the units of its line, from which the work then goes on.
 */
export class PlantReplay {
  readonly begun: BegunTask[] = [];
  /** Units that finished lots turn out to lack. Nobody has been told to make them yet. */
  readonly shortfalls: Task[] = [];
  /** The next task comes last. */
  private readonly queue: Task[];
  private readonly tasksByLine = new Map<string, Task[]>();
  /** The plant is known not to have begun its next task earlier. */
  private idleUntil = -Infinity;

  /** `tasks` are in the sequence of the work list. */
  constructor(
    tasks: Task[],
    private readonly clocks: SiteClocks,
    private readonly now: number,
    private readonly rules: ReplayRules,
  ) {
    this.queue = tasks.toReversed();
    for (const task of tasks) this.add(task);
  }

  /** The tasks that have not begun, in sequence. */
  waiting(): Task[] {
    return this.queue.filter((task) => !task.actual && task.planned.units > 0).reverse();
  }

  /** Takes reports in the order of their times, and never one before the time that it has reached. */
  run(counts: readonly Count[], onTaken?: (count: Count, expected: number) => void): void {
    for (let first = 0, next = 0; first < counts.length; first = next) {
      const time = counts[first].at;
      while (next < counts.length && counts[next].at === time) next++;
      this.advance(time);
      const taken = counts.slice(first, next).map((count) => {
        const made = this.made(count, time);
        // The lots for call-offs that it is not about have come as far as the plan says.
        const others = Math.round(made * (count.otherShare ?? 0));
        const figure = { ...count, units: Math.max(0, count.units - (count.closed ?? 0)) + others };
        return { count, figure, expected: made - others + (count.closed ?? 0) };
      });
      this.correct(
        taken.map(({ figure }) => figure).filter((figure) => this.contradicts(figure)),
        time,
      );
      for (const { count, expected } of taken) onTaken?.(count, expected);
    }
    this.advance(this.now);
  }

  /** Whole units of the line that the plant has made by `time`, which the replay has reached. */
  made(line: Line, time: number): number {
    return sumOf(this.begunOf(line), (task) => this.progress(task, task.actual, time).made);
  }

  /** Units of the line that its work list asks for in all. */
  asked(line: Line): number {
    return sumOf(this.tasksOf(line), (task) => (task.actual ?? task.planned).units);
  }

  /** How far a lot has come at `time`. It is counted back from the end, because its rate may have been another before. */
  progress({ unitTime }: Task, lot: Lot, time: number): { made: number; share: number } {
    if (!hasBegun(time, lot.end)) return { made: lot.units, share: 0 };
    if (time <= lot.start || unitTime === 0) return { made: 0, share: 0 };
    const exact = Math.max(0, lot.units - this.clocks.past.between(time, lot.end) / unitTime);
    const made = Math.min(lot.units - 1, Math.floor(exact + Math.min(0.01, ROUNDING / unitTime)));
    return { made, share: Math.max(0, exact - made) };
  }

  private advance(time: number): void {
    for (let task = this.queue.at(-1); task; task = this.queue.at(-1)) {
      if (!task.actual && task.planned.units > 0) {
        const actual = this.timesOf(task);
        if (actual !== task.planned) Object.assign(task, { isUpset: true, isClosed: false });
        if (!hasBegun(beginOf(actual), time)) return;
        // The task that ends last stays last, also where a lot that takes no time falls within it.
        const place = this.begun.length - (actual.end < this.busyUntil() ? 1 : 0);
        this.begun.splice(place, 0, Object.assign(task, { actual: { ...actual } }));
      }
      this.queue.pop();
    }
  }

  private timesOf({ planned }: Task): Lot {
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

  private contradicts(figure: Count): boolean {
    return figure.units === 0 ? this.begunOf(figure).length > 0 : figure.units !== this.made(figure, figure.at);
  }

  /** Makes the reports of one moment true. */
  private correct(figures: Count[], time: number): void {
    const corrected = new Set<Task>();
    const gains = figures.map((figure) => ({ figure, gain: figure.units - this.made(figure, time) }));
    for (const { figure, gain } of gains) {
      let loss = Math.max(0, -gain);
      for (const task of this.begunOf(figure).reverse()) {
        const isRunning = hasBegun(time, task.actual.end);
        if (!isRunning && loss === 0) continue;
        const { made } = this.progress(task, task.actual, time);
        const lost = Math.min(loss, made);
        task.actual = { ...task.actual, units: made - lost };
        if (isRunning) Object.assign(task.actual, { start: Math.min(task.actual.start, time), end: time });
        if (isRunning) task.seenAt = time;
        loss -= lost;
        corrected.add(task);
      }
    }
    this.takeBackUnbegun(
      new Set(gains.filter(({ gain }) => gain > 0).flatMap(({ figure }) => this.begunOf(figure))),
      time,
    );

    const nextStart = (figure: Count): number =>
      this.tasksOf(figure).find((task) => !task.isClosed)?.planned.start ?? this.now;
    const ahead = gains.filter(({ gain }) => gain > 0).sort((a, b) => nextStart(a.figure) - nextStart(b.figure));
    for (const { figure, gain } of ahead) for (const task of this.gain(figure, gain)) corrected.add(task);

    for (const task of corrected) this.goOn(task, time);
  }

  /** The last tasks, if they have made nothing, go back on the work list. */
  private takeBackUnbegun(spared: Set<Task>, time: number): void {
    for (
      let task: Task | undefined = this.begun.at(-1);
      task?.actual?.units === 0 && !spared.has(task);
      task = this.begun.at(-1)
    ) {
      this.begun.pop();
      Object.assign(task, { actual: undefined, isUpset: true });
      if (task.isClosed) task.planned = { ...task.planned, units: 0 };
      this.queue.push(task);
      this.idleUntil = time;
    }
  }

  /** Gives units that were made ahead of the plan to the line's open tasks in turn, and returns those. */
  private gain(figure: Count, units: number): Task[] {
    const open = this.tasksOf(figure).filter((task) => !task.isClosed);
    if (open.length === 0) {
      open.push(this.rules.unplannedTask({ ...figure, units }));
      this.add(open[0]);
    }
    return open.filter((task, index) => {
      const lacking = Math.max(0, task.planned.units - (task.actual?.units ?? 0));
      const share = index === open.length - 1 ? units : Math.min(units, lacking);
      units -= share;
      if (share > 0 && task.actual) addUnits(task.actual, share, task.unitTime);
      else if (share > 0) this.beginAhead(task, share, figure.at);
      if (share > 0) task.aheadAt = figure.at;
      return share > 0;
    });
  }

  /** Finds a time, up to `time`, for a task that has made units before its turn. */
  private beginAhead(task: Task, units: number, time: number): void {
    const last = this.begun.at(-1);
    const duration = units * task.unitTime;
    const isBusy = last !== undefined && hasBegun(time, last.actual.end);
    const end = isBusy ? beginOf(last.actual) : time;
    let start = Math.min(end, Math.max(0, this.clocks.past.startFor(end, duration), this.busyUntil()));
    if (last && !isBusy && last.aheadAt === time && last.actual.end === time && duration > 0) {
      // Both are ahead, so they share the time in proportion to their work.
      const earlier = last.actual.units * last.unitTime;
      start = last.actual.end = last.actual.start + ((time - last.actual.start) * earlier) / (earlier + duration);
    }
    const actual = { ...task.planned, units, changeoverStart: undefined, start, end };
    this.begun.splice(this.begun.length - (isBusy ? 1 : 0), 0, Object.assign(task, { actual, seenAt: time }));
  }

  /** Decides what becomes of the units that a corrected task lacks. Only the plant's last task is still being worked on. */
  private goOn(task: Task, time: number): void {
    const { planned, actual, unitTime } = task;
    task.isUpset = true;
    const lacking = planned.units - (actual?.units ?? planned.units);
    if (!actual || lacking <= 0) return;
    if (task.seenAt !== time && actual.units > 0 && this.rules.endsShort(task, lacking)) {
      task.planned = { ...planned, units: actual.units };
      return;
    }
    if (task.isClosed) return;
    const isLast = task === this.begun.at(-1);
    const isRunning =
      isLast && unitTime > 0 && hasBegun(beginOf(actual), time) && (actual.end === time || time < this.now);
    if (isRunning) {
      Object.assign(actual, { units: planned.units, end: this.clocks.past.finish(time, lacking * unitTime) });
      return;
    }
    task.planned = { ...planned, units: actual.units };
    const end = this.clocks.planned.finish(planned.start, lacking * unitTime);
    const rest = { ...task, actual: undefined, seenAt: undefined, planned: { ...planned, units: lacking, end } };
    this.add(rest);
    const place = task.seenAt === time ? this.queue.lastIndexOf(task) : -1;
    if (isLast) this.idleUntil = time;
    if (place >= 0) this.queue[place] = rest;
    else (isLast ? this.queue : this.shortfalls).push(rest);
  }

  private busyUntil(): number {
    return this.begun.at(-1)?.actual.end ?? -Infinity;
  }

  private add(task: Task): void {
    const key = workKey({ order: task.planned.order, product: task.planned.product });
    if (!this.tasksByLine.get(key)?.push(task)) this.tasksByLine.set(key, [task]);
  }

  private tasksOf(line: Line): Task[] {
    const tasks = this.tasksByLine.get(workKey({ order: line.order, product: line.product })) ?? [];
    return line.consignments ? tasks.filter((task) => covers(line, task)) : tasks;
  }

  private begunOf(line: Line): BegunTask[] {
    return this.tasksOf(line).filter((task): task is BegunTask => task.actual !== undefined);
  }
}

export function covers({ consignments }: Pick<Count, 'consignments'>, { planned }: Pick<Task, 'planned'>): boolean {
  return consignments?.has(planned.consignment) ?? true;
}

/** A lot that was still in its changeover by the plan must have started sooner. */
function addUnits(lot: Lot, units: number, unitTime: number): void {
  lot.units += units;
  if (lot.start >= lot.end) lot.start = Math.max(beginOf(lot), lot.end - Math.max(MOMENT, lot.units * unitTime));
}
