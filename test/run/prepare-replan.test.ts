import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change/change.js';
import { byId } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { parsePlan, type Plan } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { Random } from '../../shared/solver/random.js';
import { projectPath, readJsonFile } from '../support/cli.js';
import { MODEST, randomInstance } from '../support/random-instance.js';
import { randomReplans, replanHere, solveHere } from '../support/replanning.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

const SMALL_FACTORY = { ...MODEST, orders: 12, lines: 25 };
const plannedWork = ({ orders }: Plan) =>
  orders.map((entry) => ({ ...entry, lots: entry.lots.map((lot) => ({ ...lot, arrives: undefined })) }));
const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const outage = (from: number, to: number): Change[] => [{ type: 'downtime', site: 'P1', from, to }];

describe('a replan', () => {
  it.each(seeds(12))('is valid at every step of a chain of 20 with random changes (seed %i)', async (seed) => {
    const first = await solveHere(
      randomInstance(seed, { ...(seed % 2 ? MODEST : SMALL_FACTORY), hours: seed % 4 === 0 }),
    );
    for await (const { before, after, settings, batches } of randomReplans(first, new Random(seed), 20, {
      iterations: 300,
    })) {
      const { tardiness, penalty } = after.report.difference!;
      const taken = batches.flatMap(({ changes }, index) => (after.brief.outcomes[index].accepted ? changes : []));
      expect(validatePlan(after.instance, parsePlan(after.plan), before.plan, taken)).toEqual([]);
      expect(after.report.failures).toEqual([]);
      expect(tardiness.replanned).toBe(after.plan.objective);
      if (settings.changePenalty !== 0) continue;
      expect(penalty).toBe(0);
      expect(tardiness.replanned).toBeLessThanOrEqual(tardiness.oldSequence + 1e-3);
    }
  });

  it.each(seeds(20))('with no change is 1 % better or else identical, wherever now falls (seed %i)', async (seed) => {
    const random = new Random(seed);
    const instance = randomInstance(seed, { ...MODEST, hours: seed % 4 === 0 });
    // Rates in thirds give times that six decimals cannot hold.
    for (const site of [...instance.plants, ...instance.centers]) site.unitTime /= 3;
    let before = await solveHere(instance);
    for (const iterations of [0, 1000, 0]) {
      const settings = { freeze: random.below(2) * 5, keepDeliveredDays: 1000 };
      const now = before.plan.now + random.fraction() * 10;
      const after = await replanHere(before, { now, settings, search: { iterations, seed: 2 } });
      if (after.plan.objective > 0.99 * before.plan.objective - 1e-6)
        expect(plannedWork(after.plan)).toEqual(plannedWork(before.plan));
      expect(after.plan.objective).toBeLessThanOrEqual(before.plan.objective);
      before = after;
    }
  });

  it('leaves all other work where it was after a cancellation that makes nothing less late', async () => {
    const { plan } = await replanHere(smallPlan(), { now: 1, changes: [{ type: 'cancel-order', id: 'B' }] });
    expect(plan.orders).toEqual(smallPlan().plan.orders.filter(({ id }) => id !== 'B'));
  });

  it('keeps frozen work as planned when an order is added', async () => {
    for (const seed of seeds(10)) {
      const before = await solveHere(randomInstance(seed, { ...MODEST, hours: false }));
      const order = { ...before.instance.orders[0], id: 'rush', demand: 1, due: 0, weight: 100 };
      for (const center of before.instance.centers) delete center.capacity;
      const changes: Change[] = [{ type: 'add-order', order }];
      const entries = byId(plannedWork((await replanHere(before, { now: 5, changes, settings: { freeze: 30 } })).plan));
      for (const { id, lots, packStart } of before.plan.orders) {
        expect(entries.get(id)?.lots).toEqual(expect.arrayContaining(lots.filter(({ start }) => start <= 35)));
        if (packStart <= 35) expect(entries.get(id)?.packStart).toBe(packStart);
      }
    }
  });

  it('moves fewer orders as the change penalty rises, and reports it apart', async () => {
    const instance = parseInstance(readJsonFile(projectPath('bench/instances/large/bal-m4-g4-n40.json')));
    const search = { iterations: 100_000 };
    const before = await solveHere(instance, search);
    const changes: Change[] = [{ type: 'add-order', order: { ...instance.orders[0], id: 'rush', due: 0 } }];
    const [free, dear] = await Promise.all(
      [0, 1000].map((changePenalty) => replanHere(before, { now: 1, changes, settings: { changePenalty }, search })),
    );
    const { moved, penalty, tardiness } = dear.report.difference!;
    expect(moved.length).toBeLessThan(free.report.difference!.moved.length);
    expect(penalty).toBe(1000 * moved.length);
    expect(tardiness.replanned).toBe(dear.plan.objective);
  });

  it('reports what changed, and the tardiness before, with the old sequence and after', async () => {
    const { report, plan } = await replanHere(smallPlan(), { now: 1, changes: outage(4, 14) });
    expect(report.difference).toMatchObject({ now: 1, added: [], gone: [], newlyLate: ['B', 'C'], recovered: [] });
    expect(report.difference?.tardiness).toEqual({ before: 0, oldSequence: 20, replanned: 4 });
    expect(report.difference?.moved[0]).toMatchObject({ id: 'B', deliveredBefore: 12, delivered: 14 });
    expect(entryOf(plan, 'B').lots).toEqual([{ plant: 'P2', units: 4, start: 6, end: 10 }]);
  });

  it('reports an order that is no longer late as recovered', async () => {
    const first = await replanHere(smallPlan(), { now: 1, changes: outage(4, 14) });
    const second = await replanHere(first, { changes: [{ type: 'update-site', id: 'P1', set: { downtime: [] } }] });
    expect(second.report.difference?.recovered).toEqual(['B', 'C']);
  });

  it('takes now as a date, but not from before the previous plan', async () => {
    const first = await replanHere(smallPlan({ start: '2027-03-01T06:00' }), { now: '2027-03-01T07:20' });
    expect(first.plan.now).toBe(1.333333);
    expect((await replanHere(first, { now: '2027-03-01T07:20' })).plan.now).toBe(1.333333);
    await expect(replanHere(first, { now: 1 })).rejects.toThrow(
      'now: 1 is before the time of the previous plan, 1.333333 (2027-03-01 07:20:00)',
    );
  });

  it('refuses a plan that was made for another instance', async () => {
    const { plan } = await replanHere(smallPlan(), { changes: [{ type: 'cancel-order', id: 'B' }] });
    await expect(replanHere({ ...smallPlan(), plan })).rejects.toThrow('previous plan, order "B": is not planned');
  });

  it('plans a first order into an empty plan, and copes with the last one going', async () => {
    const { instance } = smallPlan();
    const empty = await replanHere(smallPlan(), {
      batches: [{ source: 'book', orders: [] }],
      settings: { allowMassCancel: true },
    });
    const refilled = await replanHere(empty, { now: 3, changes: [{ type: 'add-order', order: instance.orders[0] }] });
    expect(empty.plan.orders).toEqual([]);
    expect(refilled.plan.orders[0].lots[0].start).toBe(3);
  });
});

