import type { Progress } from '../../model/change/change.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { accountOf, type StoredLedger, unitsAt } from '../../model/ledger/ledger.js';
import type { History } from '../../model/plan/history.js';
import type { InputNotes } from '../../model/plan/input-notes.js';
import { clocksOf } from '../facts/clocks.js';
import { type Count, workOf } from '../facts/evidence.js';
import { type Facts, factsOf } from '../facts/facts.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Doubt } from '../questions/standing.js';
import type { Situation } from '../situation.js';

/** A row of a progress sheet that has no figure, in a sheet that reports others. */
export type Blank = Pick<Progress, 'order' | 'product' | 'plant'> & { source: string; at: number };

/** What the batches have said so far. A batch makes new inputs, so a refused one leaves no trace. */
export interface Inputs extends Readonly<Pick<StoredLedger, 'lastExport' | 'reading'>> {
  /** With the parts that are in the plan, each as it was placed. */
  readonly instance: Instance;
  readonly ledger: Ledger;
  /** The reports of units made: those of this replan in the order in which they came, and the latest before it. */
  readonly news: readonly Count[];
  readonly earlier: readonly Count[];
  /** The totals shipped that this replan was given, by `workKey`. The ledger has them by call-off. */
  readonly statedShipments: ReadonlyMap<string, number>;
  readonly blanks: readonly Blank[];
  /** The progress sheets that have been taken, and the sources of those that had come before. */
  readonly sheets: NonNullable<StoredLedger['sheets']>;
  readonly repeatedSheets: readonly string[];
  /** The doubts that the batches have raised, and the questions that they have answered. */
  readonly doubts: readonly Doubt[];
  readonly answered: readonly number[];
  /** The floor has not followed the previous plan at all. */
  readonly isNotBegun?: boolean;
  /** The parts whose demand a change has raised. */
  readonly raised: readonly { id: string; from: number; to: number }[];
  /** The downtime that came as changes. */
  readonly downtime: NonNullable<History['downtime']>;
  /** The families that changes have given to plants. */
  readonly setUp: ReadonlyMap<string, string | undefined>;
  /** The new orders whose due dates have been promised. */
  readonly promised: readonly string[];
  readonly notes: InputNotes & { warnings: string[] };
}

export function firstInputs({ placed, previous, ledger }: Situation): Inputs {
  const { history, now } = previous;
  // A replan with no history does not say where its downtime came from, and to call a breakdown off is the worse error.
  const sites = history || previous.ledger || now === 0 ? [] : [...placed.plants, ...placed.centers];
  const unexplained = sites.flatMap(({ id, downtime = [] }) => downtime.map((interval) => ({ site: id, ...interval })));
  const earlier = (history?.reports ?? []).flatMap(({ plant, ...figure }): Count[] => {
    const order = ledger.find(figure.order);
    return plant === undefined || !order
      ? []
      : [{ ...figure, plant, closed: unitsAt(accountOf(order, figure.product).closed, plant) }];
  });
  return {
    ...{
      instance: placed,
      ledger,
      earlier,
      lastExport: previous.ledger?.lastExport,
      reading: previous.ledger?.reading,
    },
    ...{ news: [], blanks: [], repeatedSheets: [], doubts: [], answered: [], raised: [], promised: [] },
    sheets: previous.ledger?.sheets ?? history?.sheets?.map((digest) => ({ digest, at: now })) ?? [],
    downtime: history?.downtime ?? unexplained,
    setUp: new Map(),
    statedShipments: new Map(),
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

/** The inputs with a ledger in which orders may have been merged. A report on one of those stays about its own lots. */
export function withMerged(inputs: Inputs, ledger: Ledger, { consignments }: Situation): Inputs {
  if (ledger === inputs.ledger) return inputs;
  const narrowed = (count: Count): Count => {
    const [was, order] = [inputs.ledger.find(count.order), ledger.find(count.order)];
    if (!was || !order || was.aliases?.length === order.aliases?.length) return count;
    const own = count.consignments ?? new Set(workOf(was, consignments).map(({ id }) => id));
    return { ...count, order: order.number, consignments: own };
  };
  return { ...inputs, ledger, news: inputs.news.map(narrowed), earlier: inputs.earlier.map(narrowed) };
}

/** Looks up a part as it was last placed, also one that has left the plan. */
export function termsFinder({ instance, ledger }: Inputs, { placed }: Situation): (part: string) => Order | undefined {
  const known = byId([...placed.orders, ...instance.orders]);
  return (part) => known.get(part) ?? ledger.find(part)?.parts?.find(({ id }) => id === part);
}

export function countsOnlyReports({ instance, isNotBegun }: Inputs, situation: Situation): boolean {
  return isNotBegun ?? situation.rulesFor(instance).progress === 'reported';
}

/** Where things stand now, by what the inputs say. `clocks` are costly, so many calls for the same sites may share them. */
export function factsFor(inputs: Inputs, situation: Situation, clocks?: Facts['clocksOf']): Facts {
  const { before, previous, now, wholeId, consignments } = situation;
  const { instance: after, ledger, earlier } = inputs;
  return factsOf({
    ...{ now, previous, before, after, ledger, earlier, wholeId },
    work: new Map([...ledger.orders()].map((order) => [order.number, workOf(order, consignments)])),
    news: inputs.news.toSorted((a, b) => a.at - b.at),
    onlyReportsCount: countsOnlyReports(inputs, situation),
    shortTolerance: situation.rulesFor(after).shortTolerance,
    clocksOf: clocks ?? clocksOf(before, after, now),
  });
}
