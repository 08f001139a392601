import type { FactoryChange as Change } from '../../shared/model/change/change.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import { linesOf } from '../../shared/model/instance/products.js';
import { wholeIdOf } from '../../shared/model/plan/history.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import type { SearchSettings } from '../../shared/model/settings/settings.js';
import { asPlaced } from '../../shared/replan/situation.js';
import { runAttempt } from '../../shared/run/attempt.js';
import { listAttempts } from '../../shared/run/attempt-settings.js';
import { compareAttempts } from '../../shared/run/compare.js';
import { prepareRun } from '../../shared/run/prepare.js';
import { prepareReplan, type ReplanRequest } from '../../shared/run/prepare-replan.js';
import { type Brief, briefKey, type Run } from '../../shared/run/run.js';
import type { Random } from '../../shared/solver/random.js';
import { readDocument } from '../../shared/storage/storage.js';

export interface Planned {
  instance: Instance;
  plan: Plan;
}

export type Request = Partial<Pick<ReplanRequest, 'now' | 'batches' | 'settings'>> & {
  changes?: Change[];
  search?: SearchSettings;
};

const QUICK: SearchSettings = { algorithms: ['vns'], runs: 1, iterations: 2000 };

/** Runs the steps of a run on this thread and in memory. */
async function runHere<Prepared extends { attempts: unknown[] }>(prepare: (run: Run) => Promise<Prepared>) {
  const files = new Map<string, Uint8Array>();
  const storage = {
    read: async (key: string) => files.get(key),
    write: async (key: string, content: string | Uint8Array) => void files.set(key, Buffer.from(content)),
  };
  const run = { storage, work: '', results: '' };
  const brief = { ...(await prepare(run)), ...(await readDocument<Brief>(storage, briefKey(run))) };
  for (const index of brief.attempts.keys()) await runAttempt(run, index);
  return { brief, ...(await compareAttempts(run)) };
}

export const solveHere = (instance: Instance, search?: SearchSettings) =>
  runHere((run) => prepareRun(run, { instance, attempts: listAttempts(instance, { ...QUICK, ...search }) }));

export function replanHere({ instance, plan: previous }: Planned, { changes, search, ...request }: Request = {}) {
  const attempts = listAttempts(instance, { ...QUICK, ...search });
  const batches = changes ? [{ source: 'changes', changes }] : [];
  return runHere((run) =>
    prepareReplan(run, { instance, previous, batches, chooseAttempts: () => ({ attempts }), ...request }),
  );
}

