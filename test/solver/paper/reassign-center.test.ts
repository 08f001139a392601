import { describe, expect, it } from 'vitest';
import type { Instance } from '../../../shared/model/instance/instance.js';
import { reassignCenter } from '../../../shared/solver/paper/reassign-center.js';
import { assignmentOf, scanAll, sketch } from './support.js';

function scanFirstOrder(edit?: (instance: Instance) => void) {
  const solution = sketch({ assignment: [2, 1, 2, 3, 1, 4], edit });
  const tried = scanAll(reassignCenter, solution, { order: 0, center: 0 }, assignmentOf);
  return { tried, center: assignmentOf(solution)[0] };
}

const lanes = { DC1: 5, DC2: 9, DC3: 1, DC4: 3 };

describe('reassignCenter', () => {
  it('tries the three assignments of section 3.3.1, and keeps none that is no better', () => {
    expect(scanFirstOrder()).toEqual({
      tried: [
        [1, 1, 2, 3, 1, 4],
        [3, 1, 2, 3, 1, 4],
        [4, 1, 2, 3, 1, 4],
      ],
      center: 2,
    });
  });

  it('ends at the best center', () => {
    expect(scanFirstOrder(({ orders }) => (orders[0].transit = lanes)).center).toBe(3);
  });

  it('passes over a center that is full, or that a lot cannot reach', () => {
    const centerWith = (edit: (instance: Instance) => void) =>
      scanFirstOrder((instance) => {
        instance.orders[0].transit = lanes;
        edit(instance);
      }).center;
    expect(centerWith(({ centers }) => (centers[2].capacity = 19))).toBe(4);
    expect(centerWith(({ centers }) => (centers[2].capacity = 20))).toBe(3);
    const solution = sketch({
      assignment: [1],
      centers: 2,
      plants: 2,
      edit: ({ plants }) => delete plants[0].transit.DC2,
    });
    expect(scanAll(reassignCenter, solution, { order: 0, center: 0 }, assignmentOf)).toEqual([]);
  });
});
