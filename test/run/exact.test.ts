import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/model/faults.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { exact } from '../../shared/run/exact/exact.js';
import { ExactSearch } from '../../shared/run/exact/exact-search.js';
import { buildModel } from '../../shared/solver/milp/model.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { withoutCalendars } from '../solver/bound/variants.js';
import { projectPath, readJsonFile, scratchFolder } from '../support/cli.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { instances, TINY } from '../support/random-instance.js';
import { pressed } from '../support/random-problem.js';

const load = (path: string) => parseInstance(readJsonFile(projectPath(path)));
const example = load('examples/paper-example.json');
const threeOrders = { ...example, orders: example.orders.slice(0, 3) };
const twentyOrders = load('bench/instances/small/bal-m2-g4-n20-1.json');

function firstPlan(problem: Problem) {
  return planOf(problem, firstSchedule(problem));
}

describe('the search with HiGHS', () => {
  it('proves the enumerated optimum from a first plan, with every optional field but calendars', async () => {
    await fc.assert(
      fc.asyncProperty(instances({ ...TINY, hours: false }), async (instance) => {
        const problem = new Problem(pressed(withoutCalendars(instance)));
        const start = firstPlan(problem);
        const search = new ExactSearch(buildModel(problem, start.objective), start);
        await search.run();
        expect(search.failure).toBeUndefined();
        expect(search.plan.objective).toBeCloseTo(enumerateOptimum(problem), 5);
        expect(search.lowerBound).toBe(search.plan.objective);
      }),
      { seed: 1, numRuns: 5 },
    );
  });

  it('keeps its plan and drops the bound of a model that shuts that plan out', async () => {
    const problem = new Problem(threeOrders);
    const start = firstPlan(problem);
    const model = buildModel(problem, start.objective);
    model.program.require('wrong', [[1, model.orders[0].tardiness]], '>=', 2 * start.objective);
    const search = new ExactSearch(model, start, 1);
    await search.run();
    expect(search.failure).toBe('its bound is above a valid plan');
    expect(search.plan.objective).toBeLessThanOrEqual(start.objective);
    expect(search.lowerBound).toBe(1);
  });
});

describe('exact', () => {
  it('proves 11.312 on the example as the paper prints it', async () => {
    const { plan, report } = await exact(load('examples/paper-example-as-printed.json'), { timeLimit: 110 });
    expect(plan).toMatchObject({ objective: 11.312, lowerBound: 11.312 });
    expect(report).toMatchObject({ gap: 0, warnings: [] });
  });

  it('gives a valid plan, no worse than its start and not called optimal, when time runs out', async () => {
    const { plan, report } = await exact(twentyOrders, { timeLimit: 1 });
    expect(validatePlan(twentyOrders, plan)).toEqual([]);
    expect(plan.objective).toBeLessThanOrEqual(Math.min(...report.attempts.map(({ objective }) => objective)));
    expect(report.gap).toBeGreaterThan(0);
    expect(report.warnings).toEqual([expect.stringContaining('time limit')]);
  });

  it('stops in the middle of a proof when it is told to', async () => {
    const stop = new AbortController();
    const options = { timeLimit: 1000, signal: stop.signal, onProgress: () => stop.abort() };
    const { plan, report } = await exact(twentyOrders, options);
    expect(validatePlan(twentyOrders, plan)).toEqual([]);
    expect(report.warnings).toEqual([expect.stringContaining('stopped early')]);
  });

  it('writes a model that has the same optimum when it is read back', async () => {
    const lp = join(scratchFolder(), 'models', 'three.lp');
    const { plan } = await exact(threeOrders, { lp });
    const solution = (await loadHighs()).solve(readFileSync(lp, 'utf8'), { output_flag: false, mip_rel_gap: 0 });
    expect(solution.Status).toBe('Optimal');
    expect(solution.ObjectiveValue).toBeCloseTo(plan.objective, 4);
  });

  it('names a path at which the model cannot be written', async () => {
    const lp = scratchFolder();
    await expect(exact(threeOrders, { lp, timeLimit: 1 })).rejects.toMatchObject({ faults: [{ at: lp }] });
  });

  it('plans an empty order book', async () => {
    const { plan } = await exact({ ...example, orders: [] }, { lp: join(scratchFolder(), 'empty.lp') });
    expect(plan).toMatchObject({ objective: 0, lowerBound: 0, orders: [] });
  });

  it('refuses each calendar by site and field', async () => {
    const [first, second] = example.plants;
    const plants = [first, { ...second, downtime: [{ from: 1, to: 2 }] }];
    const centers = example.centers.with(0, { ...example.centers[0], hours: 'Mon-Fri 06:00-22:00' });
    await expect(exact({ ...example, start: '2027-01-04', plants, centers })).rejects.toMatchObject({
      faults: [{ at: 'plant "P2", downtime' }, { at: 'center "DC1", hours' }],
    });
  });

  it('refuses too many orders, and says how many it takes', async () => {
    const orders = Array.from({ length: 201 }, (_, index) => ({ ...example.orders[0], id: `O${index}`, demand: 1 }));
    await expect(exact({ ...example, orders })).rejects.toThrow(/201 are too many for exact, which takes 200 /);
  });

  it('refuses units too fine for a proof to be trusted', async () => {
    const plants = example.plants.with(0, { ...example.plants[0], unitTime: 1e-9 });
    const centers = example.centers.map(({ id, unitTime }) => ({ id, unitTime }));
    const orders = [{ ...example.orders[0], demand: 1e9 }];
    await expect(exact({ ...example, plants, centers, orders })).rejects.toMatchObject({
      faults: [{ at: 'plant "P1", unitTime' }, { at: 'order "C1", demand' }],
    });
  });

  it('refuses a time limit of 0', async () => {
    await expect(exact(example, { timeLimit: 0 })).rejects.toThrow(InputError);
  });
});
