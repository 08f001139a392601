import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dueline, readJsonFile, scratchFolder } from '../support/cli.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

const QUICK = ['--iterations', '2000', '--runs', '1', '--algorithm', 'vns'];
const FIRST = 'results/small-replan-1';

function setUp(files: Record<string, unknown> = {}) {
  const cwd = scratchFolder();
  const { instance, plan } = smallPlan({ start: '2027-03-01T06:00', customers: [{ id: 'K', transit: { DC1: 1 } }] });
  for (const [name, content] of Object.entries({ 'instance.json': instance, 'plan.json': plan, ...files }))
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  const replan = (flags: string, from = '.') =>
    dueline(['replan', `${from}/instance.json`, `${from}/plan.json`, ...flags.split(' '), ...QUICK], { cwd });
  return { cwd, replan };
}

describe('dueline replan', () => {
  it('says so in one line where the instance is given as the plan', async () => {
    const { code, stderr } = await setUp({ 'plan.json': smallPlan().instance }).replan('--now 1');
    expect([code, stderr]).toEqual([2, './plan.json: is not a plan: give the plan.json of a run\n']);
  });

  it('says what changed, and writes each plan of a chain to a folder of its own', async () => {
    const { cwd, replan } = setUp({ 'outage.json': [{ type: 'downtime', site: 'P1', from: 4, to: 14 }] });
    const first = await replan('--changes outage.json --now 2027-03-01T07:00');
    expect(first).toMatchObject({ code: 0, stderr: '' });
    expect(first.stdout).toMatch(/newly late +2 +B.*, C/);
    expect(first.stdout).toContain('0 before, 20 h with the old sequence kept, 4 h replanned');

    const second = await replan('--now 2 --json', FIRST);
    expect(JSON.parse(second.stdout)).toMatchObject({ out: join('results/small-replan-2'), difference: { moved: [] } });
    expect(readJsonFile(cwd, FIRST, 'plan.json').now).toBe(1);
  });

  it.each([
    ['180m', 8],
    ['2.5', 4],
  ])('freezes the work within %s', async (span, start) => {
    const order = { id: 'R', demand: 2, due: 0, weight: 100, plants: ['P1'], customer: 'K' };
    const { cwd, replan } = setUp({ 'rush.json': [{ type: 'add-order', order }] });
    await replan(`--changes rush.json --now 1 --freeze ${span} --change-penalty 1`);
    const { penalty, moved } = readJsonFile(cwd, FIRST, 'report.json').difference;
    expect(entryOf(readJsonFile(cwd, FIRST, 'plan.json'), 'R').lots[0].start).toBe(start);
    expect(penalty).toBe(moved.length);
  });

  it('takes the folder of a run, a progress table, a network and an order book together', async () => {
    const { instance } = smallPlan({ start: '2027-03-01T06:00' });
    const { cwd } = setUp({
      'progress.csv': 'Order,Plant,Made,Shipped\nA,P1,3,3\n',
      'network.json': { ...instance, customers: [{ id: 'New', transit: { DC2: 1 } }], orders: [] },
      'book.csv': 'Order,Customer,Open Qty,Due Date\nA,New,1,8\nE,New,2,90\n',
    });
    const flags = '--now 20 --progress progress.csv --network network.json --orders book.csv --out next'.split(' ');
    expect(await dueline(['replan', '.', ...flags, ...QUICK], { cwd })).toMatchObject({ code: 0 });
    const { orders } = readJsonFile(cwd, 'next/instance.json');
    expect(orders).toMatchObject([{ id: 'A', demand: 3 }, { id: 'A+1', demand: 1 }, { id: 'E' }]);
    expect((await dueline(['check', 'next/instance.json', 'next/plan.json', 'plan.json'], { cwd })).code).toBe(0);
  });

  it('replans as of the present where the instance has dates, and otherwise asks for the time', async () => {
    const start = new Date(Date.now() - 2 * 3_600_000).toISOString();
    const [dated, plain] = [{ start }, {}].map((fields) => setUp({ 'instance.json': smallPlan(fields).instance }));
    const [first, second] = [await dated.replan('--json'), await plain.replan('--json')];
    expect(JSON.parse(first.stdout).difference.now).toBeCloseTo(2, 0);
    expect([second.code, second.stderr]).toEqual([2, expect.stringContaining(`required option '--now <time>'`)]);
  });

  it('compares a new order book with the old one', async () => {
    const { replan } = setUp({
      'book.csv': 'id,demand,due,customer\nA,4,2027-03-01,K\nB,4,2027-03-01,K\nE,3,2027-03-02,K\n',
    });
    const { code, stdout, stderr } = await replan('--orders book.csv --now 1 --json');
    expect(code, stderr).toBe(0);
    const { difference } = JSON.parse(stdout);
    expect(difference).toMatchObject({ added: ['E'], gone: [{ id: 'C' }, { id: 'D' }] });
  });

  it('does not make a delivered order again that a book without routes still lists', async () => {
    const { cwd, replan } = setUp({ 'book.csv': 'id,demand,due\nA,4,8\nB,4,12\n' });
    await replan('--now 177');
    const { code, stdout } = await replan('--orders book.csv --now 177', FIRST);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/"A".*still lists them. They are taken as shipped/)]);
    expect(readJsonFile(cwd, 'results/small-replan-2/plan.json').orders).toMatchObject([{ id: 'B' }]);
  });

  it.each([
    ['--now 1 --changes bad.json', 'bad.json, change 1 ("Z"), id: unknown order "Z"'],
    ['--now=-1', 'now: -1 is before the time of the previous plan'],
    ['--now tomorrow', 'now: "tomorrow" is not a date'],
    ['--now 1 --freeze 8x', 'a span such as 90m, 8h or 2d'],
  ])('refuses %s, and writes nothing', async (flags, message) => {
    const { cwd, replan } = setUp({ 'bad.json': [{ type: 'cancel-order', id: 'Z' }] });
    expect(await replan(flags)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(existsSync(join(cwd, 'results'))).toBe(false);
  });
});
