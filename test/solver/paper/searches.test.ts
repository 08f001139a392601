import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Instance } from '../../../shared/model/instance/instance.js';
import type { PaperSaSettings } from '../../../shared/model/settings/settings.js';
import { validatePlan } from '../../../shared/model/validate/validate-plan.js';
import { NO_COMMITMENTS } from '../../../shared/solver/commitments.js';
import { scheduleFrom } from '../../../shared/solver/paper/decisions.js';
import { createPaperSa, createPaperVns, refuseFieldsBeyondPaper } from '../../../shared/solver/paper/index.js';
import { NEIGHBOURHOODS } from '../../../shared/solver/paper/paper-search.js';
import { randomStart } from '../../../shared/solver/paper/random-start.js';
import { boltzmannConstant, highestAccepted, PAPER_SA_DEFAULTS } from '../../../shared/solver/paper/sa.js';
import { Solution } from '../../../shared/solver/paper/solution.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import type { CreateSearch, Search } from '../../../shared/solver/search.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { generateInstance } from '../../../shared/study/generate.js';
import { honouredInstances, paperExample } from './support.js';

function begin(create: CreateSearch, instance: Instance, paperSa?: PaperSaSettings) {
  const [problem, random] = [new Problem(instance), new Random(1)];
  return { problem, random, search: create({ problem, start: firstSchedule(problem), random, paperSa }) };
}

function runTo(search: Search, iterations: number) {
  while (search.iterations < iterations) search.step();
  return search;
}

const generated = generateInstance({ plants: 3, centers: 3, orders: 12 });

it('keeps the running cost equal to a full evaluation through kept and undone moves', () => {
  const property = fc.property(honouredInstances, (instance) => {
    const [problem, random] = [new Problem(instance), new Random(2)];
    const solution = new Solution(problem);
    solution.load(randomStart(problem, firstSchedule(problem), random));
    for (let move = 0; move < 150; move++) {
      const undo = NEIGHBOURHOODS[random.below(4)].mutate(solution, random);
      solution.keepUpTo(random.below(2) ? Infinity : -1, undo);
      expect(solution.cost).toBeCloseTo(timeSchedule(problem, scheduleFrom(problem, solution.decisions)).cost, 6);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

describe.each([
  ['paper-vns', createPaperVns],
  ['paper-sa', createPaperSa],
])('%s', (_, create) => {
  it('gives a valid plan at the cost that it claims', () => {
    const property = fc.property(honouredInstances, (instance) => {
      const { problem, search } = begin(create, instance);
      const plan = planOf(problem, runTo(search, 5000).best());
      expect(validatePlan(instance, plan)).toEqual([]);
      expect(plan.objective).toBeCloseTo(search.bestCost, 3);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('beats the 5.939 that the paper calls optimal for its example', () => {
    expect(runTo(begin(create, paperExample()).search, 1e6).bestCost).toBeLessThan(5.939);
  });

  it('takes the same course when it is saved and restored after every step', () => {
    const paperSa = { movesPerTemperature: 70 };
    let resumed = begin(create, generated, paperSa);
    while (resumed.search.iterations < 60_000) {
      resumed.search.step();
      const saved = JSON.parse(JSON.stringify([resumed.search.save(), resumed.random.save()]));
      resumed = begin(create, generated, paperSa);
      resumed.search.restore(saved[0]);
      resumed.random.restore(saved[1]);
    }
    const unbroken = runTo(begin(create, generated, paperSa).search, 60_000);
    expect([resumed.search.save(), resumed.search.bestCost]).toEqual([unbroken.save(), unbroken.bestCost]);
  });

  it('steps through an empty order book', () => {
    expect(runTo(begin(create, { ...generated, orders: [] }).search, 200).bestCost).toBe(0);
  });
});

describe('equation 21', () => {
  it('accepts a 10 % worsening one time in ten at the first temperature, and one in a hundred at half of it', () => {
    const constant = boltzmannConstant(PAPER_SA_DEFAULTS);
    expect(highestAccepted(200, constant * 40, 0.1)).toBeCloseTo(220, 9);
    expect(highestAccepted(200, constant * 20, 0.01)).toBeCloseTo(220, 9);
  });

  it('accepts nothing worse than a cost of 0', () => {
    expect(highestAccepted(0, 1, 1e-9)).toBe(0);
  });

  it('heeds each parameter but the first temperature, which cancels out', () => {
    const costWith = (paperSa: PaperSaSettings) =>
      runTo(begin(createPaperSa, generated, paperSa).search, 20_000).bestCost;
    const changes = [
      { firstWorsening: 0.3 },
      { firstAcceptance: 0.6 },
      { coolingRate: 0.6 },
      { movesPerTemperature: 9 },
    ];
    expect(changes.map(costWith)).not.toContain(costWith({}));
    expect(costWith({ firstTemperature: 10, coolingRate: undefined })).toBe(costWith({}));
  });
});

describe('refuseFieldsBeyondPaper', () => {
  it('names each field that makes work wait, and where it is', () => {
    const instance = { ...paperExample(), start: '2027-03-01T00:00' };
    instance.orders[1].release = instance.orders[3].release = 2;
    instance.plants[0].downtime = [{ from: 1, to: 2 }];
    instance.centers[2].hours = 'Mon-Fri 06:00-22:00';
    expect(() => refuseFieldsBeyondPaper(new Problem(instance))).toThrow(
      /order "C2" and 1 more, release: .*\nplant "P1", downtime: .*\ncenter "DC3", hours: /,
    );
  });

  it('refuses a field that it has never heard of', () => {
    const instance = paperExample();
    Object.assign(instance.plants[1], { crews: 2 });
    expect(() => refuseFieldsBeyondPaper(new Problem(instance))).toThrow(/^plant "P2", crews: /);
  });

  it('refuses a replan, and lets pass a field that changes nothing', () => {
    const instance = paperExample();
    [instance.orders[0].release, instance.plants[0].downtime] = [0, []];
    expect(() => refuseFieldsBeyondPaper(new Problem(instance))).not.toThrow();
    expect(() => refuseFieldsBeyondPaper(new Problem(instance, { ...NO_COMMITMENTS, now: 3 }))).toThrow(/^replan: /);
  });
});
