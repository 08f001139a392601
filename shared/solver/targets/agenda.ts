import { positivePart } from '../../timing/branchless.js';

/*
 * A task is a row of numbers, so that a stretch of tasks is moved with one copy.
 * All times are readings of the site's work clock.
 */
const ROW = 8;
/** The first number is read as two whole ones: the line or order, and its family. */
const ITEM = 0;
const FAMILY = 1;
const UNITS = 1;
const DURATION = 2;
const RELEASE = 3;
const DEADLINE = 4;
const CHANGEOVER = 5;
/** When the task ends at the earliest, and when it starts at the latest. */
const END = 6;
const START = 7;

/** Later than any work. Infinity would not survive the arithmetic. */
const NEVER = 1e18;
const UNKNOWN = new Float64Array(0);

/** A lot or a packing, with the window in which it is to be done. */
export interface Task {
  item: number;
  family: number;
  units: number;
  duration: number;
  release: number;
  deadline: number;
}

/** The fractions tell the compiler that these are not whole numbers. */
export const blankTask = (): Task => ({ item: 0, family: 0, units: 0.5, duration: 0.5, release: 0.5, deadline: 0.5 });

/** What an agenda needs to know of its site. */
export interface Site {
  /** When it is free for its first task, and its family then. */
  ready: number;
  family: number;
  /** The family to and from which no changeover is needed. It has the highest number. */
  noFamily: number;
  /** By the family that follows. */
  changeoversFrom(family: number): Float64Array;
}

/**
 * One site's tasks in sequence, at places from 1 to `length`. A task that would miss its deadline is done in time all
 * the same, with overtime (the "time warp" of Nagata, Bräysy and Dullaert 2010). So a delay never runs on, and what a
 * task adds in any place follows from the earliest end before that place and the latest start after it.
 * Those times are worked out only as far as they are asked for, so a change in a long agenda stays cheap.
 */
export class Agenda {
  length = 0;
  overtime = 0.5;
  /** The time spent on tasks and changeovers. */
  busy = 0.5;
  /** What a unit of overtime costs. */
  price = 0.5;
  /** What `seek` found: the place, what the task costs there, and the time that it has there with no overtime. */
  place = 0;
  cost = 0.5;
  room = 0.5;
  /** Rows visited so far: a measure of time that is the same on every machine. */
  work = 0;

  private rows = new Float64Array(0);
  private wholes = new Int32Array(0);
  /** Ends are right up to this place, and starts from this place on. */
  private endedTo = 0;
  private startedFrom = 1;
  /** By item: where it was last seen, or 0 if it is not here. */
  private readonly seenAt: Int32Array;
  /** By family, for those that have come by. */
  private readonly changeovers: Float64Array[];
  /** The changes since the last `keep`: a place that was filled, or minus one that was emptied, and its task. */
  private readonly changedPlaces: number[] = [];
  private readonly removedTasks: Task[] = [];
  private changeCount = 0;
  private keptOvertime = 0.5;

  constructor(
    private readonly site: Site,
    itemCount: number,
  ) {
    this.seenAt = new Int32Array(itemCount);
    this.changeovers = Array.from({ length: site.noFamily + 1 }, () => UNKNOWN);
  }

  load(tasks: Task[]): void {
    const { site } = this;
    this.length = 0;
    this.endedTo = 0;
    this.seenAt.fill(0);
    this.makeRoom(tasks.length);
    this.write(0, { ...blankTask(), family: site.family });
    this.write(1, { ...blankTask(), family: site.noFamily });
    this.rows[END] = site.ready;
    this.rows[ROW + START] = NEVER;
    for (const task of tasks) this.put(this.length + 1, task);
    this.retime();
  }

  itemAt(place: number): number {
    return this.wholes[2 * place * ROW + ITEM];
  }

  familyAt(place: number): number {
    return this.wholes[2 * place * ROW + FAMILY];
  }

  unitsAt(place: number): number {
    return this.rows[place * ROW + UNITS];
  }

  durationAt(place: number): number {
    return this.rows[place * ROW + DURATION];
  }

  earliestEnd(place: number): number {
    while (this.endedTo < place) this.endNext();
    return this.rows[place * ROW + END];
  }

  latestStart(place: number): number {
    while (this.startedFrom > place) this.startPrevious();
    return this.rows[place * ROW + START];
  }

  /** The overtime that would be saved if the tasks from this place on need not wait for those before. */
  squeezeAt(place: number): number {
    return positivePart(this.earliestEnd(place - 1) + this.rows[place * ROW + CHANGEOVER] - this.latestStart(place));
  }

