import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { dueline, projectPath } from '../support/cli.js';
import { actionsOn, addOrder, setDue } from './actions.js';
import { useStack } from './harness/stack.js';
import type { Json } from './harness/template.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 500 }, mergeSeconds: 0 });
const { send, rollBack, receipt, published, idsIn, statuses, announced } = actionsOn(stack);

/**
 * Loads a bucket as a release left it, without the files that only people read. Never change one: every later version
 * must be able to go on from there.
 */
async function load(folder: string) {
  const root = projectPath(`test/frozen/${folder}`);
  for (const file of readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())) {
    const path = join(file.parentPath, file.name);
    await stack.bucket.write(relative(root, path).replaceAll('\\', '/'), readFileSync(path));
  }
}

/*
 * "north" has had an outage, a refused change, an order book and a nightly replan, and its last change is still
 * pending, since its run failed. "south" is retired, and the one upload of "typo" was refused.
 */
describe('a bucket of version 1', () => {
  const LATER = '2026-06-02T09:00:00Z';
  beforeAll(() => load('v1/bucket'));

  it('can be read', async () => {
    const status = async (...args: string[]) =>
      JSON.parse((await dueline(['status', ...args, '--json'], { env: stack.environment })).stdout);
    expect((await status()).names).toMatchObject([
      { name: 'north', current: { runId: 'replan-00000004' } },
      { name: 'south', current: { retiredAt: expect.any(String) } },
      { name: 'typo', current: null },
    ]);
    expect((await status('north')).pending).toEqual(['rush']);
  });

  it('is replanned from, with what was pending, without what was settled, and past what is retired', async () => {
    const before = await published('north');
    send('north', [addOrder('Again')], { id: 'outage', time: LATER });
    send('north', [setDue('C1', 30)], { id: 'new', time: LATER, now: 6 });
    await stack.idle();
    stack.startNightly('2026-06-03T04:00:00Z');
    await stack.idle();

    const { instance, plan, order } = await published('north');
    expect(validatePlan(instance, plan, before.plan)).toEqual([]);
    expect([order('Rush')?.id, order('Again'), order('C1').due]).toEqual(['Rush', undefined, 30]);
    expect(instance.plants[0].downtime).toEqual([{ from: 5, to: 9 }]);
    expect(await receipt('north', 'rush')).toMatchObject({ state: 'done', runId: 'replan-00000006' });
    expect(announced().map(({ detail }) => detail.name)).toEqual(['north', 'north']);
    // What the old plan had made by now is a fact.
    const lotsOf = (of: Json, id: string) => of.orders.find((one: Json) => one.id === id).lots;
    expect(lotsOf(plan, 'C5')).toMatchObject(lotsOf(before.plan, 'C5'));
    expect(lotsOf(plan, 'C1')).toMatchObject(lotsOf(before.plan, 'C1'));
  });

  it('can be rolled back to a run of that version', async () => {
    const { state, undone } = await rollBack('north', 'upload-20260601T065000Z-546959ecb7');
    expect([state, undone[0], undone[1].kind]).toEqual(['done', { id: 'outage', kind: 'changes' }, 'orders']);
    expect((await published('north')).instance.plants[0].downtime).toBeUndefined();
  });
});

/*
 * "east" has had a network file, a bad change, a report, a rollback, a progress table that the sweep found, and a
 * refused change. The runs of its last two changes ended unheard, and people have not been told of anything.
 */
describe('a bucket with arrivals, notices, progress and a rollback', () => {
  beforeAll(() => load('bucket-upkeep'));

  it('is swept, told of and rolled back', async () => {
    await stack.runSchedule('sweep');
    expect(await idsIn('east')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5', 'first', 'second']);
    expect((await statuses('east', 'replan')).slice(6, 8)).toMatchObject([{ state: 'failed' }, { state: 'done' }]);

    await stack.runSchedule('notify');
    expect(stack.messages[0].text).toMatch(/change typo was refused[^]*replan-00000002 made a new plan.\n.*newly late/);

    const { undone } = await rollBack('east', 'replan-00000001');
    expect(undone.map(({ id }: Json) => id)).toEqual(['bad', 'back', 'first', 'second']);
    const { instance, plan } = await published('east');
    expect(instance.customers).toMatchObject([{ id: 'North' }]);
    expect(plan.orders[0].lots).toContainEqual(expect.objectContaining({ plant: 'P1', units: 5 }));
  });
});
