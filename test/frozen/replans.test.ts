import { describe, expect, it } from 'vitest';
import { loadInstance, loadPlan, validatePlan } from '../../shared/index.js';
import { parseChanges } from '../../shared/model/change/change.js';
import { historySchema } from '../../shared/model/plan/history.js';
import { accepted, shipped } from '../replan/support.js';
import { projectPath, readJsonFile } from '../support/cli.js';

// These files never change: a later version must open them as they are.
const frozen = (path: string) => projectPath(`test/frozen/${path}`);

async function open(folder: string) {
  const { instance } = await loadInstance(frozen(`${folder}/instance.json`), { underway: true });
  const plan = await loadPlan(frozen(`${folder}/plan.json`));
  expect([instance, plan]).toEqual(['instance', 'plan'].map((name) => readJsonFile(frozen(`${folder}/${name}.json`))));
  expect(validatePlan(instance, plan)).toEqual([]);
  return { instance, plan };
}

describe('a plan that version 1.0 wrote in mid-life', () => {
  it('gives up a lot that was left to wait out a breakdown, with the units that it had made', async () => {
    const before = await open('mid-life/stuck');
    const { lots, plan } = await accepted(before, { now: 2 });
    expect(lots('A')[0]).toBe('Alder 10: 0-2');
    expect([before.plan.objective, plan.objective]).toEqual([663.5, 134]);
  });

  it('keeps the breakdown that it was told of when a new network comes', async () => {
    const before = await open('mid-life/stuck');
    const network = {
      ...before.instance,
      plants: before.instance.plants.map((plant) => ({ ...plant, downtime: undefined })),
    };
    const { instance } = await accepted(before, { now: 2, batches: [{ source: 'network', network }] });
    expect(instance.plants).toEqual(before.instance.plants);
  });

  it('times the rest of a lot at the rate that its plant has come to have', async () => {
    const { plan } = await accepted(await open('mid-life/slowed'), { now: 1 });
    expect(plan.objective).toBe(66.5);
  });

  it('no longer tells work to start while its site is closed', async () => {
    const before = await open('mid-life/closed');
    const { entry } = await accepted(before, { now: 1 });
    const monday = 28 * 24;
    expect([before.plan.orders[0].packStart < monday, entry('A').packStart]).toEqual([true, monday]);
  });
});

describe('a plan with a history', () => {
  it('has every field, and the next replan goes on from them', async () => {
    const before = await open('history');
    expect(Object.keys(before.plan.history!).sort()).toEqual(historySchema.keyof().options.toSorted());

    const order = before.plan.history!.missing![0].order;
    const changes = [{ type: 'add-order', order } as const, shipped('SO1', 9, { product: 'chair' })];
    const { demands, entry, report } = await accepted(before, { now: 27, changes });
    expect(demands()).toMatchObject({ SO1: 9, 'SO1+1': 9, SO2: 20 });
    expect(entry('SO2').lots[0]).toMatchObject({ plant: 'P2', units: 8 });
    expect(report.warnings).toEqual([]);
  });

  it('came from changes that still read whole', () => {
    const changes = readJsonFile(frozen('history/changes.json'));
    expect(parseChanges(changes)).toEqual(changes);
  });
});
