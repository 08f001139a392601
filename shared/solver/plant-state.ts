import { NO_FAMILY } from '../timing/changeovers.js';
import type { Problem } from './problem.js';

/** A lot that takes no time still ends an interrupted one, so the plant is free this much later than it was. */
const MOMENT = 1e-7;

/** Follows one plant from lot to lot. This is the one place that says when a new lot starts and ends. */
export class PlantState {
  /** When the plant is free, and its family then. Set both to go on from another point of a sequence. */
  free = 0;
  setUpFor = NO_FAMILY;
  /** Of the last lot: when it could start, when it ends, and the working time of its changeover. */
  ready = 0;
  end = 0;
  changeover = 0;
  /** Whether the last lot goes on with an interrupted one. */
  isResumed = false;
  private plant = 0;
  /** Up to this time, frozen or interrupted work may be in the way. */
  private encumberedUntil = 0;

  constructor(private readonly problem: Problem) {}

  /** Starts on a plant, as it is before its first new lot. */
  enter(plant: number): void {
    const { plants, setUpFor, reservations, resumptions } = this.problem;
    this.plant = plant;
    this.free = plants.readyAt[plant];
    this.setUpFor = setUpFor[plant];
    const resumableUntil = resumptions[plant] === undefined ? -Infinity : this.free;
    this.encumberedUntil = Math.max(resumableUntil, reservations.plantsUntil[plant]);
  }

  /** Whether the plant has an interrupted lot, and has done nothing else since. */
  get mayResume(): boolean {
    const { resumptions, plants, setUpFor } = this.problem;
    const { plant } = this;
    return resumptions[plant] !== undefined && this.free === plants.readyAt[plant] && this.setUpFor === setUpFor[plant];
  }

  /** Makes the next lot as soon as it can be made. */
  make(line: number, units: number): void {
    const { problem, plant } = this;
    const family = problem.family[line];
    const release = problem.release[problem.orderOf[line]];
    const duration = units * problem.unitTime(line, plant);
    this.isResumed = false;
    if (this.free <= this.encumberedUntil && this.negotiate(line, release, duration)) return;

    const changeover = problem.changeovers.time(plant, this.setUpFor, family);
    const changed = changeover > 0 ? problem.plants.finish(plant, this.free, changeover) : this.free;
    this.ready = changed > release ? changed : release;
    this.end = problem.plants.finish(plant, this.ready, duration);
    this.changeover = changeover;
    // A lot that has no product and takes no time does not occupy its plant.
    if (family !== NO_FAMILY) this.setUpFor = family;
    else if (duration === 0) return;
    this.free = this.end;
    if (duration === 0 && this.mayResume) this.free += MOMENT;
  }

  /** Goes on with the interrupted lot if this is one, and says so. Otherwise it passes over frozen work as needed. */
  private negotiate(line: number, release: number, duration: number): boolean {
    const { problem, plant } = this;
    const { plants, reservations } = problem;
    const resumption = problem.resumptions[plant];
    const family = problem.family[line];
    const familyAfter = family === NO_FAMILY ? this.setUpFor : family;
    if (resumption?.line === line && this.mayResume) {
      const { changeoverLeft, headStart } = resumption;
      const ready = Math.max(release, changeoverLeft > 0 ? plants.finish(plant, this.free, changeoverLeft) : this.free);
      const making = Math.max(0, duration - headStart);
      const end = plants.finish(plant, ready, making);
      if (reservations.leavesRoom(plant, this.free, end, familyAfter)) {
        [this.ready, this.end, this.free, this.changeover] = [ready, end, end, changeoverLeft];
        this.setUpFor = familyAfter;
        return (this.isResumed = true);
      }
    }
    if (family === NO_FAMILY && duration === 0) return false;
    reservations.passAtPlant(plant, this.free, this.setUpFor, family, release, duration);
    this.free = reservations.free;
    this.setUpFor = reservations.setUpFor;
    return false;
  }
}
