import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import { Random } from '../../solver/random.js';
import type { Enquiry, Trial } from './enquiry.js';
import { Placements } from './placements.js';
import { Remedies } from './remedies.js';

/** Effort is counted in lots and packings timed, so that an answer does not depend on the machine. */
const SEARCH = {
  /** For each date that the bisection tries, and for a date that is to be met even at others' expense. */
  effortToProbe: 1e6,
  effortToForce: 4e6,
  /** The same limits in remedies drawn, which a small plan reaches first. */
  drawsToProbe: 2000,
  drawsToForce: 20_000,
  /** For the soonest delivery, whatever it does to others: from how many placements, and the limits for each. */
  startsToRush: 4,
  effortToRush: 5e4,
  drawsToRush: 150,
  /** Remedies in a row that fail, before the search starts again from the next placement. */
  patience: 300,
  /** The bisection halves the span this often, and goes on while it has effort left. */
  leastProbes: 6,
  mostProbes: 24,
  effortToBisect: 7e6,
};

/**
 * Finds a place for the new order by a given date, and the earliest date that harms no one.
 * The schedule for a date depends on nothing but the enquiry and the date. That is how a replan keeps a promise:
 * it asks for the same date, and gets the same schedule.
 */
export class Fitter {
  private readonly placements: Placements;
  private readonly rushedByRelease = new Map<number, Trial | undefined>();

  constructor(private readonly enquiry: Enquiry) {
    this.placements = new Placements(enquiry);
  }

  /** The least harmful schedule found that meets the date. Undefined if even going first does not meet it. */
  fit(due: number): Trial | undefined {
    return this.search(due, SEARCH.effortToForce, SEARCH.drawsToForce);
  }

  /** When the order would be delivered if it went before all other work, whatever `makeAhead` says. */
  soonest(): number {
    this.enquiry.aimAt(Infinity);
    return this.rushed()?.delivered[this.enquiry.order] ?? Infinity;
  }

  /**
   * The earliest date found that does no more harm than going last, which as a rule does none. `roundUp` gives
   * the next date that can be told to a customer. Undefined if no date can be met.
   */
  earliest(roundUp: (time: number) => number): number | undefined {
    const { enquiry } = this;
    const probe = (due: number): Trial | undefined => this.search(due, SEARCH.effortToProbe, SEARCH.drawsToProbe);
    const last = this.lastDate(roundUp);
    if (last === undefined) return undefined;
    const bearable = (probe(last)?.harm ?? 0) + TIME_TOLERANCE;

    let [tooSoon, met, delivered] = [roundUp(this.soonest()), last, last];
    const end = enquiry.effort + SEARCH.effortToBisect;
    for (let count = 0; count < SEARCH.mostProbes && (count < SEARCH.leastProbes || enquiry.effort < end); count++) {
      const due = count === 0 ? tooSoon : roundUp((tooSoon + delivered) / 2);
      if (due >= delivered) break;
      const trial = probe(due);
      if (trial && trial.harm <= bearable) [met, delivered] = [due, roundUp(trial.delivered[enquiry.order])];
      else tooSoon = due;
    }
    // Only a date that has itself been tried is sure to give its schedule again.
    return delivered < met && (probe(delivered)?.harm ?? Infinity) <= bearable ? delivered : met;
  }

  /** The delivery after all other work. With `makeAhead`, a later date puts the work off too, so it may take a few rounds. */
  private lastDate(roundUp: (time: number) => number): number | undefined {
    this.enquiry.aimAt(Infinity);
    for (let round = 0; round < 200; round++) {
      const delivery = this.placements.atEnd('last').at(0)?.delivered[this.enquiry.order];
      if (delivery === undefined) return undefined;
      if (round > 0 && this.enquiry.isInTime(delivery)) return this.enquiry.due;
      this.enquiry.aimAt(roundUp(delivery));
    }
    return undefined;
  }

  /** The order ahead of all other work, with its own lots in the best sequence and split that a short descent finds. */
  private rushed(): Trial | undefined {
    const release = this.enquiry.problem.release[this.enquiry.order];
    if (!this.rushedByRelease.has(release)) this.rushedByRelease.set(release, this.rush());
    return this.rushedByRelease.get(release);
  }

  private rush(): Trial | undefined {
    const { enquiry } = this;
    const { order } = enquiry;
    const remedies = new Remedies(enquiry, new Random(1));
    const isSooner = (trial: Trial, than: Trial): boolean =>
      (trial.delivered[order] - than.delivered[order] || trial.ownStrain - than.ownStrain) < -TIME_TOLERANCE;
    const starts = this.placements.atEnd('first').slice(0, SEARCH.startsToRush);
    const descents = starts.map((best) => {
      const end = enquiry.effort + SEARCH.effortToRush;
      for (let draws = 0; draws < SEARCH.drawsToRush && enquiry.effort < end; draws++) {
        const schedule = remedies.draw(best, [order]);
        const trial = schedule && enquiry.time(schedule);
        if (trial && isSooner(trial, best)) best = trial;
      }
      return best;
    });
    return descents.sort((a, b) => a.delivered[order] - b.delivered[order]).at(0);
  }

  /** A descent from each placement in turn. It takes the same course for as long as it runs, whatever its limits. */
  private search(due: number, effort: number, draws: number): Trial | undefined {
    const { enquiry } = this;
    enquiry.aimAt(due);
    const starts = this.placements.meetingDate();
    const rushed = starts.length === 0 ? this.rushed() : undefined;
    if (rushed && enquiry.meetsDate(rushed)) starts.push(rushed);
    if (starts.length === 0) return undefined;
    const remedies = new Remedies(enquiry, new Random(1));
    const end = enquiry.effort + effort;

    let [best, current, restarts, failures] = [starts[0], starts[0], 0, 0];
    for (; best.harm > 0 && draws > 0 && enquiry.effort < end; draws--) {
      const schedule = remedies.draw(current);
      const trial = schedule && enquiry.time(schedule);
      if (trial && enquiry.meetsDate(trial) && isBetter(trial, current)) [current, failures] = [trial, 0];
      else if (++failures === SEARCH.patience) [current, failures] = [starts[++restarts % starts.length], 0];
      if (current.harm < best.harm) best = current;
    }
    return best;
  }
}

function isBetter(trial: Trial, than: Trial): boolean {
  const gain = than.harm - trial.harm;
  return gain > TIME_TOLERANCE || (gain >= 0 && trial.strain < than.strain - TIME_TOLERANCE);
}
