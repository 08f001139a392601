import { PlantState } from '../plant-state.js';
import type { Problem } from '../problem.js';
import { emptySchedule, type Schedule } from '../schedule.js';

/** How many waiting lines a plant looks at to find one that has been released. */
const MOST_SCANNED = 40;

/**
 * A dispatching rule for plants with changeovers, which a list of orders would have changing over for every line.
 * The plant that is free first stays with its family while that has a line due within `lookAhead` of its most urgent
 * one, and otherwise takes the most urgent. Lines are not split, and the centers pack orders as they arrive.
 * `due` says when each order must have been made.
 */
export function runGatherer(
  problem: Problem,
  centerOf: Int32Array,
  due: Float64Array,
): (lookAhead: number) => Schedule {
  const { orderOf, family, toMake } = problem;
  const byDue = [...orderOf.keys()]
    .filter((line) => toMake[line] > 0)
    .sort((a, b) => due[orderOf[a]] - due[orderOf[b]]);
  const waiting = problem.instance.plants.map(() => ({ all: [] as number[], byFamily: new Map<number, number[]>() }));
  for (const line of byDue) {
    for (const plant of problem.makers(line)) {
      if (!problem.canSupply(plant, line, centerOf[orderOf[line]])) continue;
      const { all, byFamily } = waiting[plant];
      if (!byFamily.has(family[line])) byFamily.set(family[line], []);
      byFamily.get(family[line])?.push(line);
      all.push(line);
    }
  }

  return (lookAhead) => {
    const schedule = emptySchedule(problem);
    const lines = new OpenLines(problem);
    const arrival = Float64Array.from(centerOf, (center, order) => problem.keptArrival(order, center));
    const working = waiting.map((_, plant) => ({ plant, state: new PlantState(problem), opens: 0 }));
    for (const at of working) {
      at.state.enter(at.plant);
      at.opens = problem.plants.start(at.plant, at.state.free);
    }
    while (working.length > 0) {
      const at = working.reduce((first, other) => (other.opens < first.opens ? other : first));
      const { plant, state } = at;
      const urgent = lines.firstReleased(waiting[plant].all, at.opens);
      if (urgent < 0) {
        working.splice(working.indexOf(at), 1);
        continue;
      }
      const kin = lines.firstReleased(waiting[plant].byFamily.get(state.setUpFor) ?? [], at.opens);
      const staysOn =
        kin >= 0 && problem.release[orderOf[kin]] <= at.opens && due[orderOf[kin]] <= due[orderOf[urgent]] + lookAhead;
      const line = staysOn ? kin : urgent;
      const order = orderOf[line];
      lines.close(line);
      state.make(line, toMake[line]);
      schedule.plants[plant].push([line, toMake[line]]);
      arrival[order] = Math.max(arrival[order], problem.arrival(plant, centerOf[order], state.end));
      at.opens = problem.plants.start(plant, state.free);
    }
    const byArrival = [...centerOf.keys()].sort((a, b) => arrival[a] - arrival[b] || due[a] - due[b]);
    for (const order of byArrival) schedule.centers[centerOf[order]].push(order);
    return schedule;
  };
}

/** Which lines are still to be made, and how far each list of them has been used up. */
class OpenLines {
  private readonly isClosed: Uint8Array;
  private readonly heads = new Map<number[], number>();

  constructor(private readonly problem: Problem) {
    this.isClosed = new Uint8Array(problem.lineCount);
  }

  close(line: number): void {
    this.isClosed[line] = 1;
  }

  /** The list's first open line that is released by `time`, or else the one released soonest; -1 if none is open. */
  firstReleased(list: number[], time: number): number {
    const { release, orderOf } = this.problem;
    let head = this.heads.get(list) ?? 0;
    while (head < list.length && this.isClosed[list[head]] === 1) head++;
    if (list.length > 0) this.heads.set(list, head);
    let soonest = -1;
    for (let scanned = 0; head < list.length && scanned < MOST_SCANNED; head++) {
      const line = list[head];
      if (this.isClosed[line] === 1) continue;
      if (release[orderOf[line]] <= time) return line;
      if (soonest < 0 || release[orderOf[line]] < release[orderOf[soonest]]) soonest = line;
      scanned++;
    }
    return soonest;
  }
}
