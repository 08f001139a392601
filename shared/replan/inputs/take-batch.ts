import { type FactoryChange, parseChanges, placeOfChange } from '../../model/change/change.js';
import { applyChanges } from '../../model/change/change-instance.js';
import { InputError } from '../../model/faults.js';
import { wholeIdOf } from '../../model/plan/history.js';
import { resolveTime, timelineOf } from '../../model/time/timeline.js';
import { isShipped } from '../facts/facts.js';
import type { Situation } from '../situation.js';
import type { Batch } from './batch.js';
import { factsFor, type Inputs, withNotes } from './inputs.js';
import { restore, takeNetwork } from './network.js';
import { takeBook } from './order-book.js';
import { type PlacedReport, takeReports, takeSheets } from './reports.js';

/**
 * The inputs after one batch. It does not judge whether a plan still exists, and the cost of a list of changes hardly
 * depends on the instance's size. `later` are the batches that follow. Throws an InputError with every fault.
 */
export async function takeBatch(
  before: Inputs,
  batch: Batch,
  later: () => readonly Batch[],
  situation: Situation,
): Promise<Inputs> {
  const inputs = withNotes(before, batch);
  const { source, at = situation.now } = batch;
  if ('changes' in batch) return takeChanges(inputs, parseChanges(batch.changes, source), batch, situation);
  if ('sheets' in batch) return takeSheets(inputs, batch.sheets, { source, at }, situation);
  if ('network' in batch) return takeNetwork(inputs, batch.network, factsFor(inputs, situation), source);
  if ('restore' in batch) return restore(inputs, batch.restore, factsFor(inputs, situation), source);

  // A book's open quantities already allow for what was shipped by its time, even if that report comes after it.
  const informed = later().reduce((known, other) => withReportsOf(other, known, situation), inputs);
  const news = informed.news.filter((figure, index) => index < inputs.news.length || figure.at <= at);
  const facts = factsFor({ ...inputs, news }, situation);
  const { instance } = inputs;
  if ('orders' in batch) return takeBook({ ...inputs, fulfilled: informed.fulfilled }, batch, facts, situation);

  const shipped = instance.orders
    .filter(({ id, demand }) => isShipped(facts.orders.get(id), demand))
    .map(({ id }) => id);
  const read = await batch.read({
    instance,
    previous: situation.previous,
    shipped: [...informed.fulfilled, ...shipped],
  });
  return takeBatch(inputs, { at, ...read }, later, situation);
}

function takeChanges(inputs: Inputs, changes: FactoryChange[], batch: Batch, situation: Situation): Inputs {
  const { source, at = situation.now } = batch;
  const options = { source, fulfilled: inputs.fulfilled, wholeId: wholeIdOf(situation.previous) };
  const instance = applyChanges(inputs.instance, changes, options);
  const timeline = changes.some(({ type }) => type === 'downtime') ? timelineOf(instance) : undefined;
  let { downtime, setUp, promised } = inputs;
  for (const change of changes) {
    if (change.type === 'add-order' && change.promised) promised = [...promised, change.order.id];
    else if (change.type === 'downtime') {
      const [from, to] = [resolveTime(change.from, timeline), resolveTime(change.to, timeline, 'end')];
      downtime = [...downtime, { site: change.site, from, to }];
    } else if (change.type === 'update-site') {
      const { id: site, set } = change;
      if (set.setUpFor !== undefined) setUp = new Map([...setUp, [site, set.setUpFor ?? undefined]]);
      if (set.downtime === undefined) continue;
      const intervals = [...instance.plants, ...instance.centers].find(({ id }) => id === site)?.downtime ?? [];
      downtime = [...downtime.filter((other) => other.site !== site), ...intervals.map((each) => ({ site, ...each }))];
    }
  }
  return takeReports(
    { ...inputs, instance, downtime, setUp, promised },
    reportsIn(changes, source),
    { source, at },
    situation,
  );
}

function reportsIn(changes: readonly FactoryChange[], source: string): PlacedReport[] {
  return changes.flatMap((report, index) =>
    report.type === 'progress' ? [{ report, placeOf: (field) => placeOfChange(source, changes, index, [field]) }] : [],
  );
}

/** A batch that is at fault adds nothing here, and is refused when its turn comes. */
function withReportsOf(batch: Batch, inputs: Inputs, situation: Situation): Inputs {
  const options = { source: batch.source, at: batch.at ?? situation.now, skipsUnknownOrders: true };
  try {
    if ('sheets' in batch) return takeSheets(inputs, batch.sheets, options, situation);
    const changes = 'changes' in batch ? parseChanges(batch.changes) : [];
    return takeReports(inputs, reportsIn(changes, batch.source), options, situation);
  } catch (error) {
    if (error instanceof InputError) return inputs;
    throw error;
  }
}
