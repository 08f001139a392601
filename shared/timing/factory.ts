import { type Instance, laneTime } from '../model/instance/instance.js';
import { SiteTimes } from '../model/time/site-times.js';
import { Changeovers } from './changeovers.js';
import { Stage } from './stage.js';

/** An instance's sites, lanes and changeovers in flat arrays. Plants and centers are numbered as in the instance. */
export class Factory {
  readonly plantCount: number;
  readonly centerCount: number;
  readonly plants: Stage;
  readonly centers: Stage;
  readonly changeovers: Changeovers;
  /** Each plant's family before its first new lot. */
  readonly setUpFor: Int32Array;
  /** At `center * plantCount + plant`; Infinity where the lane is closed. */
  readonly inbound: Float64Array;

  constructor(readonly instance: Instance) {
    const { plants, centers } = instance;
    const times = new SiteTimes(instance);
    this.plantCount = plants.length;
    this.centerCount = centers.length;
    this.plants = new Stage(plants, times);
    this.centers = new Stage(centers, times);
    this.changeovers = new Changeovers(instance);
    this.setUpFor = Int32Array.from(plants, (plant) => this.familyIndex(plant.setUpFor));
    this.inbound = Float64Array.from(
      centers.flatMap(({ id }) => plants.map((plant) => laneTime(plant.transit, id) ?? Infinity)),
    );
  }

  familyIndex(name: string | undefined): number {
    return this.changeovers.familyIndex(name);
  }

  /** When a plant that is free at `free`, and set up for one family, is ready to make another. */
  changedOver(plant: number, free: number, from: number, to: number): number {
    const duration = this.changeovers.time(plant, from, to);
    return duration > 0 ? this.plants.finish(plant, free, duration) : free;
  }

  /** When a lot that ends at `end` reaches the center: it waits for a truck, and then travels. */
  arrival(plant: number, center: number, end: number): number {
    return this.plants.leaves(plant, end) + this.inbound[center * this.plantCount + plant];
  }
}