  /** The overtime that a task needs if all before it are as early as can be. These add up to `overtime`. */
  overrunAt(place: number): number {
    const { rows } = this;
    const row = place * ROW;
    const start = Math.max(rows[row + RELEASE], this.earliestEnd(place - 1) + rows[row + CHANGEOVER]);
    return positivePart(start + rows[row + DURATION] - rows[row + DEADLINE]);
  }

  /** `retime` must follow these two. */
  setRelease(place: number, release: number): void {
    this.rows[place * ROW + RELEASE] = release;
  }

  setDeadline(place: number, deadline: number): void {
    this.rows[place * ROW + DEADLINE] = deadline;
  }

  /** Works everything out afresh, which also clears the rounding that has built up, and keeps it. */
  retime(): void {
    const { rows, length } = this;
    let overtime = 0;
    let busy = 0;
    this.endedTo = 0;
    this.startedFrom = length + 1;
    for (let place = 1; place <= length; place++) {
      overtime += this.endNext();
      busy += rows[place * ROW + DURATION] + rows[place * ROW + CHANGEOVER];
      this.seenAt[this.itemAt(place)] = place;
    }
    this.overtime = overtime;
    this.busy = busy;
    this.keep();
  }

  /** The first place whose task ends after `time`. */
  placeAfter(time: number): number {
    const { rows } = this;
    while (this.endedTo < this.length && rows[this.endedTo * ROW + END] <= time) this.endNext();
    let place = 0;
    for (let left = this.endedTo + 1; left > 1;) {
      const half = left >> 1;
      place += half & -(rows[(place + half) * ROW + END] <= time);
      left -= half;
    }
    return place + 1;
  }

  /**
   * Finds the cheapest of so many places for a task, going back from its deadline. Of equal places, the one with the
   * most room wins, which leaves the most choices open.
   */
  seek({ family, duration, release, deadline }: Task, timePrice: number, roomPrice: number, reach: number): void {
    const { rows, wholes, changeovers, price } = this;
    const onward = this.changeoversFrom(family);
    const top = Math.min(this.length + 1, this.placeAfter(deadline) + 1);
    const bottom = Math.max(1, top - reach);
    this.earliestEnd(top - 1);
    let least = Infinity;
    let found = top;
    let foundRoom = 0;
    let place = top;
    for (; place >= bottom; place--) {
      const row = place * ROW;
      const free = rows[row - ROW + END];
      const next = this.latestStart(place);
      const into = changeovers[wholes[2 * (row - ROW) + FAMILY]][family];
      const outOf = onward[wholes[2 * row + FAMILY]];
      const room = deadline - positivePart(deadline - next + outOf) - release - positivePart(free + into - release);
      const spare = next - free - rows[row + CHANGEOVER];
      const squeeze = positivePart(-spare);
      const added = into + outOf - rows[row + CHANGEOVER];
      const score = price * (positivePart(duration - room) - squeeze) + timePrice * added - roomPrice * room;
      if (score < least) {
        least = score;
        found = place;
        foundRoom = room;
      }
      // Once the next task is what limits the room, earlier places have no more of it.
      if (next <= deadline && price * (positivePart(duration - spare) - squeeze) - roomPrice * spare >= least) break;
    }
    this.place = found;
    this.room = foundRoom;
    this.cost = least + roomPrice * foundRoom;
    this.work += top - place;
  }

  insert(place: number, task: Task): void {
    const squeeze = this.squeezeAt(place);
    this.put(place, task);
    this.overtime += this.overtimeAt(place) - squeeze;
    this.changedPlaces[this.changeCount++] = place;
  }

  /** Takes the item's task out, if it has one here. */
  remove(item: number): void {
    if (this.seenAt[item] === 0) return;
    const place = this.placeOf(item);
    const overtime = this.overtimeAt(place);
    this.read(place, (this.removedTasks[this.changeCount] ??= blankTask()));
    this.take(place);
    this.overtime += this.squeezeAt(place) - overtime;
    this.changedPlaces[this.changeCount++] = -place;
  }

  keep(): void {
    this.changeCount = 0;
    this.keptOvertime = this.overtime;
  }

  /** Goes back to what was last kept. */
  undo(): void {
    while (this.changeCount > 0) {
      const place = this.changedPlaces[--this.changeCount];
      if (place > 0) this.take(place);
      else this.put(-place, this.removedTasks[this.changeCount]);
    }
    this.overtime = this.keptOvertime;
  }

