import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { Attempt, type AttemptSettings, type SavedAttempt } from '../../shared/solver/attempt.js';
import { LEAN } from '../../shared/solver/parameters.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import { timeSchedule } from '../../shared/solver/schedule.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { generateFactory } from '../../shared/study/generate-factory.js';
import { projectPath, readJsonFile } from '../support/cli.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { instances, MODEST, MODEST_FACTORY, TINY, TINY_FACTORY } from '../support/random-instance.js';
import { problems } from '../support/random-problem.js';

const load = (path: string) => new Problem(parseInstance(readJsonFile(projectPath(path))));

describe.each(['vns', 'sa'] as const)('%s', (algorithm) => {
  /** Its clock ticks a millisecond each time it is read. */
  function attempt(problem: Problem, budget: Partial<AttemptSettings>, lowerBound = 0, saved?: SavedAttempt) {
    let ticks = 0;
    const context = {
      problem,
      start: firstSchedule(problem),
      lowerBound,
      clock: () => ticks++ / 1000,
      secondsSpent: 0,
    };
    return new Attempt({ algorithm, seed: 1, ...budget }, context, saved);
  }

  function search(...settings: Parameters<typeof attempt>) {
    const running = attempt(...settings);
    running.advance(Infinity);
    return running.outcome();
  }

  test.each([
    ['paper-example', 5.629],
    ['paper-example-as-printed', 11.312],
  ])('finds the optimum of %s', (name, optimum) => {
    expect(search(load(`examples/${name}.json`), { iterations: 50_000 }).cost).toBeCloseTo(optimum, 6);
  });

  test.each([
    ['problems', TINY],
    ['factories', TINY_FACTORY],
  ])('reaches the optimum that enumeration finds on tiny %s, replans included', (_, size) => {
    fc.assert(
      fc.property(problems(size), (problem) => {
        const optimum = enumerateOptimum(problem);
        expect(search(problem, { iterations: 1e6 }, optimum).cost).toBeCloseTo(optimum, 4);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('gives a valid plan, no worse than its start, with every optional field', () => {
    fc.assert(
      fc.property(instances(MODEST_FACTORY), (instance) => {
        const problem = new Problem(instance);
        const { schedule, cost } = search(problem, { iterations: 500 * problem.orderCount });
        expect(validatePlan(instance, planOf(problem, schedule))).toEqual([]);
        expect(cost).toBeLessThanOrEqual(timeSchedule(problem, firstSchedule(problem)).cost + 1e-6);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test.each([
    ['problem', MODEST],
    ['factory', MODEST_FACTORY],
  ])('saved as JSON and resumed again and again, it ends a %s exactly as it would have', (_, size) => {
    fc.assert(
      fc.property(problems({ ...size, orders: 12 }), (problem) => {
        const budget = { iterations: 40_000 };
        let running = attempt(problem, budget);
        while (running.progress < 1) {
          running.advance(0.2);
          running = attempt(problem, budget, 0, JSON.parse(JSON.stringify(running.save())));
        }
        const { schedule, iterations } = search(problem, budget);
        expect(running.outcome()).toMatchObject({ schedule, iterations });
      }),
      { seed: 3, numRuns: 6 },
    );
  });

  test('it also resumes exactly in a long plan, on targets and on lots behind a fence', () => {
    const problem = new Problem(generateFactory({ kind: 'full', orders: 250, plants: 3, centers: 2 }));
    const budget = { iterations: 70_000 };
    let running = attempt(problem, budget);
    while (running.progress < 1) {
      running.advance(0.5);
      running = attempt(problem, budget, 0, JSON.parse(JSON.stringify(running.save())));
    }
    const { schedule, iterations, cost } = search(problem, budget);
    expect(running.outcome()).toMatchObject({ schedule, iterations });
    expect(cost).toBeLessThan(timeSchedule(problem, firstSchedule(problem)).cost / 2);
  });

  const large = load('bench/instances/large/bal-m4-g6-n40.json');

  test('the seed and iterations of an attempt that was stopped by time reproduce it', () => {
    const { schedule, iterations, seconds } = search(large, { timeLimit: 3 });
    expect(seconds).toBeCloseTo(3 * (1 - LEAN.timeShare), 1);
    expect(search(large, { iterations })).toMatchObject({ schedule, iterations });
    expect(search(large, { iterations, seed: 2 }).schedule).not.toEqual(schedule);
  });

  test.each([
    [0.5, 1],
    [4, 2.5],
  ])('where laying the plan out took %s s of 10, it stops %s s earlier for its last touches', (layout, left) => {
    let [now, readings] = [0, 0];
    const clock = () => (now += readings++ === 1 ? layout : 0.01);
    const context = { problem: large, start: firstSchedule(large), lowerBound: 0, clock, secondsSpent: 0 };
    const running = new Attempt({ algorithm, seed: 1, timeLimit: 10 }, context);
    running.advance(Infinity);
    expect(running.seconds).toBeCloseTo(10 * (1 - LEAN.timeShare) - left, 0);
  });

  test('comes within 1 % of the best known value on 40 orders, along a falling trace', () => {
    const { cost, trace } = search(large, { iterations: 600_000 });
    expect(cost).toBeLessThan(2278.21 * 1.01);
    const values = trace.map(([, value]) => value);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    expect(values[0]).toBeGreaterThan(cost);
  });

  test('stops as soon as it reaches the lower bound', () => {
    const { cost, iterations } = search(large, { iterations: 1e9 }, 2400);
    expect(cost).toBeLessThanOrEqual(2400);
    expect(iterations).toBeLessThan(1e6);
  });
});
