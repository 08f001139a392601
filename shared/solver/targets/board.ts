import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';
import { Agenda, type Task } from './agenda.js';
import type { Draft } from './draft.js';
import type { Timetable } from './timetable.js';

/** A draft that is laid out for changing, with an agenda for each site. */
export class Board {
  readonly plants: Agenda[];
  readonly centers: Agenda[];
  readonly sites: Agenda[];
  /** These go by order. */
  readonly center: Int32Array;
  readonly handover: Float64Array;
  readonly target: Float64Array;
  readonly costOf: Float64Array;
  /** Units that each center can still take. */
  readonly room: Float64Array;
  /** What all targets cost. */
  targetsCost = 0.5;
  /** For a unit of a plant's time. It gives a slope to a plan that needs no overtime. */
  timePrice = 0.5;

  constructor(
    readonly problem: Problem,
    readonly timetable: Timetable,
  ) {
    const { instance, orderCount, lineCount } = problem;
    this.plants = instance.plants.map((_, plant) => new Agenda(timetable.plant(plant), lineCount));
    this.centers = instance.centers.map((_, center) => new Agenda(timetable.center(center), orderCount));
    this.sites = [...this.plants, ...this.centers];
    this.center = new Int32Array(orderCount);
    this.handover = new Float64Array(orderCount);
    this.target = new Float64Array(orderCount);
    this.costOf = new Float64Array(orderCount);
    this.room = new Float64Array(problem.centerCount);
  }

  /** What the search minimises. */
  get price(): number {
    let sum = this.targetsCost;
    for (const plant of this.plants) sum += plant.price * plant.overtime + this.timePrice * plant.busy;
    for (const center of this.centers) sum += center.price * center.overtime;
    return sum;
  }

  load({ schedule, handover, target }: Draft): void {
    const { problem, timetable, center, room, costOf } = this;
    this.handover.set(handover);
    this.target.set(target);
    room.set(problem.capacity);
    schedule.centers.forEach((orders, at) => {
      for (const order of orders) {
        center[order] = at;
        room[at] -= problem.demand[order];
        costOf[order] = timetable.cost(order, at, target[order]);
      }
      this.centers[at].load(orders.map((order) => this.packing(order)));
    });
    schedule.plants.forEach((lots, plant) =>
      this.plants[plant].load(lots.map(([line, units]) => this.lot(line, plant, units))),
    );
    this.addUpTargetCosts();
  }

  schedule(): Schedule {
    const listOf = <Item>({ length }: Agenda, itemAt: (place: number) => Item): Item[] => {
      const items = [];
      for (let place = 1; place <= length; place++) items.push(itemAt(place));
      return items;
    };
    return {
      plants: this.plants.map((plant) => listOf(plant, (place) => [plant.itemAt(place), plant.unitsAt(place)])),
      centers: this.centers.map((center) => listOf(center, (place) => center.itemAt(place))),
    };
  }

  draft(): Draft {
    return { schedule: this.schedule(), handover: [...this.handover], target: [...this.target] };
  }

  addUpTargetCosts(): void {
    this.targetsCost = 0;
    for (let order = 0; order < this.costOf.length; order++) this.targetsCost += this.costOf[order];
  }

  private lot(line: number, plant: number, units: number): Task {
    const { problem, timetable } = this;
    const order = problem.orderOf[line];
    return {
      item: line,
      family: timetable.family[line],
      units,
      duration: units * problem.unitTime(line, plant),
      release: timetable.plants[plant].at(problem.release[order]),
      deadline: timetable.lotDeadline(plant, this.center[order], this.handover[order]),
    };
  }

  private packing(order: number): Task {
    const { timetable } = this;
    const center = this.center[order];
    return {
      item: order,
      family: 0,
      units: 0,
      duration: timetable.packTime(order, center),
      release: timetable.centers[center].at(this.handover[order]),
      deadline: this.target[order],
    };
  }
}
