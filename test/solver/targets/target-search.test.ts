import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validatePlan } from '../../../shared/model/validate/validate-plan.js';
import { priced } from '../../../shared/solver/form.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { scaleOf } from '../../../shared/solver/scale.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { ANNEAL_TARGETS } from '../../../shared/solver/targets/strategies.js';
import { TargetSearch } from '../../../shared/solver/targets/target-search.js';
import { generateFactory } from '../../../shared/study/generate-factory.js';
import { instances, MODEST_FACTORY } from '../../support/random-instance.js';
import { pressed } from '../../support/random-problem.js';

function searchOn(problem: Problem) {
  const parts = { problem, scale: scaleOf(problem), random: new Random(1), strategy: ANNEAL_TARGETS };
  return new TargetSearch(parts, priced(problem, firstSchedule(problem)));
}

test('whatever its targets, the draft under way is a valid plan, with every optional field', () => {
  fc.assert(
    fc.property(instances(MODEST_FACTORY).map(pressed), (instance) => {
      const problem = new Problem(instance);
      const search = searchOn(problem);
      for (let batch = 1; batch <= 30; batch++) {
        const isOver = search.advance();
        if (isOver || batch % 10 > 0) continue;
        expect(validatePlan(instance, planOf(problem, search.save().draft!.schedule))).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('with no help from explicit lots, it takes a factory to a fraction of its first cost', () => {
  const search = searchOn(new Problem(generateFactory({ kind: 'full', orders: 60 })));
  const first = search.bestCost;
  while (search.moves < 60_000) search.advance();
  expect(search.bestCost).toBeLessThan(first / 3);
});
