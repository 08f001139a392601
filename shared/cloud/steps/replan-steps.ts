import { DateTime } from 'luxon';
import { InputError } from '../../model/faults.js';
import type { Instance } from '../../model/instance.js';
import { LIMITS } from '../../model/limits.js';
import { timelineOf } from '../../model/timeline.js';
import type { Bucket } from '../../storage/bucket.js';
import { prepareReplan } from '../../run/prepare-replan.js';
import type { Batch } from '../../replan/revise.js';
import { agendaOf, type Item } from '../ordering/agenda.js';
import { budgetFor } from './budget.js';
import { stakeClaim, writeVerdicts } from '../ordering/claim.js';
import { type Cloud, runIn, type StackSettings } from '../cloud.js';
import type { ChangeRecord, Current, Job, Outcome, Verdict } from '../state/documents.js';
import { amendBook, trimChanges } from '../ordering/late-changes.js';
import { entryOf } from '../state/layout.js';
import { planSteps } from './plan-steps.js';
import { type Published, readBookFor, readPublished } from '../state/published.js';
import { readUpload, type RunSteps } from './run-steps.js';
import { openStatus, refusal, subjectOf } from '../state/status.js';

/** A replan of the current plan, with all that is pending in the network's log. */
export const replanSteps: RunSteps = {
  async prepare(cloud, job) {
    await openStatus(cloud.bucket, subjectOf(job));
    const claim = await stakeClaim(cloud.bucket, job);
    if (!claim) return 0;
    const agenda = await agendaOf(cloud.bucket, claim);
    const open = agenda.filter(({ outcome }) => !outcome);
    const { outcomes, tasks } = await applyItems(cloud, job, claim.base, open);
    const verdicts = agenda.map((item): Verdict => {
      const { kind, time } = item.record;
      return { entry: entryOf(item.record), kind, time, ...(item.outcome ?? outcomes[open.indexOf(item)]) };
    });
    await writeVerdicts(cloud.bucket, job, verdicts);
    return tasks;
  },
  attempt: planSteps.attempt,
  compare: planSteps.compare,
};

/** Judges each item and, unless none takes effect, prepares the run. */
async function applyItems(
  { bucket, settings }: Cloud,
  job: Job,
  base: Current,
  items: Item[],
): Promise<{ outcomes: Outcome[]; tasks: number }> {
  if (items.length === 0) return { outcomes: [], tasks: 0 };
  const published = await readPublished(bucket, base);
  const { instance, previous } = published;
  const warnings: string[] = [];
  const readings: (Batch | Outcome)[] = [];
  for (const item of items) readings.push(await batchOf(bucket, item, published, warnings));

  const { freeze, changePenalty, keepDeliveredDays } = { ...settings.replan, ...instance.settings };
  const now = Math.max(previous.now, ...items.map(({ record }) => nowOf(record, instance)));
  const batches = readings.filter((reading) => 'source' in reading);
  const effort = items.some(({ record }) => record.kind === 'nightly') ? settings.nightlyEffort : 1;
  const prepared = await prepareReplan(runIn(bucket, job), {
    ...{ instance, previous, now, batches, warnings },
    settings: { freeze, changePenalty, keepDeliveredDays },
    chooseAttempts: (changed, outcomes) =>
      outcomes.some(({ accepted }) => accepted)
        ? budgetFor(withTunedSearches(changed, settings), settings, effort)
        : { attempts: [] },
  });
  const outcomes = readings.map((reading): Outcome => {
    if (!('source' in reading)) return reading;
    const outcome = prepared.outcomes[batches.indexOf(reading)];
    return outcome.accepted ? { state: 'done' } : refusal({ message: outcome.reason, faults: outcome.faults });
  });
  return { outcomes, tasks: prepared.attempts.length };
}

/** What there is to apply for an item, or why there is nothing. Adds to `warnings` what reading a file gave. */
async function batchOf(
  bucket: Bucket,
  { record, later }: Item,
  published: Published,
  warnings: string[],
): Promise<Batch | Outcome> {
  const overtaken: Outcome = { state: 'superseded', reason: 'Later changes have overwritten all that it says.' };
  if (record.kind === 'changes') {
    const changes = trimChanges(record.changes, later);
    return changes.length === 0 && record.changes.length > 0 ? overtaken : { source: record.id, changes };
  }
  if (record.kind !== 'orders') return { source: record.id, changes: [] };
  if (later.some(({ kind }) => kind === 'orders')) return overtaken;
  try {
    const file = await readUpload(bucket, { name: record.name, runId: record.id });
    const book = await readBookFor(published, file);
    warnings.push(...book.warnings);
    return { source: file.name, orders: amendBook(book.instance.orders, later, published.instance.orders) };
  } catch (error) {
    if (error instanceof InputError) return refusal(error);
    throw error;
  }
}

/** The paper's algorithms cannot keep begun work. A network that was planned with them must still take changes. */
function withTunedSearches(instance: Instance, { search }: StackSettings): Instance {
  const asked = instance.settings?.algorithms ?? search.algorithms;
  const algorithms = asked?.map((algorithm) => (algorithm.endsWith('vns') ? 'vns' : 'sa'));
  return { ...instance, settings: { ...instance.settings, algorithms } };
}

/** The event's time where the instance is tied to the calendar, and otherwise what the event says. */
function nowOf(record: ChangeRecord, instance: Instance): number {
  const timeline = timelineOf(instance);
  if (timeline) return Math.min(LIMITS.time, timeline.timeAt(DateTime.fromISO(record.time)));
  return (record.kind === 'changes' && record.now) || 0;
}
