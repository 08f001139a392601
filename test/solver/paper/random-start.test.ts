import { describe, expect, it } from 'vitest';
import type { Instance } from '../../../shared/model/instance/instance.js';
import { randomStart } from '../../../shared/solver/paper/random-start.js';
import { Random } from '../../../shared/solver/random.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { sketch } from './support.js';

function starts(edit: (instance: Instance) => void) {
  const { problem } = sketch({ assignment: [1, 1, 1], centers: 2, plants: 2, edit });
  const [fallback, random] = [firstSchedule(problem), new Random(1)];
  return Array.from({ length: 100 }, () => randomStart(problem, fallback, random));
}
const distinct = (lists: { join: (separator: string) => string }[]) =>
  [...new Set(lists.map((list) => list.join('')))].sort();

describe('randomStart', () => {
  it('fills the nearest center first, with orders in a random sequence', () => {
    const drawn = starts(({ plants, centers }) => ([plants[0].transit.DC1, centers[1].capacity] = [4, 20]));
    expect(distinct(drawn.map(({ centerOf }) => centerOf))).toEqual(['011', '101', '110']);
  });

  it('splits each demand into whole lots, and draws every sequence at every site', () => {
    const drawn = starts(() => undefined);
    expect(drawn.every(({ units }) => units.every(Number.isInteger) && units[0] + units[3] === 10)).toBe(true);
    expect(new Set(drawn.map(({ units }) => units[0])).size).toBeGreaterThan(8);
    for (let site = 0; site < 4; site++) {
      expect(distinct(drawn.map(({ sequence }) => sequence.slice(3 * site, 3 * site + 3)))).toHaveLength(6);
    }
  });

  it('is feasible where the nearest centers would leave an order out', () => {
    const drawn = starts(
      ({ orders, centers }) => ([orders[2].demand, centers[0].capacity, centers[1].capacity] = [25, 25, 20]),
    );
    expect(distinct(drawn.map(({ centerOf }) => centerOf))).toEqual(['110']);
  });
});
