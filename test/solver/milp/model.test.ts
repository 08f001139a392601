import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { modelDataOf } from '../../../shared/solver/milp/model-data.js';
import { buildModel } from '../../../shared/solver/milp/model.js';
import { scheduleFrom, valuesOf } from '../../../shared/solver/milp/solution.js';
import type { Model } from '../../../shared/solver/milp/variables.js';
import { Problem } from '../../../shared/solver/problem.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { instances, TINY } from '../../support/random-instance.js';
import { pressed } from '../../support/random-problem.js';
import { withoutCalendars } from '../bound/variants.js';

const highs = await loadHighs();

function optimise({ program }: Model) {
  return highs.withModel(modelDataOf(program), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    expect(model.run().modelStatus).toBe(highs.constants.modelStatus.optimal);
    return { objective: model.getObjectiveValue(), values: model.getSolution().colValue };
  });
}

describe('the model, with every optional field but calendars,', () => {
  it.each([
    ['with no known plan', () => Infinity],
    ['narrowed to the optimum itself', (optimum: number) => optimum],
  ])('has the enumerated optimum %s', (_, upperBound) => {
    fc.assert(
      fc.property(instances({ ...TINY, hours: false }), (instance) => {
        const problem = new Problem(pressed(withoutCalendars(instance)));
        const optimum = enumerateOptimum(problem);
        const model = buildModel(problem, upperBound(optimum));
        const { objective, values } = optimise(model);
        expect(objective).toBeCloseTo(optimum, 4);
        expect(timeSchedule(problem, scheduleFrom(model, values)).tardiness).toBeCloseTo(optimum, 7);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('admits the plan that it starts from, at that plan’s objective', () => {
    fc.assert(
      fc.property(instances({ orders: 9, plants: 3, centers: 3, demand: 30, hours: false }), (instance) => {
        const problem = new Problem(withoutCalendars(instance));
        const plan = planOf(problem, firstSchedule(problem));
        const model = buildModel(problem, plan.objective);
        for (const [variable, value] of valuesOf(model, plan))
          model.program.require(`fixed_${variable}`, [[1, variable]], '=', value);
        expect(optimise(model).objective).toBeCloseTo(plan.objective, 3);
      }),
      { seed: 2, numRuns: 40 },
    );
  });
});