describe('the example changes', () => {
  const folder = projectPath('examples/changes');
  const examples = readdirSync(folder).map((name): Change[] => readJsonFile(folder, name));
  const planned = solveHere(parseInstance(readJsonFile(projectPath('examples/paper-example.json'))));
  const search = { iterations: 100 };

  it('are accepted', async () => {
    for (const changes of examples)
      expect((await replanHere(await planned, { now: 2, changes })).brief.outcomes[0].accepted).toBe(true);
  });

  it('give a valid plan or a refusal that names its place, however they are mangled', async () => {
    const random = new Random(1);
    const outcomes = [];
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 400); round++) {
      const changes = structuredClone(examples[random.below(examples.length)]);
      for (let edits = 1 + random.below(3); edits > 0; edits--) mangle(changes, random);
      const request = { now: random.below(20), changes, settings: { freeze: random.below(2) * 5 }, search };
      const { brief, report } = await replanHere(await planned, request).catch((cause: unknown) => {
        throw new Error(JSON.stringify(request), { cause });
      });
      expect(report.failures).toEqual([]);
      outcomes.push(...brief.outcomes);
    }
    const faults = outcomes.flatMap((verdict) => (verdict.accepted ? [] : verdict.faults));
    expect(faults.filter(({ at, cause }) => !at.startsWith('changes, ') || /NaN|\[object/.test(cause))).toEqual([]);
    expect(new Set(outcomes.map(({ accepted }) => accepted)).size).toBe(2);
  });
});

const NUMBERS = [0, -1, 0.5, 1e-9, 3, 7, 55, 1e9, -1e9, 1e11, 1e308];
const TEXTS = ['', 'C1', 'C3', 'P2', 'DC3', '__proto__', 'constructor', '2027-03-01', 'add-order', 'cancel-order'];
const OTHERS = [null, true, [], {}, ['P1'], { DC2: 0 }, [{ from: 0, to: 4 }]];
const KEYS = ['demand', 'release', 'plants', 'customer', 'transit', 'unitTime', 'availableFrom', 'downtime', 'hours'];

/** Replaces, removes or adds one value somewhere in a document. Mostly a value keeps its type, to get past the schema. */
function mangle(document: object, random: Random) {
  const pick = <T>(items: T[]) => items[random.below(items.length)];
  const slotsIn = (node: unknown): [Record<string, unknown>, string][] =>
    typeof node === 'object' && node !== null
      ? Object.entries(node).flatMap(([key, value]) => [[node as Record<string, unknown>, key], ...slotsIn(value)])
      : [];
  const slots = slotsIn(document);
  if (slots.length === 0) return;
  const [parent, key] = pick(slots);
  const anything = () => structuredClone(pick<unknown>([...NUMBERS, ...TEXTS, ...OTHERS]));
  const roll = random.below(8);
  if (roll === 0) Reflect.deleteProperty(parent, key);
  else if (roll === 1) parent[key] = anything();
  else if (roll === 2) parent[pick(KEYS)] = anything();
  else parent[key] = pick<unknown>(typeof parent[key] === 'number' ? NUMBERS : TEXTS);
}
