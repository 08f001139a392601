import { quote } from '../faults.js';
import { byId, laneTime, type Order, outboundLanes } from '../instance/instance.js';
import { releaseOf } from '../instance/products.js';
import { rounded, sumOf } from '../numbers.js';
import { beginOf, hasBegun, type PlannedOrder, TIME_TOLERANCE } from '../plan/plan.js';
import { type Hindsight, isSame, lotsOf, nameOf, type SentLot } from './hindsight.js';
import { isAfter, type Need } from './validate-sites.js';

/** The rules for an order of which nothing is reported: it has followed the previous plan, as far as it could. */
export class FollowedWork {
  private readonly orders: Map<string, Order>;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;

  constructor(private readonly past: Hindsight) {
    this.orders = byId([...past.instance.orders, ...(past.plan.history?.orders ?? [])]);
    this.lanesOf = outboundLanes(past.instance);
  }

  /** `entries` and `old` are the parts of the order in the plan and in the previous one. */
  check(id: string, entries: PlannedOrder[], old: PlannedOrder[], need: Need): void {
    const { past } = this;
    const hasStarted = (lot: SentLot): boolean => hasBegun(beginOf(lot), past.now);
    const unmatched = new Set(lotsOf(old).filter(hasStarted).sort(byBeginning));
    const areLotsAsPlanned = [...unmatched].every(({ plant, end }) => !past.isUpset(plant, end));
    for (const lot of lotsOf(entries).filter(hasStarted).sort(byBeginning)) {
      const same = [...unmatched].filter(
        ({ plant, product }) => plant === lot.plant && (lot.product ?? product) === product,
      );
      const was =
        same.find((other) => isSame(beginOf(other), beginOf(lot))) ?? same.find((other) => byBeginning(other, lot) < 0);
      need(was !== undefined, () => `${nameOf(lot)} starts before now, but not in the previous plan`);
      if (!was) continue;
      unmatched.delete(was);
      this.checkLot(lot, was, need);
      need(
        lot.units === was.units || this.mayChange(id, was, old),
        () => `${nameOf(lot)} was in progress, and nothing has touched it, but its units have changed`,
      );
    }
    for (const was of unmatched) {
      const isEmpty = hasBegun(past.now, was.end) && past.madeByPlan(was).least < 1;
      const mayVanish = past.isUpset(was.plant, was.end) || (isEmpty && this.mayChange(id, was, old));
      need(mayVanish, () => `${nameOf(was)} had begun before now, and is gone`);
    }
    const before = byId(old);
    for (const entry of entries) this.checkPacking(entry, before.get(entry.id), areLotsAsPlanned, need);
  }

  private checkLot(lot: SentLot, was: SentLot, need: Need): void {
    const { past } = this;
    const { now } = past;
    const [name, isUpset] = [nameOf(lot), past.isUpset(was.plant, was.end)];
    need(
      isUpset || isSame(beginOf(lot), beginOf(was)),
      () => `${name} began at ${beginOf(was)}, not at ${beginOf(lot)}`,
    );
    if (!hasBegun(now, lot.end)) this.checkJourney(lot, was, need);
    if (!hasBegun(now, was.end) && !isUpset)
      return need(
        lot.units === was.units && isSame(lot.end, was.end),
        () => `${name} was finished, and has been altered`,
      );

    const { least, most } = past.madeByPlan(was, Math.max(lot.start, was.start), Math.min(now, lot.end));
    need(
      isUpset || lot.units >= Math.floor(least),
      () => `${name} has ${lot.units} units, but ${Math.floor(least)} are made`,
    );
    need(isUpset || !hasBegun(lot.end, now), () => `${name} was in progress now, and cannot have ended at ${lot.end}`);
    const needed = (lot.units - most) * past.rate(lot.plant, lot.product);
    const given = past.openTime(past.site(lot.plant), Math.max(now, lot.start), lot.end);
    need(
      lot.units <= most || (!isAfter(needed, given) && !hasBegun(lot.end, now)),
      () => `${name} ends sooner than it could: at most ${Math.floor(most)} of its ${lot.units} units are made by now`,
    );
  }