/** A well-formed change of any type. It may well contradict begun work or leave no plan. */
export function randomChange(random: Random, { instance, plan }: Planned, now: number): Change {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const span = Math.max(10, ...plan.orders.map(({ packEnd }) => packEnd - now)) / 4;
  const soon = () => now + (random.fraction() * 1.2 - 0.2) * span;
  const lanes = () =>
    Object.fromEntries(instance.centers.filter(() => random.below(8) > 0).map(({ id }) => [id, random.below(8)]));
  const [site, plant, center] = [
    pick([...instance.plants, ...instance.centers]),
    pick(instance.plants),
    pick(instance.centers),
  ];
  // Work near now is where the rules are hardest.
  const near = plan.orders.filter(({ packEnd, lots }) => packEnd > now && lots[0].start < now + span / 2);
  const entry = pick(near.length > 0 && random.below(3) > 0 ? near : plan.orders);
  const id = entry && wholeIdOf(plan)(entry.id);
  const { demand = 10, lines } = asPlaced(instance, plan).orders.find((order) => order.id === id) ?? {};
  const line = pick(linesOf({ demand, lines }));
  const product = pick(instance.products ?? [])?.id;
  const resize = (units: number) =>
    update(
      lines ? { lines: lines.map((each) => (each === line ? { ...line, demand: units } : each)) } : { demand: units },
    );
  const report = (figure: object): Change => {
    const at = random.below(3) ? undefined : now - (random.fraction() * span) / 2;
    return id === undefined ? add() : { type: 'progress', order: id, product: line.product, at, ...figure };
  };
  const someUnits = () => pick([0, line.demand, random.below(line.demand + 2), random.below(line.demand + 1)]);
  const add = (): Change => ({
    type: 'add-order',
    order: { id: `N${random.below(1e9)}`, demand: 1 + random.below(demand), due: soon(), transit: lanes() },
  });
  const stop = (from = soon()): Change => ({
    type: 'downtime',
    site: site.id,
    from,
    to: from + 0.1 + (random.fraction() * span) / 2,
  });
  const update = (set: object): Change => (id === undefined ? add() : { type: 'update-order', id, set });
  const updateSite = (siteId: string, set: object): Change => ({ type: 'update-site', id: siteId, set });

  return pick<() => Change>([
    ...[add, add, add, stop, stop, () => stop(now)],
    () => (id === undefined ? add() : { type: 'cancel-order', id }),
    () => resize(1 + random.below(line.demand)),
    () => resize(line.demand + 1 + random.below(Math.min(line.demand, 50))),
    ...Array.from({ length: 3 }, () => () => report({ plant: pick(entry?.lots ?? [])?.plant, made: someUnits() })),
    () => report({ plant: plant.id, made: someUnits() }),
    ...Array.from({ length: 2 }, () => () => report({ shipped: someUnits() })),
    () => update({ centers: random.below(4) ? [center.id] : null }),
    () => updateSite(site.id, { departures: instance.start && random.below(2) ? 'Mon-Sun 06:00, 15:00' : null }),
    () => (product ? { type: 'update-product', id: product, set: { minLot: 1 + random.below(9) } } : add()),
    () =>
      product ? { type: 'update-product', id: product, set: { unitTime: { [site.id]: random.fraction() } } } : add(),
    () => {
      const order = pick(plan.history?.missing ?? [])?.order;
      return order ? { type: 'add-order', order } : add();
    },
    () => update({ due: soon(), weight: random.below(4) }),
    () => update({ release: random.below(4) ? soon() : null }),
    () => update({ plants: random.below(4) ? [plant.id] : null }),
    () => update({ transit: lanes() }),
    () => updateSite(site.id, { unitTime: random.below(8) ? (site.unitTime || 1) * (0.5 + random.fraction()) : 0 }),
    () => updateSite(site.id, { availableFrom: random.below(3) ? soon() : null }),
    () => updateSite(site.id, { downtime: null }),
    () => updateSite(site.id, { hours: instance.start && random.below(2) ? 'Mon-Sat 05:00-19:00' : null }),
    () => updateSite(center.id, { capacity: Math.round((center.capacity ?? 8 * demand) * (0.3 + random.fraction())) }),
    () => updateSite(plant.id, { transit: lanes() }),
  ])();
}

/** Replans again and again, each time a little later and with a few random batches. */
export async function* randomReplans(first: Planned, random: Random, steps: number, search?: SearchSettings) {
  const stride = Math.max(1, ...first.plan.orders.map(({ packEnd }) => packEnd)) / steps;
  let before = first;
  for (let step = 0; step < steps; step++) {
    // Now and then, `now` falls on the very start or end of some work.
    const edges = before.plan.orders
      .flatMap(({ lots, packStart, packEnd }) => [packStart, packEnd, lots[0].start, lots[0].end])
      .filter((time) => time >= before.plan.now && time < before.plan.now + 2 * stride);
    const now =
      (random.below(3) ? undefined : edges[random.below(edges.length)]) ??
      before.plan.now + random.fraction() * 2 * stride;
    const batches = Array.from({ length: random.below(4) }, (_, index) => ({
      source: `batch ${index}`,
      changes: Array.from({ length: 1 + random.below(2) }, () => randomChange(random, before, now)),
    }));
    const settings = {
      freeze: random.below(2) * random.fraction() * 5 * stride,
      changePenalty: [undefined, 0, random.below(10)][random.below(3)],
      // What only reports count for may no longer fit into the centers.
      ...(random.below(8) ? {} : { progress: 'reported' as const, setAside: true }),
    };
    const after = await replanHere(before, { now, batches, settings, search });
    yield { before, after, batches, settings };
    before = after;
  }
}
