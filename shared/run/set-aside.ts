import { quote } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import { withBookFacts } from '../model/instance/listing.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { refuseIfNothingIsLeft } from '../model/instance/set-aside.js';
import type { InputNotes, SetAside } from '../model/plan/input-notes.js';
import { Problem } from '../solver/problem.js';
import { canAssignCenters } from '../solver/start/assign-centers.js';

/**
 * Sets aside the orders for which the centers have no room, those that are due last first. It does nothing unless
 * the notes have a list of what is set aside, which is how reading says that the setting is on.
 */
export function fitToPlan<Input extends InputNotes & { instance: Instance }>(input: Input): Input {
  const { instance, setAside } = input;
  if (!setAside || fits(instance)) return input;

  const problem = new Problem(instance);
  const { due, weight } = problem;
  const byUrgency = [...problem.orders.keys()].sort((a, b) => due[a] - due[b] || weight[b] - weight[a]);
  const rooms = new Rooms(problem);
  const placed = byUrgency.filter((order) => rooms.place(order));
  const only = (orders: ReadonlySet<number>): Instance => ({
    ...instance,
    orders: withBookFacts(
      instance.orders.filter((_, order) => orders.has(order)),
      instance.orders,
    ),
  });
  // The run shares out the orders afresh, and may not find a fit that is as tight as this one.
  for (let count = 1; !fits(only(new Set(placed))); count *= 2) placed.splice(-count);

  const kept = new Set(placed);
  const all = [...setAside, ...byUrgency.filter((order) => !kept.has(order)).map((order) => noRoom(problem, order))];
  const rest = parseInstance(only(kept));
  refuseIfNothingIsLeft(rest, all);
  return { ...input, instance: rest, setAside: all };
}

function fits(instance: Instance): boolean {
  return instance.centers.every(({ capacity }) => capacity === undefined) || canAssignCenters(instance);
}

function noRoom(problem: Problem, order: number): SetAside {
  const { id, demand } = problem.orders[order];
  const names = problem.instance.centers
    .filter((_, center) => problem.hasRoute(order, center))
    .map(({ id }) => quote(id));
  const cause = `no capacity: more urgent orders leave no room for its ${demand} units at ${names.join(' or ')}`;
  return { at: `order ${quote(id)}`, cause, order: id };
}

/** Fills the centers order by order. */
class Rooms {
  private readonly room: Float64Array;
  /** By center: the orders there that could go elsewhere. */
  private readonly movable: Set<number>[];

  constructor(private readonly problem: Problem) {
    this.room = problem.capacity.slice();
    this.movable = Array.from(this.room, () => new Set());
  }

  /** False where there is no room, even after moving other orders out of the way. */
  place(order: number): boolean {
    const center = this.roomiest(order) ?? this.routes(order).find((center) => this.makeRoom(center, order));
    if (center !== undefined) this.put(order, center);
    return center !== undefined;
  }

  private makeRoom(center: number, order: number): boolean {
    const { demand } = this.problem;
    if (this.room.reduce((sum, units) => sum + units) < demand[order]) return false;
    for (const other of this.movable[center]) {
      // One try for each keeps the work in step with the number of orders.
      this.movable[center].delete(other);
      const elsewhere = this.roomiest(other, center);
      if (elsewhere === undefined) continue;
      this.room[center] += demand[other];
      this.put(other, elsewhere);
      if (this.room[center] >= demand[order]) return true;
    }
    return false;
  }

  private put(order: number, center: number): void {
    this.room[center] -= this.problem.demand[order];
    if (this.routes(order).length > 1) this.movable[center].add(order);
  }

  private roomiest(order: number, except?: number): number | undefined {
    return this.routes(order)
      .filter((center) => center !== except && this.room[center] >= this.problem.demand[order])
      .sort((a, b) => this.room[b] - this.room[a] || a - b)
      .at(0);
  }

  private routes(order: number): number[] {
    return [...this.room.keys()].filter((center) => this.problem.hasRoute(order, center));
  }
}
