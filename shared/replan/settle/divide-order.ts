import { isDeepStrictEqual } from 'node:util';
import { byId, laneTime, type Order, outboundLanes } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import { type OrderFacts, unpackedOf } from '../facts/order-facts.js';
import type { Packing } from '../facts/packing-replay.js';
import { demandOf, quantitiesOf, type TracedLot } from '../facts/stock.js';
import type { Inputs } from '../inputs/inputs.js';
import { addTo, byDue, type CallOff, fillInTurn, type LedgerOrder } from '../ledger/call-offs.js';
import type { Situation } from '../situation.js';
import { allot, type Claim } from './allot.js';
import { Divider } from './divider.js';
import type { Division, Portion } from './portion.js';

/** Works out the orders of the new plan, its parts and rests, from the ledger and the facts. */
export class OrderDivider {
  private readonly parts: Map<string, Order>;
  private readonly before: Map<string, Order>;
  private readonly divider: Divider;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;
  private readonly centers: Set<string>;

  constructor(
    private readonly inputs: Inputs,
    private readonly situation: Situation,
  ) {
    this.parts = byId(inputs.instance.orders);
    this.before = byId(situation.before.orders);
    this.divider = new Divider(inputs.instance, situation);
    this.lanesOf = outboundLanes(inputs.instance);
    this.centers = new Set(inputs.instance.centers.map(({ id }) => id));
  }

  divide(known: LedgerOrder, facts: OrderFacts): Division {
    const order = withShort(known, facts);
    const settled = { ...facts, short: new Map<number, number>() };
    const nextId = this.idsFor(order, facts.packings);
    const packings = facts.packings.map((packing) => {
      const id = packing.id || nextId(packing.part);
      // What has left keeps the due date that it had then.
      return { ...packing, id, due: packing.delivered === undefined ? undefined : this.before.get(id)?.due };
    });

    const open = order.callOffs.toSorted(byDue).filter((callOff) => unpackedOf(callOff, settled) > 0);
    const claims = [...new Set(open.map(({ part }) => part))].flatMap(
      (id) => this.claimOf(id, order, open, settled) ?? [],
    );
    const staysAsPlanned = !facts.isUpset && isAsBefore(order, this.situation.ledger.find(order.number));
    const stocks = allot(facts.stock, claims, staysAsPlanned, this.situation.now);
    const pooled = new Set(
      [...stocks].flatMap(([{ owns }, stock]) => stock.lots().flatMap((lot) => (owns(lot) ? [] : [lot.product]))),
    );

    const portions: Portion[] = packings.flatMap((packing) => {
      const part = this.parts.get(packing.part);
      if (!part) return [];
      const terms = packing.due === undefined || packing.due === part.due ? part : { ...part, due: packing.due };
      return [{ ...this.divider.packed(terms, packing), shares: packing.shares }];
    });
    for (const [{ part, wanted }, stock] of stocks) {
      const room = new Map(
        open.filter((callOff) => callOff.part === part.id).map((callOff) => [callOff, unpackedOf(callOff, settled)]),
      );
      for (const portion of this.divider.unpacked(part, wanted, stock, () => nextId(part.id)))
        portions.push({ ...portion, shares: sharedOut(portion.order, room) });
    }
    const leaving = packings.filter(({ part }) => !this.parts.has(part));
    return { order, facts, portions, leaving, surplus: facts.stock.made, pooled, staysAsPlanned };
  }

  private claimOf(id: string, order: LedgerOrder, open: readonly CallOff[], facts: OrderFacts): Claim | undefined {
    const part = this.parts.get(id);
    if (!part) return undefined;
    const { wholeId, consignments } = this.situation;
    const own = open.filter((callOff) => callOff.part === id);
    const former = order.callOffs
      .flatMap(({ shares }) => shares)
      .findLast((share) => !share.closed && wholeId(share.id) === id);
    return {
      part,
      wanted: quantitiesOf(own.map((callOff) => ({ product: callOff.product, units: unpackedOf(callOff, facts) }))),
      center: consignments.get(former?.id ?? '')?.center,
      mayUse: (center) =>
        this.centers.has(center) &&
        (part.centers?.includes(center) ?? true) &&
        laneTime(this.lanesOf(part), center) !== undefined,
      owns: (lot: TracedLot) => wholeId(lot.consignment) === id,
    };
  }

  /** Hands out the ids that a part's orders had, and then `SO1+1`, `SO1+2` and so on. */
  private idsFor({ callOffs }: LedgerOrder, packings: readonly Packing[]): (part: string) => string {
    const shares = callOffs.flatMap((callOff) => callOff.shares);
    const taken = new Set([...packings, ...shares.filter(({ closed }) => closed)].map(({ id }) => id));
    return (part) => {
      const former = [part, ...shares.map(({ id }) => id).filter((id) => this.situation.wholeId(id) === part)];
      let id = former.find((other) => !taken.has(other));
      for (let count = 1; id === undefined; count++) {
        const rest = `${part}+${count}`;
        if (!taken.has(rest) && !this.inputs.ledger.find(rest)) id = rest;
      }
      taken.add(id);
      return id;
    };
  }
}

/** The order with the units that its finished lines give up. Units that are made after all are wanted again. */
function withShort(order: LedgerOrder, facts: OrderFacts): LedgerOrder {
  if (facts.short.size === 0 && !order.callOffs.some(({ short }) => short)) return order;
  const callOffs = order.callOffs.map((callOff) => ({
    ...callOff,
    short: (callOff.short ?? 0) + (facts.short.get(callOff.id) ?? 0),
  }));
  const settled = { ...facts, short: new Map<number, number>() };
  for (const [product, units] of quantitiesOf(facts.stock.made)) {
    const open = callOffs.filter((callOff) => callOff.product === product && unpackedOf(callOff, settled) > 0);
    const spare = units - sumOf(open, (callOff) => unpackedOf(callOff, settled));
    fillInTurn(
      spare,
      open,
      ({ short }) => short,
      (callOff, more) => (callOff.short -= more),
    );
  }
  return { ...order, callOffs };
}

function isAsBefore(order: LedgerOrder, before: LedgerOrder | undefined): boolean {
  const asked = ({ callOffs }: LedgerOrder): unknown =>
    callOffs.map(({ units, due, part, short = 0, missingSince, news }) => [
      units,
      due,
      part,
      short,
      missingSince,
      news,
    ]);
  return order === before || (before !== undefined && isDeepStrictEqual(asked(order), asked(before)));
}

/** Gives a portion's units to the call-offs that have room for them. */
function sharedOut(portion: Order, room: Map<CallOff, number>): Map<number, number> {
  const shares = new Map<number, number>();
  for (const [product, units] of demandOf(portion)) {
    const roomOf = (callOff: CallOff): number => (callOff.product === product ? (room.get(callOff) ?? 0) : 0);
    fillInTurn(units, room.keys(), roomOf, (callOff, share) => {
      addTo(room, callOff, -share);
      shares.set(callOff.id, share);
    });
  }
  return shares;
}
