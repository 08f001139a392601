import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import type { Consignment, Figure, History } from '../../model/plan/history.js';
import type { InputNotes } from '../../model/plan/input-notes.js';
import { beginOf, hasBegun } from '../../model/plan/plan.js';
import { clocksOf } from '../facts/clocks.js';
import { type Facts, factsOf } from '../facts/facts.js';
import { withDemand } from '../facts/stock.js';
import type { Situation } from '../situation.js';

/** What the batches have said so far. A batch makes new inputs, so a refused one leaves no trace. */
export interface Inputs {
  /** With each order as it was placed. */
  readonly instance: Instance;
  /** The reports of this replan, in the order in which they came. */
  readonly news: readonly Figure[];
  /** Every order that has been shipped and has left the plan. */
  readonly fulfilled: ReadonlySet<string>;
  /** The digests of the progress sheets that have been taken. */
  readonly sheets: readonly string[];
  /** The downtime that came as changes. */
  readonly downtime: NonNullable<History['downtime']>;
  /** The families that changes have given to plants. */
  readonly setUp: ReadonlyMap<string, string | undefined>;
  /** The new orders whose due dates have been promised. */
  readonly promised: readonly string[];
  readonly notes: InputNotes & { warnings: string[] };
}

export function firstInputs({ placed, previous }: Situation): Inputs {
  const { history, now } = previous;
  // A replan with no history does not say where its downtime came from, and to call a breakdown off is the worse error.
  const sites = history || now === 0 ? [] : [...placed.plants, ...placed.centers];
  const unexplained = sites.flatMap(({ id, downtime = [] }) => downtime.map((interval) => ({ site: id, ...interval })));
  return {
    instance: placed,
    news: [],
    fulfilled: new Set(previous.fulfilled),
    sheets: history?.sheets ?? [],
    downtime: history?.downtime ?? unexplained,
    setUp: new Map(),
    promised: [],
    notes: { warnings: [] },
  };
}

export function withNotes(inputs: Inputs, { warnings = [], setAside, orderBook }: InputNotes): Inputs {
  const { notes } = inputs;
  return {
    ...inputs,
    notes: {
      warnings: [...notes.warnings, ...warnings],
      setAside: setAside ? [...(notes.setAside ?? []), ...setAside] : notes.setAside,
      orderBook: orderBook ?? notes.orderBook,
    },
  };
}

/** Where things stand now, by what the inputs say. */
export function factsFor(inputs: Inputs, situation: Situation): Facts {
  const { before, previous, now } = situation;
  const after = { ...inputs.instance, orders: inputs.instance.orders.map((order) => asMade(order, situation)) };
  const orders = byId(after.orders);
  const parts = new Map(situation.parts);
  for (const [id, own] of parts) if (orders.has(id) && !orders.get(id)?.lines) parts.set(id, own.map(withoutProducts));
  return factsOf({
    ...{ now, previous, before, after, parts },
    news: inputs.news.toSorted((a, b) => a.at - b.at),
    earlier: previous.history?.reports ?? [],
    onlyReportsCount: situation.rulesFor(after).progress === 'reported',
    clocksOf: clocksOf(before, after, now),
  });
}

/** An order that was begun before it had lines is finished without them, since nobody knows which units are made. */
export function asMade(order: Order, { parts, now }: Situation): Order {
  const isBegunPlain = ({ lots }: Consignment): boolean =>
    lots.some((lot) => lot.product === undefined && hasBegun(beginOf(lot), now));
  if (!order.lines || !parts.get(order.id)?.some(isBegunPlain)) return order;
  return withDemand(order, new Map([[undefined, order.demand]]));
}

function withoutProducts(part: Consignment): Consignment {
  if (part.lots.every(({ product }) => product === undefined)) return part;
  return { ...part, lots: part.lots.map((lot) => ({ ...lot, product: undefined })) };
}
