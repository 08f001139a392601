import { PHASES } from '../parameters.js';
import { PlantState } from '../plant-state.js';
import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';
import { Journal } from './journal.js';
import { Sequences } from './sequences.js';

/** The same lots, added up in another order, end this close together, as a share of the time. */
const SAME_SHARE_OF_TIME = 1e-12;

/**
 * What the plants do: the size of every lot, each plant's sequence, and the times that follow.
 * Each line has a numbered lot for every plant that may make it. Most have no units, and are in no sequence.
 */
export class PlantLots {
  readonly sequences: Sequences;
  /** A line's lots run from its own entry up to the next line's. */
  readonly firstLot: Int32Array;
  /** These go by lot. */
  readonly lineOf: Int32Array;
  readonly orderOf: Int32Array;
  readonly plantOf: Int32Array;
  readonly units: Float64Array;
  /** -Infinity for a lot with no units. */
  readonly leaves: Float64Array;
  /** The plant's state after the lot. */
  readonly freeAfter: Float64Array;
  readonly setUpAfter: Int32Array;
  readonly changeover: Float64Array;
  /** By plant: the lot that goes on with an interrupted one, or -1. */
  readonly resumed: Int32Array;

  /** The trial's changes to `leaves`. */
  readonly departures: Journal;
  /** By plant: its state where the trial's stretch ends. */
  readonly lastFree: Float64Array;
  readonly lastSetUp: Int32Array;
  /** By how much the trial changes the number of lots, the time spent making, and the time spent changing over. */
  addedLots = 0;
  addedMaking = 0;
  addedChangeover = 0;
  /** Lots timed so far: a measure of time that is the same on every machine. */
  work = 0;

  private readonly sizes: Journal;
  private readonly state: PlantState;
  /** These three go by place in the trial. */
  private readonly trialFree: Float64Array;
  private readonly trialSetUp: Int32Array;
  private readonly trialChangeover: Float64Array;
  private readonly trialResumed: Int32Array;

  static fitInMemory(problem: Problem): boolean {
    return PlantLots.countFor(problem) <= PHASES.mostLots;
  }

  private static countFor(problem: Problem): number {
    return problem.toMake.reduce((count, units, line) => count + (units > 0 ? problem.makers(line).length : 0), 0);
  }

  constructor(private readonly problem: Problem) {
    const count = PlantLots.countFor(problem);
    const room = new Int32Array(problem.plantCount);
    this.firstLot = new Int32Array(problem.lineCount + 1);
    this.lineOf = new Int32Array(count);
    this.plantOf = new Int32Array(count);
    for (let line = 0, lot = 0; line < problem.lineCount; this.firstLot[++line] = lot) {
      for (const plant of problem.toMake[line] > 0 ? problem.makers(line) : []) {
        this.lineOf[lot] = line;
        this.plantOf[lot++] = plant;
        room[plant]++;
      }
    }
    this.orderOf = this.lineOf.map((line) => problem.orderOf[line]);
    this.sequences = new Sequences(room, count);
    this.units = new Float64Array(count);
    this.leaves = new Float64Array(count);
    this.freeAfter = new Float64Array(count);
    this.setUpAfter = new Int32Array(count);
    this.changeover = new Float64Array(count);
    this.resumed = new Int32Array(problem.plantCount);
    this.lastFree = new Float64Array(problem.plantCount);
    this.lastSetUp = new Int32Array(problem.plantCount);
    this.sizes = new Journal(this.units);
    this.departures = new Journal(this.leaves);
    this.state = new PlantState(problem);
    this.trialFree = new Float64Array(this.sequences.at.length);
    this.trialSetUp = new Int32Array(this.sequences.at.length);
    this.trialChangeover = new Float64Array(this.sequences.at.length);
    this.trialResumed = new Int32Array(problem.plantCount);
  }

  /** The line's lot at a plant, or -1 if the plant may not make it. */
  lotOf(line: number, plant: number): number {
    for (let lot = this.firstLot[line]; lot < this.firstLot[line + 1]; lot++)
      if (this.plantOf[lot] === plant) return lot;
    return -1;
  }

  /** The time that making the lot takes. */
  duration(lot: number): number {
    return this.units[lot] * this.problem.unitTime(this.lineOf[lot], this.plantOf[lot]);
  }

  /** When the plant is free for a lot at this place. */
  freeBefore(plant: number, place: number): number {
    const { first, at } = this.sequences;
    return place > first[plant] ? this.freeAfter[at[place - 1]] : this.problem.plants.readyAt[plant];
  }

  setUpBefore(plant: number, place: number): number {
    const { first, at } = this.sequences;
    return place > first[plant] ? this.setUpAfter[at[place - 1]] : this.problem.setUpFor[plant];
  }

  /** The plant's first place whose lot ends after `time`. */
  placeAt(plant: number, time: number): number {
    return this.sequences.placeAfter(plant, time, this.freeAfter);
  }

  load(plants: Schedule['plants']): void {
    const { sequences } = this;
    this.units.fill(0);
    this.leaves.fill(-Infinity);
    this.resumed.fill(-1);
    plants.forEach((lots, plant) => {
      const numbers = lots.map(([line]) => this.lotOf(line, plant));
      numbers.forEach((lot, index) => (this.units[lot] = lots[index][1]));
      sequences.load(plant, numbers);
      sequences.touch(plant, sequences.first[plant], sequences.end[plant]);
      this.retime(plant);
    });
    this.commit();
  }

