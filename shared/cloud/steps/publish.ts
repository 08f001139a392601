import type { Report } from '../../model/plan/report.js';
import { type Bucket, updateDocument } from '../../storage/bucket.js';
import { readDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { findClaim, findVerdicts } from '../ordering/claim.js';
import { afterReplan, afterUpload } from '../state/current.js';
import type { Current, Job } from '../state/documents.js';
import { currentKey, resultKey } from '../state/layout.js';
import { uploadOf } from '../state/published.js';
import { closeStatus, subjectOf } from '../state/status.js';
import { concludeJob } from './conclude.js';

/** The last step: moves current.json, unless a later upload has, and says what became of the run. */
export async function publishJob(cloud: Cloud, job: Job, hasResults: boolean): Promise<void> {
  const { bucket } = cloud;
  if (job.kind === 'study') {
    if (hasResults) await closeStatus(bucket, subjectOf(job), { state: 'done', runId: job.runId });
    return;
  }
  const report = hasResults ? await readDocument<Report>(bucket, resultKey(job, 'report.json')) : undefined;
  if (job.kind === 'replan') await publishReplan(bucket, job, report?.objective);
  else if (report) await publishPlan(bucket, job, report.objective);
  await concludeJob(cloud, job);
}

async function publishPlan(bucket: Bucket, job: Job, objective: number): Promise<void> {
  const upload = await uploadOf(bucket, job);
  await updateDocument<Current>(bucket, currentKey(job.name), (current) =>
    afterUpload(current, job, { upload, objective }),
  );
}

async function publishReplan(bucket: Bucket, job: Job, objective?: number): Promise<void> {
  const [claim, verdicts] = await Promise.all([findClaim(bucket, job), findVerdicts(bucket, job)]);
  if (!claim || verdicts.length === 0) return;
  await updateDocument<Current>(bucket, currentKey(job.name), (current) =>
    current?.revision === claim.base.revision ? afterReplan(current, job, verdicts, objective) : undefined,
  );
}
