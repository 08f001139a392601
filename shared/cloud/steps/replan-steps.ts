import { agendaOf } from '../ordering/agenda.js';
import { stakeClaim, writeVerdicts } from '../ordering/claim.js';
import { judgeAgenda } from '../revising/judge.js';
import type { Verdict } from '../state/documents.js';
import { entryOf } from '../state/layout.js';
import { openStatus, subjectOf } from '../state/status.js';
import { planSteps } from './plan-steps.js';
import type { RunSteps } from './run-steps.js';

/** A replan of the current plan, with all that is pending in the network's log. */
export const replanSteps: RunSteps = {
  async prepare(cloud, job) {
    await openStatus(cloud.bucket, subjectOf(job));
    const claim = await stakeClaim(cloud.bucket, job);
    if (!claim) return 0;
    const { items, tasks } = await judgeAgenda(cloud, job, claim.base, await agendaOf(cloud.bucket, claim));
    const verdicts = items.map(({ record, outcome }): Verdict => {
      const { kind, time } = record;
      return { entry: entryOf(record), kind, time, ...outcome };
    });
    await writeVerdicts(cloud.bucket, job, verdicts);
    return tasks;
  },
  attempt: planSteps.attempt,
  compare: planSteps.compare,
};