  /** In the trial, gives a lot this size and puts it before the lot at `place`. A trial sets a lot at most once. */
  set(lot: number, units: number, place: number): void {
    if (this.units[lot] > 0) this.sequences.remove(lot, this.plantOf[lot]);
    if (units > 0) this.sequences.insert(lot, this.plantOf[lot], place);
    if (units !== this.units[lot]) this.noteSize(lot, units);
  }

  /** The same for a lot that has units, and stays where it is. */
  resize(lot: number, units: number): void {
    if (units > 0) this.sequences.alter(lot, this.plantOf[lot]);
    else this.sequences.remove(lot, this.plantOf[lot]);
    this.noteSize(lot, units);
  }

  /** Whether the trial has changed the lot's size. */
  isResized(lot: number): boolean {
    for (let entry = 0; entry < this.sizes.count; entry++) if (this.sizes.written[entry] === lot) return true;
    return false;
  }

  /** Times the trial, and says whether it is valid. */
  time(): boolean {
    const { sequences, sizes } = this;
    if (sequences.isBarred) return false;
    for (let index = 0; index < sequences.touchedCount; index++) this.retime(sequences.touched[index]);
    for (let entry = 0; entry < sizes.count; entry++)
      if (!this.isLegal(this.lineOf[sizes.written[entry]])) return false;
    for (let index = 0; index < sequences.touchedCount; index++) {
      const lot = this.resumed[sequences.touched[index]];
      if (lot >= 0 && !this.isLegal(this.lineOf[lot])) return false;
    }
    return true;
  }

  commit(): void {
    const { sequences, freeAfter, setUpAfter, changeover, trialFree, trialSetUp, trialChangeover } = this;
    for (let index = 0; index < sequences.touchedCount; index++) {
      const plant = sequences.touched[index];
      for (let place = sequences.from[plant]; place < sequences.trialTo[plant]; place++) {
        const lot = sequences.trial[place];
        freeAfter[lot] = trialFree[place];
        setUpAfter[lot] = trialSetUp[place];
        changeover[lot] = trialChangeover[place];
      }
      this.resumed[plant] = this.trialResumed[plant];
      sequences.commit(plant);
    }
    this.sizes.keep();
    this.departures.keep();
    this.forget();
  }

  undo(): void {
    this.sizes.undo();
    this.departures.undo();
    this.forget();
  }

  private noteSize(lot: number, units: number): void {
    const before = this.units[lot];
    this.sizes.write(lot, units);
    this.addedLots += +(units > 0) - +(before > 0);
    this.addedMaking += (units - before) * this.problem.unitTime(this.lineOf[lot], this.plantOf[lot]);
    if (before === 0) this.changeover[lot] = 0;
    if (units > 0) return;
    this.addedChangeover -= this.changeover[lot];
    this.departures.write(lot, -Infinity);
  }

  private forget(): void {
    this.sequences.forget();
    this.addedLots = this.addedMaking = this.addedChangeover = 0;
  }

  /** Times the plant's changed stretch, and the lots after it until the plant is back in its old state. */
  private retime(plant: number): void {
    const { sequences, state, lineOf, units, leaves, changeover, trialFree, trialSetUp, trialChangeover } = this;
    const { plants } = this.problem;
    const { trial, trialTo, to } = sequences;
    const from = sequences.from[plant];
    sequences.layOut(plant);
    state.enter(plant);
    state.free = this.freeBefore(plant, from);
    state.setUpFor = this.setUpBefore(plant, from);
    this.trialResumed[plant] =
      this.resumed[plant] >= 0 && sequences.placeOf[this.resumed[plant]] < from ? this.resumed[plant] : -1;

    let addedChangeover = 0;
    let place = from;
    for (; ; place++) {
      if (place === trialTo[plant]) {
        if (to[plant] === sequences.end[plant] || this.hasRejoined(plant, to[plant])) break;
        sequences.extend(plant);
      }
      const lot = trial[place];
      state.make(lineOf[lot], units[lot]);
      if (state.isResumed) this.trialResumed[plant] = lot;
      trialFree[place] = state.free;
      trialSetUp[place] = state.setUpFor;
      trialChangeover[place] = state.changeover;
      addedChangeover += state.changeover - changeover[lot];
      const time = plants.leaves(plant, state.end);
      if (Math.abs(time - leaves[lot]) > SAME_SHARE_OF_TIME * time) this.departures.write(lot, time);
    }
    this.lastFree[plant] = state.free;
    this.lastSetUp[plant] = state.setUpFor;
    this.addedChangeover += addedChangeover;
    this.work += place - from;
  }

  private hasRejoined(plant: number, place: number): boolean {
    const { free, setUpFor } = this.state;
    const isResumable = this.state.mayResume || this.sequences.at[place] === this.resumed[plant];
    const isSameTime = Math.abs(free - this.freeBefore(plant, place)) <= SAME_SHARE_OF_TIME * free;
    return isSameTime && setUpFor === this.setUpBefore(plant, place) && !isResumable;
  }

  /** A split line has no lot under its least size. A lot that goes on with an interrupted one does not count. */
  private isLegal(line: number): boolean {
    const least = this.problem.minLot[line];
    if (least === 1) return true;
    let count = this.problem.frozenLots[line];
    let smallest = Infinity;
    for (let lot = this.firstLot[line]; lot < this.firstLot[line + 1]; lot++) {
      const plant = this.plantOf[lot];
      const resumed = this.sequences.from[plant] < 0 ? this.resumed[plant] : this.trialResumed[plant];
      if (this.units[lot] === 0 || lot === resumed) continue;
      count++;
      smallest = Math.min(smallest, this.units[lot]);
    }
    return count < 2 || smallest >= least;
  }
}
