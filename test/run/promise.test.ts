import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/model/faults.js';
import { byId, type Instance } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { withHistory } from '../../shared/replan/conclude.js';
import { revise } from '../../shared/replan/revise.js';
import { situationOf } from '../../shared/replan/situation.js';
import { startReplan } from '../../shared/replan/start.js';
import { type AskedOrder, promise, type PromiseResult } from '../../shared/run/promise.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import { Random } from '../../shared/solver/random.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { generateFactory } from '../../shared/study/generate-factory.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { MODEST_FACTORY, randomInstance, TINY_FACTORY } from '../support/random-instance.js';
import { type Planned, replanHere } from '../support/replanning.js';
import { faultsOf } from '../support/tables.js';

/** Set PROMISE_RUNS for a longer search. */
const RUNS = Number(process.env.PROMISE_RUNS ?? 6);

function planned(instance: Instance): Planned {
  const problem = new Problem(instance);
  return { instance, plan: planOf(problem, firstSchedule(problem)) };
}

/** One plant that makes a unit an hour, with no time to pack or carry. The plan makes the orders as they are listed. */
function line(orders: [id: string, demand: number, due: number][], fields: object = {}): Planned {
  const instance = parseInstance({
    plants: [{ id: 'P', unitTime: 1, transit: { DC: 0 } }],
    centers: [{ id: 'DC', unitTime: 0 }],
    customers: [{ id: 'K', transit: { DC: 0 } }],
    orders: orders.map(([id, demand, due]) => ({ id, demand, due, customer: 'K' })),
    ...fields,
  });
  const schedule = {
    plants: [orders.map(([, units], index): [number, number] => [index, units])],
    centers: [[...orders.keys()]],
  };
  return { instance, plan: planOf(new Problem(instance), schedule) };
}

const ask = async ({ instance, plan }: Planned, order: AskedOrder, now?: number) =>
  (await promise(instance, plan, { orders: [{ customer: 'K', ...order }], now })).orders[0];

describe('promise', () => {
  it('lets an order with time to spare go behind the new one, past one that has none', async () => {
    const run = line([
      ['loose', 10, 100],
      ['tight', 5, 17],
      ['late', 5, 0],
    ]);
    expect(await ask(run, { demand: 4 })).toMatchObject({ id: 'NEW-1', earliest: 4, due: 4, delayed: [] });
  });

  it('leaves work alone that has begun, and makes no late order later', async () => {
    const run = line([
      ['begun', 10, 100],
      ['late', 5, 0],
      ['loose', 5, 100],
    ]);
    expect(await ask(run, { demand: 4 }, 1)).toMatchObject({ earliest: 19, soonest: 14, plants: ['P'], center: 'DC' });
  });

  it('says who pays for a sooner date, and when even that does not help', async () => {
    const run = line([
      ['A', 5, 5],
      ['B', 5, 10],
    ]);
    expect(await ask(run, { demand: 2, due: 7 })).toMatchObject({
      ...{ earliest: 12, wished: 7, canMeetWish: true, due: 7 },
      delayed: [{ id: 'B', due: 10, planned: 10, delivered: 12 }],
    });
    expect(await ask(run, { demand: 2, due: 1 })).toMatchObject({
      soonest: 2,
      canMeetWish: false,
      due: 12,
      delayed: [],
    });
    expect(await ask(run, { demand: 2, due: 50 })).toMatchObject({
      earliest: 12,
      canMeetWish: true,
      due: 50,
      delayed: [],
    });
  });

  it('answers for each order as if those before it were accepted, and states dates to the minute', async () => {
    const { instance, plan } = line([], { start: '2027-03-01', timeZone: 'Europe/Berlin' });
    const orders = [
      { demand: 3, transit: { DC: 0.001 } },
      { id: 'NEW-1', demand: 2, customer: 'K' },
    ];
    expect((await promise(instance, plan, { orders })).changes).toMatchObject([
      { type: 'add-order', order: { id: 'NEW-2', due: '2027-03-01T03:01' }, promised: true },
      { type: 'add-order', order: { id: 'NEW-1', due: '2027-03-01T05:00' }, promised: true },
    ]);
  });

  it('refuses an order that the plan has, that has no room, or that makeAhead makes late for any date', async () => {
    const refusal = async (fields: object, order: AskedOrder) =>
      (await faultsOf(ask(line([['A', 5, 5]], fields), order))).join();
    expect(await refusal({}, { id: 'A', demand: 1 })).toContain('"A"');
    expect(await refusal({ centers: [{ id: 'DC', unitTime: 0, capacity: 6 }] }, { demand: 2 })).toContain('capacity');
    expect(await refusal({ settings: { makeAhead: 6 } }, { demand: 7 })).toContain('makeAhead');
  });

  it('is warned of by a replan that comes too late to keep it', async () => {
    const run = line([['A', 5, 50]]);
    const { changes } = await promise(run.instance, run.plan, { orders: [{ demand: 2, customer: 'K' }] });
    const { report } = await replanHere(run, { changes, now: 1 });
    expect(report.warnings).toEqual([expect.stringContaining('promised for order "NEW-1" can no longer be met')]);
  });

  it('is nearly always the earliest date that enumeration finds on a tiny factory', async () => {
    const verdicts: boolean[] = [];
    for (let seed = 0; verdicts.length < 3 * RUNS; seed++) {
      const whole = randomInstance(seed, TINY_FACTORY);
      if (whole.settings?.makeAhead !== undefined) continue;
      const [asked, ...others] = whole.orders;
      const { instance, plan } = planned({ ...whole, orders: others });
      const [{ earliest, delayed }] = (await promise(instance, plan, { orders: [{ ...asked, due: undefined }] }))
        .orders;
      if (delayed.length > 0) continue;
      const leastTardiness = (due: number) => {
        const limited = others.map((order, index) => ({
          ...order,
          due: Math.max(order.due, plan.orders[index].delivered),
        }));
        const orders = [{ ...asked, due }, ...limited].map((order) => ({ ...order, weight: 1 }));
        return enumerateOptimum({ instance: { ...whole, orders } });
      };
      expect(leastTardiness(earliest), `seed ${seed}`).toBeLessThan(1e-4);
      // Dates are rounded up to the minute.
      verdicts.push(leastTardiness(earliest - 1 / 60 - 1e-3) > 1e-4);
    }
    expect(verdicts.filter(Boolean).length).toBeGreaterThanOrEqual(0.9 * verdicts.length);
  });
});