  /** Whether something keeps a lot in progress from going on as it was planned. A finished one is judged apart. */
  private mayChange(id: string, was: SentLot, old: PlannedOrder[]): boolean {
    const { past } = this;
    const [order, plant] = [this.orders.get(id), past.site(was.plant)];
    if (!order || past.isUpset(was.plant, was.end) || !hasBegun(past.now, was.end)) return true;
    const planned = sumOf(lotsOf(old), ({ product, units }) => (product === was.product ? units : 0));
    const wanted = order.lines
      ? (order.lines.find(({ product }) => product === was.product)?.demand ?? 0)
      : order.demand;
    const needed = (was.units - past.madeByPlan(was).least) * past.rate(was.plant, was.product);
    const [before, after] = [past.former(was.plant), plant].map((site) => past.openTime(site, past.now, was.end));
    const isSlowed =
      isAfter(before, after) ||
      needed > past.openTime(plant, Math.max(past.now, was.start), was.end) + 1.5 * TIME_TOLERANCE;
    const isBarred =
      order.plants?.includes(was.plant) === false ||
      isAfter(releaseOf(order, past.instance), Math.max(past.now, was.start));
    const hasLostRoute =
      laneTime(this.lanesOf(order), was.center) === undefined ||
      order.centers?.includes(was.center) === false ||
      past.instance.plants.some(
        ({ id: other, transit }) =>
          laneTime(transit, was.center) === undefined &&
          old.some(({ lots }) => lots.some((lot) => lot.plant === other)),
      );
    return wanted < planned || (!!order.lines && was.product === undefined) || isSlowed || isBarred || hasLostRoute;
  }

  /** A finished lot that has left arrives where and when it was going to. Any other takes a truck from now on. */
  private checkJourney(lot: SentLot, was: SentLot, need: Need): void {
    const { past } = this;
    const { arrives } = lot;
    const ready = was.arrives === undefined ? was.end : Math.max(was.end, past.previous.now);
    const [departure, lane] = [past.departure(was.plant, ready), laneTime(past.former(was.plant).transit, was.center)];
    if (past.isUpset(was.plant, departure)) return;
    // A lot that did not wait for that truck had left before the previous plan was made.
    const wasGone =
      past.plan.history && was.arrives !== undefined && !isSame(was.arrives, departure + (lane ?? Infinity));
    if (wasGone || hasBegun(departure, past.now)) {
      need(lot.center === was.center, () => `changes center, though ${nameOf(lot)} has left for ${quote(was.center)}`);
      const isLaneKnown = past.plan.history && past.previous.now < was.end;
      const earliest = was.arrives ?? (isLaneKnown ? departure + (lane ?? 0) : was.end);
      return need(
        arrives === undefined || !isAfter(earliest, arrives),
        () => `${nameOf(lot)} arrives at ${rounded(earliest)}, not at ${arrives}`,
      );
    }
    if (arrives === undefined || (lot.center === was.center && arrives === was.arrives)) return;
    const plant = past.site(lot.plant);
    const earliest = past.rules.leaves(plant, past.now) + (laneTime(plant.transit, lot.center) ?? 0);
    need(
      !isAfter(earliest - TIME_TOLERANCE, arrives),
      () => `${nameOf(lot)} cannot reach ${quote(lot.center)} before ${rounded(earliest)}`,
    );
  }

  private checkPacking(
    entry: PlannedOrder,
    old: PlannedOrder | undefined,
    areLotsAsPlanned: boolean,
    need: Need,
  ): void {
    const { past } = this;
    const { now } = past;
    const { center, packStart, packEnd, delivered } = entry;
    const isUpset =
      !areLotsAsPlanned || (old !== undefined && past.isUpset(old.center, past.departure(old.center, old.packEnd)));
    if (!hasBegun(packStart, now))
      return need(
        isUpset || !old || !hasBegun(old.packStart, now),
        () => 'its packing had begun before now, and has been put off',
      );
    const isPlanned = old?.center === center && !isAfter(old.packStart, packStart);
    need(
      isPlanned && (isUpset || isSame(old.packStart, packStart)),
      () => 'its packing before now differs from the previous plan',
    );
    if (!isPlanned) return;

    if (hasBegun(now, old.packEnd)) {
      // The share that is left takes today's rate. That share is known where the packing has had one rate so far.
      const whole = sumOf(entry.lots, ({ product, units }) => units * past.rate(center, product));
      const [left, planned] = [now, old.packStart].map((from) => past.openTime(past.former(center), from, old.packEnd));
      const needed = planned > 0 && !hasBegun(old.packStart, past.previous.now) ? (whole * left) / planned : 0;
      const isPossible = !isAfter(needed, past.openTime(past.site(center), now, packEnd)) && !hasBegun(packEnd, now);
      return need(isPossible, () => 'its packing ends sooner than it could');
    }
    const holds = (before: number, after: number): boolean =>
      isUpset ? !isAfter(before, after) : isSame(before, after);
    need(holds(old.packEnd, packEnd), () => `its packing ended at ${old.packEnd}, not at ${packEnd}`);
    if (hasBegun(past.departure(center, old.packEnd), now) && !isUpset)
      need(
        isSame(old.delivered, delivered),
        () => `it has left, and is delivered at ${old.delivered}, not at ${delivered}`,
      );
  }
}

/** Units that were reported ahead of their turn may be dated, with no length, at the beginning of another lot. */
function byBeginning(a: SentLot, b: SentLot): number {
  return beginOf(a) - beginOf(b) || a.end - b.end;
}
