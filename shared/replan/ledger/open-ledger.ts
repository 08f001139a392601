import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { sharesOf, type StoredOrder } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { type Consignment, wholeIdOf } from '../../model/plan/history.js';
import type { Plan } from '../../model/plan/plan.js';
import { quantitiesOf } from '../facts/stock.js';
import type { CallOff, LedgerOrder } from './call-offs.js';
import { Ledger } from './ledger.js';

/** The ledger of a plan. `placed` has its orders as they were placed. What the plan does not store is built from it. */
export function openLedger(placed: Instance, plan: Plan): Ledger {
  const [parts, wholeId] = [byId(placed.orders), wholeIdOf(plan)];
  const units = new Map(plan.orders.map(({ id, lots }) => [id, sumOf(lots, (lot) => lot.units)]));
  const stored = (plan.ledger?.orders ?? []).map((order) => expand(order, parts));
  // A program may have taken orders out of a plan or put some in, and knows nothing of the ledger.
  const sound = Ledger.of(stored.filter((order) => agreesWith(order, units)));
  const unknown = groupBy(
    plan.orders.filter(({ id }) => !sound.find(id)),
    ({ id }) => wholeId(id),
  );
  const reports = groupBy(plan.history?.reports ?? [], ({ order, plant }) => (plant === undefined ? order : undefined));
  const shipped = new Set(plan.history?.shipped);

  const fromWork = (part: Order, work: readonly Pick<Consignment, 'id' | 'lots'>[]): LedgerOrder => {
    const held = work.map(({ id, lots }) => ({ id, quantities: quantitiesOf(lots) }));
    // An order that was begun before it had lines is finished without them.
    const lines = held.some(({ quantities }) => quantities.has(undefined))
      ? linesOf({ demand: part.demand })
      : linesOf(part);
    const products = new Set([
      ...lines.map(({ product }) => product),
      ...held.flatMap((one) => [...one.quantities.keys()]),
    ]);
    const callOffs = [...products].map((product, index): CallOff => {
      const shares = held
        .map(({ id, quantities }) => ({ id, units: quantities.get(product) ?? 0 }))
        .filter(({ units }) => units > 0);
      const sent = sumOf(shares, (share) => (shipped.has(share.id) ? share.units : 0));
      const { at = plan.now } = reports.get(part.id)?.find((figure) => figure.product === product) ?? {};
      return {
        ...{ id: index + 1, product, due: part.due, part: part.id, shares },
        units: lines.find((line) => line.product === product)?.demand ?? 0,
        shipped: sent > 0 ? { units: sent, at, source: 'an earlier report' } : undefined,
      };
    });
    return { number: part.id, callOffs };
  };

  const planned = [...unknown].flatMap(([id, entries]) => {
    const part = parts.get(id);
    return part ? [fromWork(part, entries)] : [];
  });
  const missing = (plan.ledger ? [] : (plan.history?.missing ?? [])).map(({ order, since, parts: work }) =>
    asMissing(
      fromWork(
        order,
        work.filter(({ packing }) => packing),
      ),
      order,
      since,
      work,
    ),
  );
  const gone = (plan.fulfilled ?? []).filter((id) => !sound.find(id) && !unknown.has(id));
  return sound.with([...planned, ...missing, ...gone.map((id) => bareId(id, plan.now))]);
}

function expand(order: StoredOrder, parts: ReadonlyMap<string, Order>): LedgerOrder {
  const callOffs = order.callOffs.map((callOff): CallOff => {
    const { part = order.number, missingSince } = callOff;
    const { due } = (missingSince === undefined && parts.get(part)) || callOff;
    return { ...callOff, part, due, shares: sharesOf(callOff, order.number) };
  });
  return { ...order, callOffs };
}

function agreesWith({ callOffs }: LedgerOrder, planned: ReadonlyMap<string, number>): boolean {
  const open = callOffs.flatMap(({ shares }) => shares.filter(({ closed }) => !closed));
  return [...groupBy(open, ({ id }) => id)].every(
    ([id, same]) => planned.get(id) === sumOf(same, ({ units }) => units),
  );
}

/** A plan with no ledger remembered a cancelled order by its lots: those that had left, and those that had not. */
function asMissing(order: LedgerOrder, part: Order, since: number, work: readonly Consignment[]): LedgerOrder {
  const [left, centers] = [work.filter(({ packing }) => packing), byId(work)];
  const callOffs = order.callOffs.map((callOff) => ({
    ...callOff,
    missingSince: since,
    shares: callOff.shares.map((share) => ({ ...share, closed: { at: since, center: centers.get(share.id)?.center } })),
  }));
  const sent = groupBy(
    left.flatMap(({ lots }) => lots),
    ({ product }) => product,
  );
  const accounts = [...sent].map(([product, lots]) => ({
    product,
    closed: [...groupBy(lots, ({ plant }) => plant)].map(([plant, own]) => ({
      plant,
      units: sumOf(own, ({ units }) => units),
    })),
  }));
  const waiting = work.filter(({ packing }) => !packing);
  const surplus = waiting.map(({ center, lots }) => ({ center, lots }));
  return { ...order, callOffs, accounts, surplus, parts: [part] };
}

function bareId(id: string, at: number): LedgerOrder {
  return { number: id, callOffs: [{ id: 1, units: 0, due: at, part: id, shares: [{ id, units: 0, closed: { at } }] }] };
}