  /** Looks to both sides of where the item was last seen. */
  private placeOf(item: number): number {
    const { length } = this;
    const seen = Math.min(length, this.seenAt[item]);
    for (let away = 0; ; away++) {
      if (seen + away <= length && this.itemAt(seen + away) === item) return seen + away;
      if (away < seen && this.itemAt(seen - away) === item) return seen - away;
    }
  }

  /** By how much the task is too long for the time that its window and its neighbours leave. */
  private overtimeAt(place: number): number {
    const { rows } = this;
    const row = place * ROW;
    const start = Math.max(rows[row + RELEASE], this.earliestEnd(place - 1) + rows[row + CHANGEOVER]);
    const end = Math.min(rows[row + DEADLINE], this.latestStart(place + 1) - rows[row + ROW + CHANGEOVER]);
    return positivePart(start + rows[row + DURATION] - end);
  }

  private put(place: number, task: Task): void {
    this.makeRoom(++this.length);
    this.rows.copyWithin((place + 1) * ROW, place * ROW, (this.length + 1) * ROW);
    this.write(place, task);
    this.link(place);
    this.link(place + 1);
    this.busy += task.duration;
    this.seenAt[task.item] = place;
    this.endedTo = Math.min(this.endedTo, place - 1);
    this.startedFrom = Math.max(this.startedFrom, place) + 1;
  }

  private take(place: number): void {
    const { rows } = this;
    this.busy -= rows[place * ROW + DURATION] + rows[place * ROW + CHANGEOVER];
    this.seenAt[this.itemAt(place)] = 0;
    rows.copyWithin(place * ROW, (place + 1) * ROW, (this.length-- + 2) * ROW);
    this.link(place);
    this.endedTo = Math.min(this.endedTo, place - 1);
    this.startedFrom = Math.max(this.startedFrom - 1, place);
  }

  private makeRoom(tasks: number): void {
    if (this.rows.length >= (tasks + 2) * ROW) return;
    const rows = new Float64Array(2 * (tasks + 2) * ROW);
    const wholes = new Int32Array(rows.buffer);
    wholes.set(this.wholes);
    [this.rows, this.wholes] = [rows, wholes];
  }

  private write(place: number, task: Task): void {
    const { rows, wholes } = this;
    const row = place * ROW;
    wholes[2 * row + ITEM] = task.item;
    wholes[2 * row + FAMILY] = task.family;
    rows[row + UNITS] = task.units;
    rows[row + DURATION] = task.duration;
    rows[row + RELEASE] = task.release;
    rows[row + DEADLINE] = task.deadline;
    rows[row + CHANGEOVER] = 0;
    this.changeoversFrom(task.family);
  }

  private read(place: number, task: Task): void {
    const { rows } = this;
    const row = place * ROW;
    task.item = this.itemAt(place);
    task.family = this.familyAt(place);
    task.units = rows[row + UNITS];
    task.duration = rows[row + DURATION];
    task.release = rows[row + RELEASE];
    task.deadline = rows[row + DEADLINE];
  }

  private changeoversFrom(family: number): Float64Array {
    const known = this.changeovers[family];
    return known === UNKNOWN ? (this.changeovers[family] = this.site.changeoversFrom(family)) : known;
  }

  /** Gives a task the changeover from the one before it. */
  private link(place: number): void {
    const changeover = this.changeovers[this.familyAt(place - 1)][this.familyAt(place)];
    this.busy += changeover - this.rows[place * ROW + CHANGEOVER];
    this.rows[place * ROW + CHANGEOVER] = changeover;
  }

  /** Works out one more end, and says what overtime it needs. */
  private endNext(): number {
    const { rows } = this;
    const row = ++this.endedTo * ROW;
    const free = rows[row - ROW + END] + rows[row + CHANGEOVER];
    const end = (free > rows[row + RELEASE] ? free : rows[row + RELEASE]) + rows[row + DURATION];
    this.work++;
    return end - (rows[row + END] = end < rows[row + DEADLINE] ? end : rows[row + DEADLINE]);
  }

  private startPrevious(): void {
    const { rows } = this;
    const row = --this.startedFrom * ROW;
    const next = rows[row + ROW + START] - rows[row + ROW + CHANGEOVER];
    const start = (next < rows[row + DEADLINE] ? next : rows[row + DEADLINE]) - rows[row + DURATION];
    rows[row + START] = start > rows[row + RELEASE] ? start : rows[row + RELEASE];
    this.work++;
  }
}
