import type { Instance } from '../../model/instance/instance.js';
import { timelineOf } from '../../model/time/timeline.js';
import type { Batch, BatchOutcome } from '../../replan/inputs/batch.js';
import { prepareReplan } from '../../run/prepare-replan.js';
import { type Cloud, runIn, type StackSettings } from '../cloud.js';
import type { Item } from '../ordering/agenda.js';
import { isAhead, mustNotBeAhead, nowOf, refusalAhead } from '../ordering/event-time.js';
import { type Candidate, describeTies, nextHearing, nowFor } from '../ordering/hearing.js';
import type { ChangeRecord, Current, Job, Outcome } from '../state/documents.js';
import { type Published, readPublished } from '../state/published.js';
import { refusal } from '../state/status.js';
import { budgetFor } from '../steps/budget.js';
import { batchOf } from './batches.js';
import { describeUndone, findWayBack, isUndoable, reportsSince, type WayBack } from './rollback.js';

type Judged = Item & { outcome: Outcome };

/** What a replan starts from, and what it is asked to apply. */
interface Docket extends Published {
  /** `now` is no earlier than this. */
  earliest: number;
  /** What is applied before the candidates, and gets no verdict. */
  preamble: Batch[];
  candidates: (Candidate & Item & { batch: Batch; wayBack?: WayBack })[];
}

/** Gives each item its outcome and, unless none takes effect, prepares the run. */
export async function judgeAgenda(
  cloud: Cloud,
  job: Job,
  base: Current,
  agenda: Item[],
): Promise<{ items: Judged[]; tasks: number }> {
  const outcomes = new Map<ChangeRecord, Outcome>();
  const open = agenda.filter(({ outcome }) => !outcome);
  const tasks = open.length > 0 ? await hear(cloud, job, await docketOf(cloud, base, open, outcomes), outcomes) : 0;
  const items = agenda.flatMap((item) => {
    const outcome = item.outcome ?? outcomes.get(item.record);
    return outcome ? [{ ...item, outcome }] : [];
  });
  return { items, tasks };
}

/** Adds to `outcomes` those of the items that leave nothing to apply. */
async function docketOf(
  { bucket, settings }: Cloud,
  base: Current,
  items: Item[],
  outcomes: Map<ChangeRecord, Outcome>,
): Promise<Docket> {
  const current = await readPublished(bucket, base);
  const waysBack = new Map<Item, WayBack>();
  for (const item of items) {
    const { record, later } = item;
    if (isAhead(record, settings) && mustNotBeAhead(record, current.instance))
      outcomes.set(record, refusalAhead(record, settings));
    else if (record.kind === 'rollback') {
      const found = await findWayBack(bucket, record, later);
      if ('state' in found) outcomes.set(record, found);
      else waysBack.set(item, found);
    }
  }

  // A whole upload has forgotten the facts. To go back past one is to start again from the earlier run.
  const [restart, wayBack] = [...waysBack].findLast(([, { passesUpload }]) => passesUpload) ?? [];
  const published = wayBack?.target ?? current;
  const timeline = timelineOf(published.instance);
  const candidates: Docket['candidates'] = [];
  for (const [index, item] of items.entries()) {
    const { record } = item;
    if (outcomes.has(record)) continue;
    const later = restart && index < items.indexOf(restart) ? [restart.record, ...item.later] : item.later;
    const at = nowOf(record, timeline);
    const restore = item === restart ? undefined : waysBack.get(item)?.target;
    const batch = await batchOf({ bucket, settings }, { record, later, at, restore }, published);
    if ('state' in batch) outcomes.set(record, batch);
    else candidates.push({ ...item, batch, now: at ?? 0, wayBack: waysBack.get(item) });
  }
  const preamble = wayBack ? await reportsSince({ bucket, settings }, wayBack) : [];
  const hasOneClock = (['start', 'timeUnit'] as const).every(
    (key) => published.instance[key] === current.instance[key],
  );
  const earliest = Math.max(
    published.previous.now,
    hasOneClock ? current.previous.now : 0,
    ...preamble.map(({ at = 0 }) => at),
  );
  return { ...published, earliest, preamble, candidates };
}

/** Resolves to the number of attempts, once the verdicts stand. */
async function hear(cloud: Cloud, job: Job, docket: Docket, outcomes: Map<ChangeRecord, Outcome>): Promise<number> {
  const { bucket, settings } = cloud;
  const { instance, previous, earliest, preamble } = docket;
  let heard = docket.candidates;
  while (heard.length > 0) {
    const nextAfter = (all: BatchOutcome[]): Docket['candidates'] | undefined =>
      nextHearing(heard, isAcceptedIn(all), earliest);
    const isAcceptedIn = (all: BatchOutcome[]): boolean[] => all.slice(preamble.length).map(({ accepted }) => accepted);
    const acceptedIn = (all: BatchOutcome[]): Docket['candidates'] =>
      heard.filter((_, index) => all[preamble.length + index].accepted);

    const prepared = await prepareReplan(runIn(bucket, job), {
      ...{ instance, previous, defaults: { ...settings.replan, setAside: settings.read.setAside } },
      now: nowFor(heard, earliest),
      batches: [...preamble, ...heard.map(({ batch }) => batch)],
      chooseAttempts(changed, all) {
        const accepted = acceptedIn(all);
        if (accepted.length === 0 || nextAfter(all)) return { attempts: [] };
        const effort = accepted.some(({ record }) => record.kind === 'nightly') ? settings.nightlyEffort : 1;
        const { attempts, warnings } = budgetFor(withTunedSearches(changed, settings), settings, effort);
        const rollbacks = accepted.flatMap(({ wayBack }, index) =>
          wayBack ? [describeUndone(wayBack, undoneBy(accepted, index))] : [],
        );
        return { attempts, warnings: [...rollbacks, ...describeTies(accepted), ...warnings] };
      },
    });

    const accepted = acceptedIn(prepared.outcomes);
    for (const [index, { record }] of heard.entries()) {
      const outcome = prepared.outcomes[preamble.length + index];
      if (!outcome.accepted) outcomes.set(record, refusal({ message: outcome.reason, faults: outcome.faults }));
    }
    for (const [index, { record, wayBack }] of accepted.entries())
      outcomes.set(record, { state: 'done', undone: wayBack && undoneBy(accepted, index) });
    const next = nextAfter(prepared.outcomes);
    if (!next) return prepared.attempts.length;
    heard = next;
  }
  return 0;
}

/** What the rollback at `index` takes back: the requests of earlier replans, and those before it in this one. */
function undoneBy(accepted: Docket['candidates'], index: number): NonNullable<Outcome['undone']> {
  const own = accepted.slice(0, index).map(({ record }) => record);
  return [...(accepted[index].wayBack?.since ?? []), ...own]
    .filter((request) => request.kind === 'plan' || isUndoable(request))
    .map(({ id, kind }) => ({ id, kind }));
}

/** The paper's algorithms cannot keep begun work. A network that was planned with them must still take changes. */
function withTunedSearches(instance: Instance, { search }: StackSettings): Instance {
  const asked = instance.settings?.algorithms ?? search.algorithms;
  const algorithms = asked?.map((algorithm) => (algorithm.endsWith('vns') ? 'vns' : 'sa'));
  return { ...instance, settings: { ...instance.settings, algorithms } };
}
