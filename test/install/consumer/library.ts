// A program written for release 1.0, which uses every export. It must compile and run as it is: add to it only what
// would have compiled then.
import assert from 'node:assert/strict';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import {
  type Change,
  checkInstance,
  type Difference,
  exact,
  generateInstance,
  InputError,
  type InstanceInput,
  type LoadedInstance,
  loadInstance,
  loadOrderBook,
  loadPlan,
  loadStudy,
  NoPlanError,
  type Plan,
  replan,
  type ReplanOptions,
  type Report,
  runStudy,
  saveInstance,
  solve,
  type StudyInput,
  validatePlan,
} from 'dueline';

const folder = await mkdtemp('library-');
const unitsOf = ({ orders }: InstanceInput): number => orders.reduce((sum, order) => sum + order.demand, 0);

// Each switch must be exhaustive, or its function lacks a return.
function subjectOf(change: Change): string {
  switch (change.type) {
    case 'add-order':
      return `${change.order.id} × ${change.order.demand.toFixed()}`;
    case 'update-order':
    case 'cancel-order':
    case 'update-site':
      return change.id;
    case 'downtime':
      return change.site;
  }
}

function wasShipped({ reason }: Difference['gone'][number]): boolean {
  switch (reason) {
    case 'cancelled':
      return false;
    case 'delivered':
      return true;
  }
}

const { instance }: LoadedInstance = await loadInstance('node_modules/dueline/examples/paper-example.json');
const today = await solve(instance, { iterations: 30_000, workers: 2, out: `${folder}/today` });
const plan: Plan = await loadPlan(`${folder}/today/plan.json`);
assert.equal(plan.objective, 5.629);
assert.deepEqual(plan, JSON.parse(JSON.stringify(today.plan)));

for (const form of ['json', 'xlsx', 'csv'] as const) {
  const path = form === 'csv' ? `${folder}/tables` : `${folder}/saved.${form}`;
  await saveInstance(instance, path, form);
  assert.equal(unitsOf((await loadInstance(path, { decimalMark: 'point' })).instance), unitsOf(instance));
}

const [plant] = instance.plants;
const options: ReplanOptions = {
  now: 1,
  iterations: 1000,
  changePenalty: 0,
  changes: [
    { type: 'add-order', order: { id: 'rush', demand: 1, due: 30, transit: instance.orders[0].transit } },
    { type: 'update-order', id: 'C2', set: { due: 25, weight: null } },
    { type: 'cancel-order', id: 'C3' },
    { type: 'downtime', site: plant.id, from: 40, to: 41 },
    { type: 'update-site', id: plant.id, set: { hours: null } },
  ],
};
assert.deepEqual(options.changes?.map(subjectOf), ['rush × 1', 'C2', 'C3', plant.id, plant.id]);
const next = await replan(instance, plan, options);
assert.deepEqual(validatePlan(next.instance, next.plan, plan), []);
assert.deepEqual(next.report.difference?.added, ['rush']);
assert.deepEqual(next.report.difference.gone.map(wasShipped), [false]);
assert.notDeepEqual(validatePlan(instance, { ...plan, objective: 0 }), []);

const network: InstanceInput = {
  plants: [{ id: 'P', unitTime: 1, transit: { DC: 1 } }],
  centers: [{ id: 'DC', unitTime: 1, capacity: 10 }],
  customers: [{ id: 'K', transit: { DC: 1 } }],
  orders: [{ id: 'A', customer: 'K', demand: 2, due: 5 }],
};
await writeFile(`${folder}/orders.csv`, 'id,customer,pieces,due\nA,K,2,5\nB,K,3,20\n');
const booked = await loadOrderBook(`${folder}/orders.csv`, checkInstance(network), { columns: { demand: 'pieces' } });
const withBook = await replan(network, (await solve(network)).plan, { now: 0, orders: booked.instance.orders });
assert.equal(unitsOf(withBook.instance), 5);
assert.equal(withBook.plan.objective, 1);

const proven = await exact(generateInstance({ plants: 2, centers: 2, orders: 3 }));
assert.equal(proven.plan.lowerBound, proven.plan.objective);

const written: StudyInput = { instances: [{ instance: network }], algorithms: ['vns'], runs: 1, iterations: 100 };
await writeFile(`${folder}/mine.study.json`, JSON.stringify(written));
const study = await loadStudy(`${folder}/mine.study.json`);
assert.equal(study.instances?.[0].instance?.orders[0].demand.toFixed(), '2');
assert.equal((await runStudy(study, { workers: 1 })).attempts[0].objective, 1);

// As a test double would: a report that has only the released fields.
const { objective, lowerBound, gap, orders, lateOrders, attempts, algorithms } = today.report;
const figures = { objective, lowerBound, gap, orders, lateOrders, attempts, algorithms };
const report: Report = { version: 1, instance: instance.name, ...figures, failures: [], warnings: [] };
assert.equal(report.lateOrders, 2);

const tooMuch = { ...network, orders: [{ ...network.orders[0], demand: 11 }] };
assert.throws(() => checkInstance(tooMuch), InputError);
assert.ok(new NoPlanError([{ at: 'orders', cause: 'do not fit' }], true) instanceof InputError);
assert.equal(new InputError([{ at: 'here', cause: 'why' }]).faults[0].cause, 'why');
// @ts-expect-error The options are typed.
await assert.rejects(solve(instance, { algorithms: ['tabu'] }), InputError);

const require = createRequire(import.meta.url);
assert.equal(require('dueline/schemas/instance.json').title, 'dueline instance');
for (const name of ['changes', 'plan']) assert.ok(require(`dueline/schemas/${name}.json`).$schema);
