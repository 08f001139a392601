import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadInstance, loadPlan, type Plan, validatePlan } from '../../shared/index.js';
import { openQuestions } from '../../shared/model/ledger/question.js';
import { sumOf } from '../../shared/model/numbers.js';
import { replanned } from '../replan/ledger/support.js';
import { projectPath, readJsonFile } from '../support/cli.js';

// These files never change: a later version must open them as they are.
const frozen = (path: string) => projectPath(`test/frozen/${path}`);
const textOf = (path: string) => readFileSync(frozen(path), 'utf8');

async function open(folder: string) {
  const { instance } = await loadInstance(frozen(`${folder}/instance.json`), { underway: true });
  const plan = await loadPlan(frozen(`${folder}/plan.json`));
  expect([instance, plan]).toEqual(['instance', 'plan'].map((name) => readJsonFile(frozen(`${folder}/${name}.json`))));
  expect(validatePlan(instance, plan)).toEqual([]);
  return { instance, plan };
}

const unitsOf = ({ orders }: Plan) =>
  Object.fromEntries(orders.map(({ id, lots }) => [id, sumOf(lots, ({ units }) => units)]));
const termsOf = ({ orders }: { orders: { id: string; demand: number; due: number }[] }) =>
  Object.fromEntries(orders.map(({ id, demand, due }) => [id, { demand, due }]));

/** Replans twice with the same news, and expects the same orders with the same units. */
async function expectSteady(folder: string, news: (before: Awaited<ReturnType<typeof open>>) => object) {
  const first = await open(folder);
  expect(first.plan.ledger).toBeUndefined();
  let day = first;
  for (const later of [0, 0.25]) {
    day = await replanned(day, first.plan.now + later, news(first));
    expect([termsOf(day.instance), unitsOf(day.plan)]).toEqual([termsOf(first.instance), unitsOf(first.plan)]);
    expect(day.plan.fulfilled).toEqual(first.plan.fulfilled);
  }
}

describe('a plan that was stored without a ledger', () => {
  const OF_VERSION_1 = [
    'v1/files',
    'v1/bucket/runs/north/replan-00000004',
    'v1/bucket/runs/south/upload-20260601T061000Z-150179115f',
    'mid-life/stuck',
    'mid-life/slowed',
    'mid-life/closed',
  ];

  it.each([...OF_VERSION_1, 'history', 'parts/monday', 'parts/tuesday'])(
    '%s keeps its ids and units with no input',
    (folder) => expectSteady(folder, () => ({})),
  );

  it.each(OF_VERSION_1)('%s keeps them with its own orders as the export', (folder) =>
    expectSteady(folder, ({ instance }) => ({ orders: instance.orders })),
  );

  it.each(['parts/monday', 'parts/tuesday'])('%s keeps them with the same export again', (folder) =>
    expectSteady(folder, () => ({ book: textOf(`${folder}.csv`) })),
  );

  it('has its parts and rests put under their order numbers', async () => {
    const { plan } = await replanned(await open('parts/tuesday'), 34, { book: textOf('parts/tuesday.csv') });
    const numbers = plan.ledger?.orders.map(({ number }) => number);
    expect(numbers?.toSorted()).toEqual(['2027/14', '2027/15', 'A1', 'B1', 'C1', 'D1']);
  });

  it('comes to the ids and units of the next stored day from the same inputs', async () => {
    const news = { book: textOf('parts/tuesday.csv'), floor: textOf('parts/progress.csv') };
    const [next, stored] = [await replanned(await open('parts/monday'), 34, news), await open('parts/tuesday')];
    expect([termsOf(next.instance), next.plan.fulfilled]).toEqual([termsOf(stored.instance), ['B1']]);
  });

  it('counts the made units of a missing order when it returns', async () => {
    const book = `${textOf('parts/tuesday.csv')}C1,10,Cedar,stool,100,2027-03-04\n`;
    const day = await replanned(await open('parts/tuesday'), 34, { book });
    expect([day.demands.C1, day.totals('C1', 'stool')]).toEqual([100, { made: 60, shipped: 0 }]);
  });
});

describe('a plan with a ledger and an open question', () => {
  it('opens whole, with the question of its report', async () => {
    const { plan } = await open('ledger');
    expect(openQuestions(plan.ledger)).toMatchObject([{ id: 1, code: 'rest-made', orders: ['K7'] }]);
    expect(readJsonFile(frozen('ledger/report.json')).questions).toMatchObject(openQuestions(plan.ledger));
  });

  it('keeps its ids, its accounts and the question through a replan', async () => {
    const before = await open('ledger');
    const day = await replanned(before, before.plan.now);
    expect([termsOf(day.instance), day.questions]).toEqual([
      termsOf(before.instance),
      openQuestions(before.plan.ledger),
    ]);
    expect([day.totals('K7', 'desk'), day.toMake.desk]).toEqual([{ made: 30, shipped: 30 }, 40]);
  });

  it('takes the answer, by its name or as the stored changes', async () => {
    const before = await open('ledger');
    const { changes } = openQuestions(before.plan.ledger)[0].answers[1];
    for (const news of [{ answers: [{ question: 1, answer: 'made' }] }, { changes }]) {
      const day = await replanned(before, before.plan.now, news);
      expect([day.totals('K7', 'desk'), day.toMake.desk, day.asked]).toEqual([
        { made: 70, shipped: 30 },
        undefined,
        [],
      ]);
    }
  });
});
