import type { InputFile } from '../../files/input-file.js';
import type { Instance } from '../../model/instance/instance.js';
import type { Question } from '../../model/ledger/question.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Report } from '../../model/plan/report.js';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument, readDocument } from '../../storage/storage.js';
import type { Status, Upload } from './documents.js';
import { pinnedKey, resultKey, type RunName, STATUS_FILE } from './layout.js';

/** A plan that a run has published, and the instance that it is for. */
export interface Published {
  instance: Instance;
  previous: Plan;
}

export async function readPublished(bucket: Bucket, run: RunName): Promise<Published> {
  return {
    instance: await readDocument<Instance>(bucket, resultKey(run, 'instance.json')),
    previous: await readDocument<Plan>(bucket, resultKey(run, 'plan.json')),
  };
}

/** The questions that stand after a run. */
export async function readQuestions(bucket: Bucket, run: RunName): Promise<Question[]> {
  return (await findDocument<Report>(bucket, resultKey(run, 'report.json')))?.questions ?? [];
}

/** The file that an upload's run was started for. */
export async function readUpload(bucket: Bucket, run: RunName): Promise<InputFile & { upload: Upload }> {
  const upload = await uploadOf(bucket, run);
  const content = await bucket.read(pinnedKey(run, upload.key));
  if (!content) throw new Error(`${pinnedKey(run, upload.key)} is missing`);
  return { name: upload.key, content, upload };
}

export async function uploadOf(bucket: Bucket, run: RunName): Promise<Upload> {
  const { upload } = await readDocument<Status>(bucket, resultKey(run, STATUS_FILE));
  if (!upload) throw new Error(`${run.runId} is no upload`);
  return upload;
}