describe.each([
  ['with every field', (seed: number) => randomInstance(seed, MODEST_FACTORY)],
  ['that work in shifts', (seed: number) => generateFactory({ orders: 20, seed, heavy: seed % 2 === 0 })],
])('on random factories %s', (_, draw) => {
  /** The last one or two orders are asked for at some point of the plan for the others, some with a wished date. */
  async function enquire(seed: number) {
    const [whole, random] = [draw(seed), new Random(seed)];
    const asked = whole.orders.slice(-1 - random.below(2));
    const run = planned({ ...whole, orders: whole.orders.slice(0, -asked.length) });
    const end = Math.max(1, ...run.plan.orders.map(({ delivered }) => delivered));
    const now = random.below(2) * Math.floor((random.fraction() * end) / 2);
    const freeze = random.below(3) === 0 ? Math.ceil(end / 10) : undefined;
    const orders = asked.map((order) => ({
      ...order,
      due: random.below(2) ? Math.ceil(now + random.fraction() * end) : undefined,
    }));
    try {
      return { run, now, freeze, result: await promise(run.instance, run.plan, { orders, now, freeze }) };
    } catch (error) {
      if (error instanceof InputError && /makeAhead|capacity/.test(error.message)) return undefined;
      throw error;
    }
  }

  function expectDatesKept({ orders }: PromiseResult, plan: Plan, seed: number) {
    const entries = byId(plan.orders);
    for (const { id, due } of orders)
      expect(entries.get(id)!.delivered, `seed ${seed}`).toBeLessThanOrEqual(due + 1e-6);
  }

  it('a plan exists that meets its dates and delays only the orders that it names, and a replan keeps them', async () => {
    let answered = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const enquiry = await enquire(seed);
      if (!enquiry) continue;
      answered++;
      const { run, now, freeze, result } = enquiry;
      const { changes } = result;
      const situation = situationOf({ instance: run.instance, previous: run.plan, now, settings: { freeze } });
      const { problem, start, brief } = startReplan(
        await revise(situation, [{ source: 'accepted', changes }]),
        situation,
      );
      const witness = withHistory(planOf(problem, start), brief);
      expect(validatePlan(problem.instance, witness, run.plan), `seed ${seed}`).toEqual([]);
      expectDatesKept(result, witness, seed);

      const [before, named] = [byId(run.plan.orders), byId(result.orders.flatMap(({ delayed }) => delayed))];
      const later = witness.orders.filter(
        ({ id, tardiness }) => tardiness > (before.get(id)?.tardiness ?? Infinity) + 1e-4,
      );
      expect(
        later.filter(({ id }) => !named.has(id)),
        `seed ${seed}`,
      ).toEqual([]);

      const changePenalty = [undefined, 0, 100][seed % 3];
      const replanned = await replanHere(run, { changes, now, settings: { freeze, changePenalty } });
      expect(validatePlan(replanned.instance, replanned.plan, run.plan), `seed ${seed}`).toEqual([]);
      expectDatesKept(result, replanned.plan, seed);
    }
    expect(answered).toBeGreaterThan(RUNS / 2);
  });
});
