import type { Instance } from '../model/instance/instance.js';

/** The family of an order with no lines, and of a plant that is not set up for any. */
export const NO_FAMILY = -1;
/** In a rule, stands for any plant or any family. */
const ANY = -1;

/** By plant and `from`, then by `to`. */
type Rules = Map<number, Map<number, number>>;

/** How long each plant takes to change from one family to another. Plants and families go by index. */
export class Changeovers {
  /** Without changeovers families make no difference, so all count as one. */
  readonly familyCount: number;
  readonly exist: boolean;
  private readonly families = new Map<string, number>();
  private readonly rules: Rules = new Map();
  /** At `plant * familyCount + from`, and then by `to`. A row is worked out when it is first needed. */
  private readonly rows: (Float64Array | undefined)[];
  /** The rows of the plants that have no rules of their own. */
  private readonly commonRows = new Map<number, Float64Array>();

  constructor({ plants, products = [], changeovers = [] }: Instance) {
    this.exist = changeovers.some(({ time }) => time > 0);
    const names = [
      ...products.map(({ id, family = id }) => family),
      ...plants.flatMap(({ setUpFor }) => setUpFor ?? []),
    ];
    for (const name of new Set(names)) this.families.set(name, this.exist ? this.families.size : 0);
    // One more family stands for any that the instance no longer lists, and one for `either`.
    this.familyCount = this.exist ? this.families.size + 2 : 1;
    this.rows = Array.from({ length: plants.length * this.familyCount }, () => undefined);

    const plantIndex = new Map(plants.map(({ id }, plant) => [id, plant]));
    for (const { plant, from, to, time } of this.exist ? changeovers : []) {
      const key = this.keyOf(plantIndex.get(plant ?? '') ?? ANY, this.familyIndex(from));
      this.rules.set(key, (this.rules.get(key) ?? new Map<number, number>()).set(this.familyIndex(to), time));
    }
  }

  familyIndex(name: string | undefined): number {
    return name === undefined ? NO_FAMILY : (this.families.get(name) ?? (this.exist ? this.families.size : 0));
  }

  /** A family for a plant that may be set up for either of two, from which a changeover takes the longer time. */
  either(plant: number, one: number, other: number): number {
    if (one === other || one === NO_FAMILY || other === NO_FAMILY) return Math.max(one, other);
    const family = this.familyCount - 1;
    this.rows[plant * this.familyCount + family] = this.rowOf((to) =>
      Math.max(this.time(plant, one, to), this.time(plant, other, to)),
    );
    return family;
  }

  time(plant: number, from: number, to: number): number {
    return from === to || (from | to) < 0 ? 0 : this.timesFrom(plant, from)[to];
  }

  /** The plant's changeovers from one family, by the family that follows. One more entry, for no family, is 0. */
  timesFrom(plant: number, from: number): Float64Array {
    return this.rows[plant * this.familyCount + from] ?? this.addRow(plant, from);
  }

  private addRow(plant: number, from: number): Float64Array {
    const isCommon = !this.rules.has(this.keyOf(plant, from)) && !this.rules.has(this.keyOf(plant, ANY));
    const row =
      (isCommon ? this.commonRows.get(from) : undefined) ??
      this.rowOf((to) => (to === from ? 0 : this.lookUp(plant, from, to)));
    if (isCommon) this.commonRows.set(from, row);
    return (this.rows[plant * this.familyCount + from] = row);
  }

  private rowOf(timeTo: (family: number) => number): Float64Array {
    return Float64Array.from({ length: this.familyCount + 1 }, (_, to) => (to < this.familyCount ? timeTo(to) : 0));
  }

  /** A rule with both families beats one with one, which beats one with none. Then the plant's own wins, then the longer. */
  private lookUp(plant: number, from: number, to: number): number {
    const rule = (at: number, away: number, onto: number): number | undefined =>
      this.rules.get(this.keyOf(at, away))?.get(onto);
    const oneSided = (at: number): number | undefined => {
      const [leaving, entering] = [rule(at, from, ANY), rule(at, ANY, to)];
      return leaving === undefined ? entering : Math.max(leaving, entering ?? 0);
    };
    const twoSided = rule(plant, from, to) ?? rule(ANY, from, to);
    return twoSided ?? oneSided(plant) ?? oneSided(ANY) ?? rule(plant, ANY, ANY) ?? rule(ANY, ANY, ANY) ?? 0;
  }

  private keyOf(plant: number, from: number): number {
    return (plant + 1) * (this.familyCount + 1) + from + 1;
  }
}
