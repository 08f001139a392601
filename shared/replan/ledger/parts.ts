import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import { newPartId } from '../../model/ledger/part-ids.js';
import { sumOf } from '../../model/numbers.js';
import type { OrderFacts } from '../facts/order-facts.js';
import { type Quantities, withDemand } from '../facts/stock.js';
import { addTo, type CallOff, closedOf, isLive, type LedgerOrder } from './call-offs.js';

/** A live call-off, and the order that it is to be packed with: its due date, route and weight. */
export interface Placement {
  callOff: CallOff;
  terms: Order;
  /** The part that it was in. A new call-off has none. */
  was?: string;
}

export interface PartRules {
  termsOf: (part: string) => Order | undefined;
  isTaken: (id: string) => boolean;
  /** Fills in what the new terms do not say from the earlier ones. */
  complete?: (terms: Order, earlier: Order | undefined) => Order;
}

/** The order with each placed call-off in its part, and those parts. `known` is the order as it was. */
export function regrouped(
  order: LedgerOrder,
  known: LedgerOrder,
  placements: Placement[],
  facts: OrderFacts,
  rules: PartRules,
): { order: LedgerOrder; parts: Order[] } {
  const isSealed = (id: string): boolean =>
    facts.packings.some(({ part }) => part === id) ||
    known.callOffs.some((callOff) => callOff.part === id && callOff.shares.some(({ closed }) => closed));
  const named = [...nameParts(known, placements, { ...rules, isSealed })];
  const partOf = new Map(named.flatMap(([id, members]) => members.map(({ callOff }) => [callOff.id, id] as const)));
  const callOffs = order.callOffs.map((callOff) => {
    const part = partOf.get(callOff.id) ?? callOff.part;
    return part === callOff.part ? callOff : { ...callOff, part };
  });
  const placed = { ...order, callOffs };
  const parts = named.map(([id, [{ terms, was = known.callOffs.find(isLive)?.part ?? id }]]) => {
    const whole = rules.complete?.(terms, rules.termsOf(id) ?? rules.termsOf(was)) ?? terms;
    return partAsPlaced(whole.id === id ? whole : { ...whole, id }, placed, facts);
  });
  return { order: placed, parts };
}

/**
 * Says which part each call-off is in. Call-offs with the same terms are packed together, except that two parts which
 * come to be due together stay two. Ids are on work lists, so a part keeps its own for as long as it has a call-off.
 */
function nameParts(
  order: LedgerOrder,
  placements: Placement[],
  rules: PartRules & { isSealed: (part: string) => boolean },
): Map<string, Placement[]> {
  const parts = new Map<string, Placement[]>();
  const homeless: Placement[] = [];
  for (const [id, members] of groupBy(placements, ({ was }) => was)) {
    const due = id === undefined ? undefined : rules.termsOf(id)?.due;
    const { terms } = members.find((member) => member.terms.due === due) ?? members[0];
    const stays = (member: Placement): boolean => id !== undefined && goTogether(member.terms, terms);
    if (id !== undefined) parts.set(id, members.filter(stays));
    homeless.push(...members.filter((member) => !stays(member)));
  }

  const groups = [...groupBy(homeless, ({ terms }) => terms)].sort(([a], [b]) => a.due - b.due);
  const vacated = new Set(order.callOffs.map(({ part }) => part).filter((id) => !parts.has(id) && !rules.isSealed(id)));
  const isAlone = parts.size === 0 && groups.length === 1;
  const isTaken = (id: string): boolean => parts.has(id) || rules.isTaken(id);
  for (const [terms, members] of groups) {
    const id =
      [...parts].find(([other, [first]]) => goTogether(first.terms, terms) && !rules.isSealed(other))?.[0] ??
      [...vacated].find((other) => rules.termsOf(other)?.due === terms.due || (isAlone && vacated.size === 1)) ??
      (isAlone && order.callOffs.length === 0
        ? order.number
        : newPartId(order.number, members[0].callOff.line, isTaken));
    vacated.delete(id);
    parts.set(id, [...(parts.get(id) ?? []), ...members]);
  }
  return parts;
}

function goTogether(a: Order, b: Order): boolean {
  const termsOf = ({ due, customer, plants, centers, transit }: Order): unknown => [
    due,
    customer,
    plants,
    centers,
    transit,
  ];
  return a === b || isDeepStrictEqual(termsOf(a), termsOf(b));
}

/** A part as changes name it: its terms, with all that it has shipped and all that it has still to ship. */
export function partAsPlaced(terms: Order, { callOffs }: LedgerOrder, facts: OrderFacts | undefined): Order {
  const quantities: Quantities = new Map();
  const left = facts?.packings.filter(({ delivered }) => delivered !== undefined) ?? [];
  for (const callOff of callOffs) {
    const sent = (isOwn: boolean): number =>
      sumOf(left, ({ part, shares }) => ((part === terms.id) === isOwn ? (shares.get(callOff.id) ?? 0) : 0));
    const isHere = callOff.part === terms.id && isLive(callOff);
    const units = isHere ? callOff.units - closedOf(callOff) - sent(false) : sent(true);
    if (units > 0) addTo(quantities, callOff.product, units);
  }
  if (quantities.size === 0) return terms;
  // An order that is finished without its lines still shows them.
  return quantities.get(undefined) === terms.demand && quantities.size === 1 ? terms : withDemand(terms, quantities);
}
